// Stencils whose neighbours have much in common, on every back end, against plain loops.
import { spawnSync } from "node:child_process";
import { add, div, eq, max, min, mul, sub } from "@hjkit/expr";
import { apply, postorder } from "@hjkit/expr/internal";
import { compile, ghostDistance, inward, js, load, wasm } from "@hjkit/kernel";
import { expect, test } from "vitest";
import { native } from "@hjkit/native";

const backends = [js, wasm, ...(spawnSync("cc", ["--version"]).status === 0 ? [await native()] : [])];
const sizeOf = (shape) => shape.reduce((a, b) => a * b, 1);
const seeded = (seed) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** Each as an expression and on numbers. All keep their arguments' size, so that rounding does not grow. */
const OPERATIONS = [
  [(a, b) => mul(0.5, sub(a, b)), (a, b) => (a - b) / 2],
  [(a, b) => mul(-0.5, add(a, b)), (a, b) => -(a + b) / 2],
  [(a, b) => sub(mul(0.3, a), mul(0.7, mul(a, b))), (a, b) => 0.3 * a - 0.7 * a * b],
  [(a, b) => min(a, mul(-1, b)), (a, b) => Math.min(a, -b)],
  [(a, b) => max(mul(-1, a), mul(-1, b)), (a, b) => Math.max(-a, -b)],
  [(a, b) => div(a, add(1, mul(b, b))), (a, b) => a / (1 + b * b)],
  [(a, b) => mul(apply("cos", sub(b, a)), b), (a, b) => Math.cos(b - a) * b],
  [(a, b) => apply("sin", sub(apply("abs", a), b)), (a, b) => Math.sin(Math.abs(a) - b)],
];

/** A random formula of the values around a point: `(side, read) => value`, where side 0 traces and side 1 computes. */
function randomFormula(random, depth, axes) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  if (!depth) {
    const [field, offset] = [pick(["u", "u", "v", "x"]), axes.map(() => pick([-1, 0, 0, 1]))];
    return (_, read) => read(field, offset);
  }
  const [operation, a, b] = [pick(OPERATIONS), ...[0, 1].map(() => randomFormula(random, depth - 1, axes))];
  return (side, read) => operation[side](a(side, read), b(side, read));
}

const CASES = [
  { shape: [4500] },
  { shape: [131, 37] },
  { shape: [30, 21], region: { from: [4, 1], to: [27, 21] } },
  { shape: [9, 50, 11], periodic: 1 },
  { shape: [5, 6, 16], periodic: 2 },
  { shape: [4, 5, 6, 7], periodic: 2 },
  { shape: [3, 5, 4, 9], periodic: 3, region: { from: [1, 0, 0, 0], to: [3, 4, 4, 9] } },
  { shape: [4, 3, 4, 5, 3], periodic: 1 },
].flatMap((given, i) =>
  (given.shape.length > 3 ? [1] : [1, 2]).map((seed) => ({ ...given, seed: 1000 * seed + i })),
);

test.each(CASES)("a formula at several places on $shape, seed $seed", async (given) => {
  const { shape, region, periodic, seed } = given;
  const random = seeded(seed);
  const formula = randomFormula(random, 3, shape);
  const along = (axis, step) => shape.map((_, k) => (k === axis ? step : 0));
  const places = shape.flatMap((_, axis) => [along(axis, -1), along(axis, seed % 2)]).concat([along(0, 0)]);
  const termsOf = (side, read) =>
    places.map((place) =>
      formula(side, (field, offset) =>
        read(
          field,
          offset.map((step, k) => step + place[k]),
        ),
      ),
    );
  const traced = add(...termsOf(0, load).map((term, i) => mul(i + 1, term)));

  const rule = [add(inward(0), mul(0.1, ghostDistance()))];
  const ghosts = shape.map((_, axis) => (axis === periodic ? "periodic" : { lower: rule, upper: rule }));
  const shapes = { u: shape, v: shape, x: shape.map((n, axis) => (axis ? 1 : n)) };
  const data = Object.fromEntries(
    Object.entries(shapes).map(([name, own]) => [name, Float64Array.from({ length: sizeOf(own) }, random)]),
  );
  function valueAt(field, index) {
    let [flat, beyond] = [0, 0];
    shapes[field].forEach((n, k) => {
      const nearest = k === periodic ? (index[k] + n) % n : Math.min(Math.max(index[k], 0), n - 1);
      if (k !== periodic && n > 1) beyond += Math.abs(index[k] - nearest);
      flat = flat * n + (n > 1 ? nearest : 0);
    });
    return data[field][flat] + 0.1 * beyond;
  }
  const expected = data.u.map((_, flat) => {
    const index = shape.map((n, axis) => Math.floor(flat / sizeOf(shape.slice(axis + 1))) % n);
    if (region && index.some((i, k) => i < region.from[k] || i >= region.to[k])) return 0;
    const read = (field, offset) =>
      valueAt(
        field,
        offset.map((step, k) => step + index[k]),
      );
    return termsOf(1, read).reduce((sum, term, i) => sum + (i + 1) * term, 0);
  });

  const each = (describe) => Object.entries(shapes).map(([name, own]) => [name, describe(own)]);
  const fields = { ...Object.fromEntries(each((own) => ({ shape: own, ghosts }))), out: { shape } };
  const arrays = {
    ...Object.fromEntries(each((own) => ({ size: sizeOf(own) }))),
    out: { size: sizeOf(shape) },
  };
  const kernel = { shape, region, fields, stores: [{ field: "out", value: traced }] };
  for (const backend of backends) {
    const machine = await compile({ kernels: { kernel }, arrays, mayRegroup: true }, { backend });
    for (const [name, values] of Object.entries(data)) machine.view(name).set(values);
    machine.bind("kernel")();
    const worst = machine
      .view("out")
      .reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
    await machine.close();
    expect(worst, backend.name).toBeLessThan(1e-13);
  }
});

