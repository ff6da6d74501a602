import { spawnSync } from "node:child_process";
import { add, formula } from "@hjkit/expr";
import { compile, js, load, lookup, repeat, wasm } from "@hjkit/kernel";
import { native } from "@hjkit/native";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const backends = [js, wasm, ...(spawnSync("cc", ["--version"]).status === 0 ? [await native()] : [])];
const cases = backends.flatMap((backend) =>
  ["f64", "f32"].map((precision) => [backend.name, precision, backend]),
);

describe.each(cases)("a lookup on %s in %s", (_, precision, backend) => {
  async function machineFor(shape, value, more = {}) {
    const size = shape.reduce((a, b) => a * b);
    const fields = { at: { shape }, out: { shape }, table: { shape: [2, 5], components: 2 } };
    const arrays = { at: { size }, out: { size }, table: { size: 10, components: 2 } };
    const kernel = { shape, fields, stores: [{ field: "out", value }], ...more };
    const machine = await compile({ kernels: { kernel }, arrays, mayRegroup: true }, { backend, precision });
    machine.view("table", 0).set([3, 4, 5, 6, 7, 8, 9, 0, 1, 2]);
    machine.view("table", 1).set([10, 11, 12, 13, 14, 15, 16, 17, 18, 19]);
    return machine;
  }

  test.each([[[19]], [[3, 7]], [[2, 2, 3, 3]]])(
    "reads only its field, whatever the index, over %j",
    async (shape) => {
      const machine = await machineFor(shape, lookup("table", load("at"), 1));
      const call = machine.bind("kernel");
      const at = machine.view("at");
      const index = fc.oneof(
        fc.float(),
        fc.float({ min: -2, max: 12 }),
        fc.constantFrom(NaN, Infinity, -Infinity),
      );
      const property = fc.property(
        fc.array(index, { minLength: at.length, maxLength: at.length }),
        (indices) => {
          at.set(indices);
          call();
          expect([...machine.view("out")]).toEqual(
            indices.map((i) => 10 + Math.min(9, Math.max(0, Math.floor(i) || 0))),
          );
        },
      );
      fc.assert(property, { seed: 1, numRuns: 30 });
    },
  );

  test("follows a chain inside a counted loop", async () => {
    const [end] = repeat(4, [load("at")], ([index]) => [lookup("table", index)]);
    const machine = await machineFor([5], add(end, lookup("table", 2, 1)));
    machine.view("at").set([0, 1, 2, 3, 4]);
    machine.bind("kernel")();
    expect([...machine.view("out")]).toEqual([2, 3, 4, 5, 6].map((index) => index + 12));
  });

  test("in a sweep sees what earlier points stored, and is a race otherwise", async () => {
    const value = formula("before + 1", { before: lookup("out", load("at")) });
    const machine = await machineFor([2, 3], value, { sweep: [1, 1] });
    machine.view("at").set([0, 0, 1, 2, 3, 4]);
    machine.bind("kernel")();
    expect([...machine.view("out")]).toEqual([1, 2, 3, 4, 5, 6]);
    const racing = await machineFor([2, 3], value);
    expect(() => racing.bind("kernel")).toThrow("stored to while its neighbours are read");
  });
});

test("f32 refuses a field whose indices it cannot tell apart", async () => {
  const size = 2 ** 24 + 1;
  const kernel = {
    shape: [1],
    fields: { big: { shape: [size] } },
    reductions: [{ op: "sum", value: lookup("big", 0) }],
  };
  const plan = { kernels: { kernel }, arrays: { big: { size } } };
  await expect(compile(plan, { backend: js, precision: "f32" })).rejects.toThrow("use f64");
});
