import { formula, variable } from "@hjkit/expr";
import { expect, test } from "vitest";
import { compile, gather, load, wasm } from "../index.js";
import { hoist } from "../hoist.js";

const shape = [8];
async function bind(value, { bindings, ghosts, ...rest } = {}) {
  const kernel = {
    shape,
    fields: { u: { shape, ghosts }, out: { shape } },
    stores: [{ field: "out", value }],
    ...rest,
  };
  const arrays = { u: { size: 8 }, out: { size: 8 }, short: { size: 4 } };
  return (await compile({ kernels: { kernel }, arrays }, { backend: wasm })).bind("kernel", bindings);
}

test.each([
  [/no field "v"/, load("v"), {}],
  [/no component 1/, load("u", [], 1), {}],
  [/no ghosts/, load("u", [1]), {}],
  [/not one of its parameters/, variable("t"), {}],
  [/points outside "u"/, gather("u", "next"), { indices: { next: new Int32Array(8).fill(8) } }],
  [/leaves the shape/, load("u"), { region: { from: [0], to: [9] } }],
  [/does not fit/, load("u"), { bindings: { u: "short" } }],
  [/while its neighbours are read/, load("u", [1]), { ghosts: ["periodic"], bindings: { out: "u" } }],
])("refuses a kernel that is not safe to run: %s", async (message, value, options) => {
  await expect(bind(value, options)).rejects.toThrow(message);
});

test("functions of position and time leave the loop, in tables over their own axes", () => {
  const [t, grid] = [variable("t"), [50, 60, 70]];
  const axis = (k) => ({ shape: grid.map((n, i) => (i === k ? n : 1)), values: new Float64Array(grid[k]) });
  const value = formula("u * (5*cos(z) - 5) + u^2 * sin(x + z - t)", {
    u: load("u"),
    x: load("x"),
    z: load("z"),
    t,
  });
  const fields = { u: { shape: grid }, x: axis(0), z: axis(2) };
  const { tables } = hoist(
    { shape: grid, fields, parameters: [t], stores: [{ field: "u", value }] },
    "table",
  );
  const found = tables.map(({ filler, perCall }) => `${filler.shape} ${perCall}`);
  expect(found.sort()).toEqual(["1,1,70 false", "50,1,70 true"]);
});