test("a flux at two faces is computed once", async () => {
  const flux = (i, j) => apply("sin", mul(load("u", [i, j]), load("u", [i + 1, j + 1])));
  const value = add(
    sub(flux(0, 0), flux(-1, 0)),
    sub(apply("exp", load("u")), apply("exp", load("u", [0, -1]))),
  );
  const shape = [200, 100];
  const fields = { u: { shape, ghosts: ["periodic", "periodic"] }, out: { shape } };
  const plan = {
    kernels: { kernel: { shape, fields, stores: [{ field: "out", value }] } },
    arrays: { u: { size: 2e4 }, out: { size: 2e4 } },
  };
  let text = "";
  const spy = { ...js, build: (...args) => ((text = JSON.stringify(args[0])), js.build(...args)) };
  await (await compile(plan, { backend: spy })).close();
  expect([/"op":"sin"/g, /"op":"exp"/g].map((op) => text.match(op).length)).toEqual([1, 1]);
});

test("where factors are gathered, a choice still gives one of its values to the last bit", async () => {
  const size = 500;
  const [u, v] = [load("u"), load("v")];
  const [a, b] = [mul(0.3, add(mul(7, u), mul(7, v))), mul(1.7, sub(mul(0.1, u), mul(0.1, v)), u)];
  const values = [
    add(eq(max(a, b), a), eq(max(a, b), b)),
    min(mul(49, mul(5, add(a, 1))), 1),
    mul(a, b),
    mul(mul(3, u), mul(5, v), mul(7, sub(u, v)), mul(9, add(u, v))),
  ];
  const stores = values.map((value, component) => ({ field: "out", component, value }));
  const shape = [size];
  const kernel = { shape, fields: { u: { shape }, v: { shape }, out: { shape, components: 4 } }, stores };
  const arrays = { u: { size }, v: { size }, out: { size, components: 4 } };
  const random = seeded(5);
  const [p, q] = [0, 1].map(() => Float64Array.from({ length: size }, random));
  const products = (program) => JSON.stringify(program).match(/"op":"mul"/g).length;
  for (const backend of backends) {
    let count;
    const spy = Object.create(backend, {
      build: { value: (...args) => ((count = products(args[0])), backend.build(...args)) },
    });
    const machine = await compile({ kernels: { kernel }, arrays, mayRegroup: true }, { backend: spy });
    machine.view("u").set(p);
    machine.view("v").set(q);
    machine.bind("kernel")();
    expect(count).toBeLessThan(postorder(values).filter(({ op }) => op === "mul").length);
    expect(new Set([...machine.view("out", 0), ...machine.view("out", 1)])).toEqual(new Set([1]));
    p.forEach((x, i) => expect(machine.view("out", 2)[i]).toBeCloseTo(0.357 * x * (x * x - q[i] ** 2), 14));
    await machine.close();
  }
});

test.each(["f64", "f32"])("the rescaler is the power of two that gives 2 to 4, in %s", async (precision) => {
  const values = [1, 2, 3.99, 4, 1e-30, -0.3, 7e29];
  const shape = [values.length];
  const stores = [{ field: "out", value: apply("rescaler", load("a")) }];
  const kernel = { shape, fields: { a: { shape }, out: { shape } }, stores };
  const arrays = { a: { size: values.length }, out: { size: values.length } };
  for (const backend of backends) {
    const machine = await compile({ kernels: { kernel }, arrays }, { backend, precision });
    machine.view("a").set(values);
    machine.bind("kernel")();
    expect([...machine.view("out")]).toEqual([2, 1, 1, 0.5, 2 ** 101, 8, 2 ** -98]);
    await machine.close();
  }
});
