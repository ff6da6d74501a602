import { defineProblem, hamiltonianOf } from "@hjkit/core";
import { constant, evaluator } from "@hjkit/expr";
import { compile, load, wasm } from "@hjkit/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bklp, godunov, knp, laxFriedrichs, osherSethian, roe } from "./index.js";

const REACH = 2.5;
const samples = (dimensions, numRuns = 200) =>
  fc
    .sample(
      fc.array(fc.noBias(fc.integer({ min: -200, max: 200 })), {
        minLength: 2 * dimensions,
        maxLength: 2 * dimensions,
      }),
      { seed: 1, numRuns },
    )
    .map((list) => list.map((n) => n / 100));

function read(text) {
  const names = ["x", "y", "z"].slice(0, /\br\b/.test(text) ? 3 : /\bq\b/.test(text) ? 2 : 1);
  const parameters = Object.fromEntries(names.map((name, k) => ["pqr"[k], `phi_${name}`]));
  const domain = Object.fromEntries(names.map((name) => [name, [0, 1]]));
  const h = hamiltonianOf(
    defineProblem({ hamiltonian: text, parameters, domain, initial: 0, time: 1, cells: 1 }),
  );
  const evaluate = evaluator([h.formula], h.gradient);
  return { h, dimensions: names.length, H: (...p) => evaluate(p)[0] };
}

/** The part's values on rows of [minus, plus, minus, plus, ...], through the kernel compiler. */
async function valuesOf(part, h, rows) {
  const range = { lower: constant(-REACH), upper: constant(REACH) };
  const slopes = h.gradient.map((_, k) => ({
    minus: load("in", [], 2 * k),
    plus: load("in", [], 2 * k + 1),
    range,
  }));
  const [shape, components] = [[rows.length], rows[0].length];
  const kernel = {
    shape,
    fields: { in: { shape, components }, out: { shape } },
    stores: [{ field: "out", value: part.evaluate(h, slopes).value }],
  };
  const machine = await compile(
    { kernels: { kernel }, arrays: { in: { size: rows.length, components }, out: { size: rows.length } } },
    { backend: wasm },
  );
  rows.forEach((row, i) => row.forEach((value, c) => (machine.view("in", c)[i] = value)));
  machine.bind("kernel")();
  return [...machine.view("out")];
}

const family = ["global", "local", "fully-local"].flatMap((speeds) =>
  ["mean", "corners"].map((at) => laxFriedrichs({ speeds, at })),
);
const general = [...family, godunov(), roe(), knp(), bklp()];
const FORMS = ["(p^2 - 1)*(p^2 - 4)/4", "-cos(p + q + 1)", "(p + q + 1)^2/2", "abs(p - q) - abs(q) + r^2"];
const cases = [
  ...general.flatMap((part) => FORMS.map((text) => [part.name, text, part])),
  ...["hypot(p, 2*q) - 1", "p^2 - abs(q) - sqrt(1 + r^2)"].map((text) => [
    "osher-sethian",
    text,
    osherSethian(),
  ]),
];

test.each(cases)("%s is consistent on %s, and monotone if it says so", async (_, text, part) => {
  const { h, dimensions, H } = read(text);
  const rows = samples(dimensions);
  const equal = rows.map((row) => row.map((_, i) => row[i & ~1]));
  const raised = rows.map((row, n) => row.with(n % row.length, row[n % row.length] + (n % 2 ? -0.3 : 0.3)));
  const values = await valuesOf(part, h, [...equal, ...rows, ...raised]);
  equal.forEach((row, n) => expect(values[n]).toBeCloseTo(H(...row.filter((_, i) => i % 2)), 12));
  // A search finds a corner of H to a 65,536th of the interval.
  const slack = part.name === "godunov" ? 2e-4 : 1e-12;
  if (part.monotone)
    rows.forEach((_, n) =>
      expect(values[2 * rows.length + n]).toBeGreaterThan(values[rows.length + n] - slack),
    );
});

