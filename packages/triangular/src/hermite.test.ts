import { describe, expect, test } from "vitest";
import { solve } from "hjkit";

const SQUARE = { domain: { x: [-1, 1], y: [-1, 1] }, mesh: "triangles" };

async function errorsOf(problem, cells, order = 3, cfl = undefined) {
  const { report } = await solve(
    { ...SQUARE, initial: problem.exact, ...problem, cells },
    { scheme: `tri-hweno${order}`, backend: "wasm", threads: 1, cfl, crossCheck: false },
  );
  expect(report.warnings).toBeUndefined();
  return report.errors;
}

const wave = "sin(2*(x - t) + y - t/2)";
const carried = { hamiltonian: "phi_x + phi_y/2", exact: wave, time: 1 };
const circles = "sqrt((x - 0.2)^2 + y^2 + 0.1 + 2*t)";
const planes = "min(x + y/2 - 5*t/8, y/4 - x/2 - 5*t/32 + 0.6)";

test.each([
  [
    "heat that spreads unequally",
    1.8,
    {
      hamiltonian: "-(phi_x_x + phi_x_y + 2*phi_y_y)/20",
      exact: "sin(pi*(x + y))*exp(-pi^2*t/5) + cos(pi*x)*exp(-pi^2*t/20)",
      ...{ boundary: "periodic", time: 0.2 },
    },
  ],
  [
    "circles that shrink by curvature",
    1.6,
    {
      hamiltonian: "-curvature*hypot(phi_x, phi_y)",
      exact: circles,
      boundary: { value: circles },
      time: 0.05,
    },
  ],
  [
    "a wave that enters by its values, and ignores wrong ones where it leaves",
    2.7,
    { ...carried, boundary: { x: [{ value: wave }, { value: 7 }], y: [{ value: wave }, "wall"] } },
  ],
  [
    "a wave that decays as phi^2",
    2.7,
    {
      hamiltonian: "phi_x + phi_y/2 + phi^2",
      exact: "1/(t + 1/(1 + sin(pi*(x - t))*cos(pi*(y - t/2) + 1)/2))",
      ...{ boundary: "periodic", time: 0.3 },
    },
  ],
  [
    "a kink that runs along and into the boundary",
    1,
    { hamiltonian: "(phi_x^2 + phi_y^2)/2", exact: planes, boundary: { value: planes }, time: 1.5 },
  ],
])("%s: order above %d", async (_, least, problem) => {
  const [coarse, fine] = [await errorsOf(problem, 8), await errorsOf(problem, 16)];
  expect(Math.log2(coarse.l1 / fine.l1)).toBeGreaterThan(least);
});

describe.each([3, 4])("tri-hweno%d", (order) => {
  test("is exact for a quadratic that enters by a value and a slope, with diffusion and a source", async () => {
    const parameters = { a: "x - t", b: "y - t/2" };
    const exact = "exp(-t)*(a^2 + a*b - 2*b^2 + t/10)";
    const boundary = { x: { value: exact }, y: { slope: "exp(-t)*(a - 4*b)" } };
    const hamiltonian = "phi_x + phi_y/2 + phi - (2*phi_x_x + phi_x_y + phi_y_y)/10";
    // Only the error in time is left, so the steps are short.
    const { linf } = await errorsOf({ parameters, hamiltonian, exact, boundary, time: 0.5 }, 6, order, 0.05);
    expect(linf).toBeLessThan(1e-8);
  });

  test("is of third order where a wave enters by its slopes", async () => {
    const slope = wave.replace("sin", "cos");
    const problem = { ...carried, boundary: { x: { slope: `2*${slope}` }, y: { slope } } };
    const coarse = await errorsOf(problem, 8, order);
    const fine = await errorsOf(problem, 16, order);
    expect(Math.log2(coarse.l1 / fine.l1)).toBeGreaterThan(2.7);
  });

  test("lets no ripple grow along a wall around a hole", async () => {
    const problem = {
      ...{
        mesh: { annulus: { radii: [0.3, 1] }, seed: 2 },
        boundary: { outer: { value: 0 }, inner: "wall" },
      },
      ...{ hamiltonian: "phi_x/10 - phi_y", initial: "1e-6*sin(40*x*y + 13*x)", exact: 0, time: 10 },
    };
    expect((await errorsOf(problem, 10, order)).linf).toBeLessThan(1e-10);
  });
});

test("a start that jumps at the boundary leaves no trace", async () => {
  const boundary = { x: [{ value: 0 }, "outflow"], y: "wall" };
  const problem = { hamiltonian: "hypot(phi_x, phi_y) - 1", initial: 1, exact: "x + 1", boundary, time: 8 };
  expect((await errorsOf(problem, 8)).linf).toBeLessThan(1e-5);
});
