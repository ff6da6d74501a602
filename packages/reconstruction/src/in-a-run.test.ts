import { describe, expect, test } from "vitest";
import { builtIn, oneSidedSlopes, solve } from "hjkit";

const { PI, abs, cos, log2, max, sin } = Math;
const parts = builtIn().parts.filter(({ kind, name }) => kind === "reconstruction" && !/^guarded/.test(name));
const quick = { backend: "wasm", threads: 1 };
const mean = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;
const indices = (length) => Array.from({ length }, (_, i) => i);
const circle = { domain: { x: [-1, 1] }, boundary: "periodic" };

/** The mean error of both slopes, on nodes that are each moved at random by up to `roughness` cells. */
function slopeError(part, n, roughness) {
  let seed = 1;
  const random = () => (2 * (seed = (seed * 16807) % 2147483647)) / 2147483647 - 1;
  const nodes = indices(n + 1).map((i) => 0.1 + (2 * PI * (i + (i % n ? roughness * random() : 0))) / n);
  const x = nodes.slice(0, n);
  const values = x.map((at) => sin(at - sin(at) / PI));
  const where = roughness ? { nodes } : { spacing: (2 * PI) / n };
  const { minus, plus } = oneSidedSlopes(part, values, { ...where, periodic: true });
  const exact = x.map((at) => cos(at - sin(at) / PI) * (1 - cos(at) / PI));
  return mean(exact.flatMap((slope, i) => [abs(minus[i] - slope), abs(plus[i] - slope)]));
}

describe.each(parts)("$name", (part) => {
  test.each(part.nonUniform ? [0, 0.3] : [0])("has its order on nodes of roughness %d", (roughness) => {
    const n = part.order > 7 ? 40 : part.order > 5 ? 80 : 160; // The finer grid stays above round-off.
    const order = log2(slopeError(part, n, roughness) / slopeError(part, 4 * n, roughness)) / 2;
    expect(abs(order - part.order)).toBeLessThan(0.4);
  });

  test(part.name === "linear5" ? "rings at a kink" : "keeps the two sides of a kink apart", () => {
    for (const roughness of part.nonUniform ? [0, 0.3] : [0]) {
      const nodes = indices(15).map((i) => (i - 7 + roughness * sin((i - 7) ** 2)) / 1000);
      const values = nodes.map((x) => max(-x, 2 * x));
      const { minus, plus } = oneSidedSlopes(part, values, roughness ? { nodes } : { spacing: 1e-3 });
      const errors = nodes.flatMap((x, i) => [minus[i] - (x > 0 ? 2 : -1), plus[i] - (x < 0 ? -1 : 2)]);
      if (part.name === "linear5") expect(max(...errors.map(abs))).toBeGreaterThan(0.5);
      else expect(max(...errors.map(abs))).toBeLessThan(5e-4);
    }
  });

  // Each row holds a flat stretch, a kink, a jump and noise, in whole multiples of a power of two from 1e-12 to 1e12.
  test.each([2 ** -20, 2 ** 20])("takes the same step in f32 as in f64 at spacing %d", async (h) => {
    const n = 48;
    const problem = {
      hamiltonian: "phi_x",
      domain: { x: [0, n * h], y: [0, 5] },
      cells: { x: n, y: 5 },
      boundary: "periodic",
      parameters: {
        i: `floor(x / ${h} + 0.5)`,
        size: "if(y < 0.5, 2^-40, if(y < 1.5, 2^-20, if(y < 2.5, 1, if(y < 3.5, 2^20, 2^40))))",
      },
      initial: "size * if(i < 12, 0, if(i < 28, 6 - abs(i - 18), if(i < 36, 4, mod(i * i * i, 16) - 8)))",
      time: h / 2,
    };
    // A threshold that is set is in the problem's units, as that of a plain array is.
    const { epsilon, delta } = part.options ?? {};
    const scheme = { name: `${part.name}+llf+euler`, ...(epsilon && { epsilon }), ...(delta && { delta }) };
    const options = { ...quick, scheme, dt: h / 2, precision: "f32", crossCheck: false };
    const { values } = await solve(problem, options);
    const shape = (i) => (i < 12 ? 0 : i < 28 ? 6 - abs(i - 18) : i < 36 ? 4 : (i ** 3 % 16) - 8);
    const errors = [-40, -20, 0, 20, 40].flatMap((power, row) => {
      const phi = indices(n).map((i) => shape(i) * 2 ** power);
      const { minus } = oneSidedSlopes(part, phi, { spacing: h, periodic: true });
      return phi.map((value, i) => abs(values[5 * i + row] - (value - (h / 2) * minus[i])) / 2 ** power);
    });
    expect(max(...errors)).toBeLessThan(1e-4);
  });
});

test("the bias keeps ENO at its order in a run, where the classical stencils lose it", async () => {
  const exact = "sin(pi*(x - t) - sin(pi*(x - t))/pi)";
  const problem = { ...circle, hamiltonian: "phi_x", initial: exact, exact, time: 0.5 };
  async function orderOf(scheme) {
    const run = async (cells) =>
      (await solve(problem, { ...quick, scheme, cells, cfl: 0.03 })).report.errors.l1;
    return log2((await run(80)) / (await run(160)));
  }
  expect(await orderOf("eno4+llf+ssprk3")).toBeGreaterThan(3.8);
  expect(await orderOf({ name: "eno4+llf+ssprk3", bias: 1 })).toBeLessThan(2.5);
});

test.each([
  ["eno4", 4],
  ["weno5", 5],
  ["weno9", 9],
])("%s keeps order %i in a run on a stretched axis, and agrees in f32", async (name, order) => {
  const exact = "sin(pi*(x - t))";
  const mesh = { stretch: { x: "x + 0.2*sin(pi*x)" } };
  const problem = { ...circle, mesh, hamiltonian: "phi_x", initial: exact, exact, time: 0.005 };
  const options = { ...quick, scheme: `${name}+llf+ssprk3`, dt: 1e-4 };
  const run = async (cells, precision) =>
    (await solve(problem, { ...options, cells, precision })).report.errors.l1;
  const coarse = await run(30, "f64");
  expect(log2(coarse / (await run(60, "f64")))).toBeGreaterThan(order - 0.5);
  expect(await run(30, "f32")).toBeLessThan(coarse + 1e-6);
});

/** The share by which the slope's total variation grows while a zigzag goes round twice, with the default step. */
async function ringing(name, options) {
  const scheme = { name: `${name}+llf+ssprk3`, ...options };
  const problem = { ...circle, hamiltonian: "phi_x", initial: "abs(x)", time: 4, cells: 200 };
  const { values } = await solve(problem, { ...quick, scheme });
  const slopes = indices(200).map((i) => 100 * (values[(i + 1) % 200] - values[i]));
  return 50 * mean(slopes.map((slope, i) => abs(slope - slopes[(i + 1) % 200]))) - 1;
}

test.each([
  ["minmod", { theta: 2 }, 1e-9],
  ["eno6", {}, 1e-9],
  ["eno5", { bias: 1 }, 1e-2],
  ["weno3", {}, 1e-2],
  ["weno7", {}, 1e-2],
  ["weno9", {}, 1e-2],
  ["mapped-power3", {}, 1e-2],
  ["sweno5", {}, 5e-2],
])("%s with %j carries a kink without ringing at its default step", async (name, options, most) => {
  expect(await ringing(name, options)).toBeLessThan(most);
});