describe("godunov", () => {
  const ext = (a, b, f, n) =>
    (a <= b ? Math.min : Math.max)(...Array.from({ length: n + 1 }, (_, i) => f(a + ((b - a) * i) / n)));

  test.each([
    ["(p^2 - 1)*(p^2 - 4)/4", 1e-6],
    ["p + 2*sin(3*p)", 1e-6],
    ["if(p < 0.5, p*(1 - p)/4, p*(p - 1)/2 + 3/16)", 1e-6],
    ["sin(2*p) - q^2 + p", 1e-3],
    ["-3*sqrt(1 + p^2 + (q - 1)^2)", 1e-3],
    ["p*q", 1e-3],
    ["sin(p + q)", 1e-2],
  ])("matches a brute-force search on %s, in either order", async (text, tolerance) => {
    const { h, dimensions, H } = read(text);
    const rows = samples(dimensions, 12);
    const [first, last] = await Promise.all(
      ["first", "last"].map((outermost) => valuesOf(godunov({ outermost }), h, rows)),
    );
    rows.forEach(([a, b, c, d], n) => {
      const expected =
        dimensions === 1
          ? [0, 1].map(() => ext(a, b, H, 20_000))
          : [
              ext(a, b, (p) => ext(c, d, (q) => H(p, q), 200), 200),
              ext(c, d, (q) => ext(a, b, (p) => H(p, q), 200), 200),
            ];
      expect(Math.max(Math.abs(first[n] - expected[0]), Math.abs(last[n] - expected[1]))).toBeLessThan(
        tolerance,
      );
    });
  });
});

test("knp and bklp in 2D are formula (3.21) of Bryson, Kurganov, Levy and Petrova", async () => {
  const { h, H } = read("(p + q + 1)^2/2 + q^2");
  const minmod = (a, b) => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);
  const printed =
    (on) =>
    ([um, up, vm, vp]) => {
      const corners = [um, up].flatMap((u) => [vm, vp].map((v) => [u + v + 1, u + 3 * v + 1]));
      const [[ap, am], [bp, bm]] = [0, 1].map((k) =>
        [1, -1].map((sign) => Math.max(0, ...corners.map((speeds) => sign * speeds[k]))),
      );
      const [A, B] = [ap + am, bp + bm];
      const inX = (v) =>
        ((mid) => minmod(up - mid, mid - um) / A)((ap * up + am * um - H(up, v) + H(um, v)) / A);
      const inY = (u) =>
        ((mid) => minmod(vp - mid, mid - vm) / B)((bp * vp + bm * vm - H(u, vp) + H(u, vm)) / B);
      return (
        (am * bm * H(up, vp) + am * bp * H(up, vm) + ap * bm * H(um, vp) + ap * bp * H(um, vm)) / (A * B) -
        ap * am * ((up - um) / A - (on * (bp * inX(vm) + bm * inX(vp))) / B) -
        bp * bm * ((vp - vm) / B - (on * (ap * inY(um) + am * inY(up))) / A)
      );
    };
  for (const [on, part] of [knp(), bklp()].entries())
    expect(await valuesOf(part, h, samples(2))).toEqual(
      samples(2)
        .map(printed(on))
        .map((value) => expect.closeTo(value, 11)),
    );
  expect(await valuesOf(bklp(), read("p^2").h, [[0, 0]])).toEqual([0]);
});

test("roe is upwind unless the speed changes sign", async () => {
  const values = await valuesOf(roe(), read("p^2/2").h, [
    [1, 2],
    [-1, -2],
    [-1, 1],
  ]);
  expect(values).toEqual([0.5, 2, -1]);
});

test.each(["p + q", "sqrt(p^2 + p*q + q^2)", "p^2 - p^4", "cos(p)", "(p + 1)^2"])(
  "osher-sethian refuses %s",
  async (text) => {
    await expect(valuesOf(osherSethian(), read(text).h, samples(2))).rejects.toThrow(/use godunov/);
  },
);
