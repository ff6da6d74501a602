// Every feature of the kernel model on every back end, against plain loops. It lives here because this is the
// lowest package that can see all three.
import { spawnSync } from "node:child_process";
import { add, formula, mul, variable } from "@hjkit/expr";
import { compile, gather, ghostDistance, inward, js, load, mirrored, repeat, wasm } from "@hjkit/kernel";
import { spawnWorker } from "@hjkit/kernel/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { native } from "@hjkit/native";

const backends = [
  ["js", js],
  ["wasm", wasm],
];
if (spawnSync("cc", ["--version"]).status === 0) {
  backends.push(["native", await native()]);
  if (process.arch === "x64")
    backends.push(["native without AVX", await native({ compiler: "cc -march=x86-64" })]);
}

const sizeOf = (shape) => shape.reduce((a, b) => a * b, 1);
const noise = (size, seed = 1) =>
  Float64Array.from({ length: size }, (_, i) => Math.sin(seed + i * i * 0.37));
const indexOf = (shape, flat) => shape.map((n, axis) => Math.floor(flat / sizeOf(shape.slice(axis + 1))) % n);
const distance = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);

describe.each(backends)("%s", (_, backend) => {
  async function start(kernel, options = {}) {
    const arrays = Object.entries(kernel.fields)
      .filter(([, field]) => !field.values)
      .map(([name, { shape, components }]) => [name, { size: sizeOf(shape), components }]);
    const plan = { kernels: { kernel }, arrays: Object.fromEntries(arrays) };
    const machine = await compile(plan, { backend, spawn: spawnWorker, ...options });
    onTestFinished(() => machine.close());
    return machine;
  }

  test.each([[[5003]], [[7, 13]], [[4, 5, 9]], [[4, 2, 4, 5, 4, 8]]])(
    "ghosts of every kind on %j",
    async (shape) => {
      const time = variable("time");
      const last = shape.length - 1;
      const periodic = (axis) => axis === 1 && shape.length !== 3;
      const coordinate = noise(shape[last], 3);
      const names = {
        a: inward(0),
        b: inward(1),
        g: ghostDistance(),
        m: mirrored("point"),
        z: load("z"),
        time,
      };
      const rules = { lower: [formula("a + g*(a - b) + z", names)], upper: [formula("time*g - m", names)] };
      const ghosts = shape.map((_, axis) => (periodic(axis) ? "periodic" : rules));
      const along = (axis, step) => shape.map((_, k) => (k === axis ? step : 0));
      const offsets = shape.flatMap((_, axis) => [along(axis, -3), along(axis, 2)]);
      offsets.push(shape.map((_, axis) => (axis > 2 ? 0 : axis % 2 ? -2 : 1)));
      const value = add(...offsets.map((offset, i) => mul(i + 1, load("u", offset))));
      const z = { shape: shape.map((n, axis) => (axis === last ? n : 1)), values: coordinate };
      const machine = await start({
        shape,
        fields: { u: { shape, ghosts }, out: { shape }, z },
        parameters: [time],
        stores: [{ field: "out", value }],
        reductions: ["min", "max", "sum"].map((op) => ({ op, value })),
      });
      const u = noise(sizeOf(shape));
      machine.view("u").set(u);
      const [least, most, sum] = machine.bind("kernel")([0.25]);

      // The inner axis is resolved last, so its rule is the outermost; the outer axes follow in order.
      const order = [last, ...shape.keys()];
      function at(index) {
        const axis = order.find((k) => index[k] < 0 || index[k] >= shape[k]);
        if (axis === undefined) return u[index.reduce((flat, i, k) => flat * shape[k] + i, 0)];
        const [i, n, on] = [index[axis], shape[axis], (j) => at(index.with(axis, j))];
        if (periodic(axis)) return on((i + 3 * n) % n);
        if (i < 0) return on(0) - i * (on(0) - on(1)) + coordinate[Math.max(0, index[last])];
        return 0.25 * (i - n + 1) - on(2 * (n - 1) - i);
      }
      const expected = u.map((_, flat) => {
        const index = indexOf(shape, flat);
        return offsets.reduce(
          (total, offset, i) => total + (i + 1) * at(index.map((j, k) => j + offset[k])),
          0,
        );
      });
      expect(distance(machine.view("out"), expected)).toBeLessThan(1e-12);
      expect(least).toBeCloseTo(Math.min(...expected), 11);
      expect(most).toBeCloseTo(Math.max(...expected), 11);
      expect(sum).toBeCloseTo(
        expected.reduce((a, b) => a + b),
        7,
      );
    },
  );

  test("a system's wall, faces of another extent, and a region", async () => {
    const wall = [mirrored("face", 0), mul(-1, mirrored("face", 1))];
    const machine = await start({
      shape: [3, 4],
      region: { from: [1, 0], to: [2, 4] },
      fields: {
        u: { shape: [3, 3], components: 2, ghosts: [undefined, { lower: wall, upper: wall }] },
        flux: { shape: [3, 4] },
      },
      stores: [{ field: "flux", value: add(load("u", [0, -1], 1), load("u", [], 1)) }],
    });
    machine.view("u", 1).set([9, 9, 9, 1, 2, 4, 9, 9, 9]);
    machine.bind("kernel")();
    expect([...machine.view("flux")]).toEqual([0, 0, 0, 0, 0, 3, 6, 0, 0, 0, 0, 0]);
  });

  test.each(["f64", "f32"])("index tables and counted loops in %s", async (precision) => {
    const corner = Int32Array.from({ length: 37 }, (_, i) => (i * 7) % 11);
    const [nodes, weights] = [
      [-Math.sqrt(0.6), 0, Math.sqrt(0.6)],
      [5 / 9, 8 / 9, 5 / 9],
    ];
    const a = gather("u", "corner", 1);
    const [integral] = repeat(3, [0], ([sum], pick) => [
      formula("sum + w * (a + x)^4", { sum, a, w: pick(weights), x: pick(nodes) }),
    ]);
    const [, fibonacci] = repeat(5, [0, integral], ([p, q]) => [
      q,
      add(p, repeat(2, [0], ([sum], pick) => [add(sum, mul(q, pick([0.25, 0.75])))])[0]),
    ]);
    const fields = { u: { shape: [11], components: 2 }, out: { shape: [37] } };
    const stores = [{ field: "out", value: fibonacci }];
    const machine = await start({ shape: [37], fields, indices: { corner }, stores }, { precision });
    const u = noise(11);
    machine.view("u", 1).set(u);
    machine.bind("kernel")();
    const expected = Float64Array.from(corner, (i) => (8 * ((u[i] + 1) ** 5 - (u[i] - 1) ** 5)) / 5);
    expect(distance(expected, machine.view("out"))).toBeLessThan(precision === "f64" ? 1e-13 : 3e-5);
  });

  test.each([[[1, 1]], [[-1, 1]], [[1, -1]], [[-1, -1]]])(
    "one sweep %j carries a distance across the grid",
    async (sweep) => {
      const shape = [61, 45];
      const far = { lower: [add(1e9)], upper: [add(1e9)] };
      const [u, w, e, s, n] = [
        [0, 0],
        [-1, 0],
        [1, 0],
        [0, -1],
        [0, 1],
      ].map((offset) => load("u", offset));
      const value = formula("min(u, min(w, e) + 1, min(s, n) + 2)", { u, w, e, s, n });
      const fields = { u: { shape, ghosts: [far, far] } };
      const reductions = [{ op: "sum", value: add(1) }];
      const machine = await start({ shape, sweep, fields, stores: [{ field: "u", value }], reductions });
      const [i0, j0] = sweep.map((direction, axis) => (direction > 0 ? 0 : shape[axis] - 1));
      machine.view("u").fill(1e9)[i0 * 45 + j0] = 0;
      expect(machine.bind("kernel")()[0]).toBe(61 * 45);
      const expected = machine
        .view("u")
        .map((_, k) => Math.abs(Math.floor(k / 45) - i0) + 2 * Math.abs((k % 45) - j0));
      expect(machine.view("u")).toEqual(expected);
    },
  );

  test.each([
    { shape: [23, 19], sweep: [1, -1], diagonal: 0 },
    { shape: [23, 19], sweep: [-1, 1], diagonal: 1 },
    { shape: [7, 5], sweep: [-1, -1], diagonal: 2 },
    { shape: [7, 41, 9], sweep: [-1, 1, 1], diagonal: -1, precision: "f32" },
  ])("a padded sweep $sweep of $shape keeps the order of a plain loop", async (given) => {
    const { shape, sweep, diagonal, precision } = given;
    const lead = shape.slice(2).map(() => 0);
    const offsets = [
      [-1, diagonal],
      [1, -diagonal],
      [-2, 0],
      [0, -2],
      [0, 1],
    ].map((own) => [...lead, ...own]);
    offsets.push([1]);
    const [rows, length] = shape.slice(-2);
    const [x, y] = [noise(rows, 2), noise(length, 3)];
    const fields = {
      u: { shape },
      x: { shape: [...lead.map(() => 1), rows, 1], values: x },
      y: { shape: [...lead.map(() => 1), 1, length], values: y },
    };
    const value = add(
      load("x"),
      load("y"),
      ...offsets.map((offset, i) => mul((i + 1) / 25, load("u", offset))),
    );
    const region = { from: shape.map(() => 2), to: shape.map((n) => n - 2) };
    const [stores, reductions] = [[{ field: "u", value }], [{ op: "sum", value }]];
    const machine = await start({ shape, sweep, region, fields, stores, reductions }, { precision });
    const u = noise(sizeOf(shape));
    machine.view("u").set(u);
    const flat = (index) => shape.reduce((sum, n, axis) => sum * n + (index[axis] ?? 0), 0);
    let sum = 0;
    for (let turn = 0; turn < u.length; turn++) {
      const index = indexOf(shape, turn).map((i, axis) => (sweep[axis] > 0 ? i : shape[axis] - 1 - i));
      if (index.some((i, axis) => i < 2 || i >= shape[axis] - 2)) continue;
      const terms = offsets.map((offset, i) => ((i + 1) / 25) * u[flat(index) + flat(offset)]);
      sum += u[flat(index)] = terms.reduce((a, b) => a + b, x[index.at(-2)] + y[index.at(-1)]);
    }
    expect(machine.bind("kernel")()[0]).toBeCloseTo(sum, precision ? 2 : 9);
    expect(distance(u, machine.view("u"))).toBeLessThan(precision ? 1e-5 : 1e-13);
  });

  test("hoisted tables follow their parameters, and threads change no bit", async () => {
    const shape = [90, 203];
    const [x, y, time] = [noise(90, 2), noise(203, 5), variable("time")];
    const text = "u * sin(x*y) + exp(y - time) * u^2 + cos(3*x) * u^3";
    const value = formula(text, { u: load("u"), x: load("x"), y: load("y"), time });
    const fields = {
      u: { shape },
      out: { shape },
      x: { shape: [90, 1], values: x },
      y: { shape: [1, 203], values: y },
    };
    const kernel = {
      shape,
      fields,
      parameters: [time],
      stores: [{ field: "out", value }],
      reductions: [{ op: "sum", value }],
    };
    const u = noise(sizeOf(shape));
    const runs = [];
    for (const threads of [1, 3]) {
      const machine = await start(kernel, { threads });
      machine.view("u").set(u);
      const call = machine.bind("kernel");
      runs.push({
        sums: Array.from({ length: 201 }, (_, k) => call([k / 100])[0]),
        out: [...machine.view("out")],
      });
    }
    expect(runs[1]).toEqual(runs[0]);
    const expected = u.map((v, k) => {
      const [a, b] = [x[Math.floor(k / 203)], y[k % 203]];
      return v * Math.sin(a * b) + Math.exp(b - 2) * v * v + Math.cos(3 * a) * v ** 3;
    });
    expect(distance(expected, runs[0].out)).toBeLessThan(1e-14);
  });

  test.each(["f64", "f32"])("elementary functions are good to a few ulp in %s", async (precision) => {
    const unary = [
      "sin",
      "cos",
      "tan",
      "exp",
      "log",
      "asin",
      "acos",
      "atan",
      "sinh",
      "cosh",
      "tanh",
      "sqrt",
      "floor",
      "sign",
    ];
    const cases = [
      ...unary.map((name) => [`${name}(a)`, Math[name]]),
      ["atan2(a, b)", Math.atan2],
      ["a^b", Math.pow],
      ["a^5", (a) => a ** 5],
      ["max(sqrt(a), log(b), 0.5)", (a, b) => Math.max(Math.sqrt(a), Math.log(b), 0.5)],
      ["min(1, sqrt(a))", (a) => Math.min(1, Math.sqrt(a))],
    ];
    const specials = [
      0,
      1,
      -1,
      Math.PI,
      Math.PI / 2,
      1e-30,
      1e-40,
      1e-310,
      800,
      -800,
      Infinity,
      -Infinity,
      NaN,
    ];
    const a = [...specials, ...noise(3000).map((v, i) => v * [1e-5, 1, 1, 4, 80, 700][i % 6])];
    const shape = [a.length];
    const stores = cases.map(([text], component) => ({
      field: "out",
      component,
      value: formula(text, { a: load("a"), b: load("b") }),
    }));
    const fields = { a: { shape }, b: { shape }, out: { shape, components: cases.length } };
    const machine = await start({ shape, fields, stores }, { precision });
    machine.view("a").set(a);
    machine.view("b").set(noise(a.length, 9).map((v, i) => (i % 3 ? 3 * v : Math.round(3 * v) + 0)));
    machine.bind("kernel")();
    const [ulp, tiny, round] =
      precision === "f64" ? [2 ** -52, 1e-307, Number] : [2 ** -23, 1e-37, Math.fround];
    const faults = cases.flatMap(([text, exact], component) =>
      [...machine.view("out", component)].flatMap((found, i) => {
        const [x, y] = [machine.view("a")[i], machine.view("b")[i]];
        // A power's rounding grows with its logarithm. Infinite bases and the edge of overflow are not promised.
        const expected = round(exact(x, y));
        if (
          (text === "a^b" && x === -Infinity) ||
          (/(sin|cos)h/.test(text) && Math.abs(expected) > 1e38 && precision === "f32")
        )
          return [];
        const allowed = 4 + (text === "a^b" ? 2 * Math.abs(Math.log(Math.abs(expected))) : 0);
        const near =
          Math.abs(found - expected) <= allowed * ulp * Math.abs(expected) + tiny &&
          Number.isFinite(expected);
        return near || Object.is(found + 0, expected + 0) ? [] : [{ text, x, y, found, expected }];
      }),
    );
    expect(faults.slice(0, 5)).toEqual([]);
  });
});
