import { builtIn, schemeNamed, solve } from "hjkit";
import { describe, expect, test } from "vitest";

const named = builtIn()
  .schemes.map(({ name }) => schemeNamed(name))
  .filter(({ equations, steady }) => equations.includes("hamilton-jacobi") && !steady);

/** One problem with phi, x and t in other units. */
function inUnits({ hamiltonian, initial, boundary }, [A, L, T], { meshes: [mesh] }) {
  const axes = mesh === "grid" ? ["x"] : ["x", "y"];
  return {
    hamiltonian: `A/T * (${hamiltonian})`,
    initial: `A * (${initial})`,
    boundary,
    parameters: { A, L, T, X: "x/L", p: "phi_x*L/A" },
    domain: Object.fromEntries(axes.map((axis) => [axis, [-L, L]])),
    mesh: mesh === "grid" ? mesh : { triangles: "regular" },
    cells: mesh === "grid" ? 30 : 10,
    time: 0.2 * T,
  };
}

async function gapBetweenUnits(scheme, problem, units) {
  const [plain, scaled] = await Promise.all(
    [[1, 1, 1], units].map((own) => solve(inUnits(problem, own, scheme), { scheme, backend: "wasm" })),
  );
  return Math.max(...plain.values.map((value, i) => Math.abs(value - scaled.values[i] / units[0])));
}

describe.each(named)("$name", (scheme) => {
  test("gives the same result in other units of phi, x and t", async () => {
    const kinked = {
      hamiltonian: "(p + 0.3)^2 / 2",
      initial: "-cos(pi*X + 0.4) + 0.2*sin(2*pi*X)",
      boundary: "periodic",
    };
    expect(await gapBetweenUnits(scheme, kinked, [3e-6, 7e3, 2e14])).toBeLessThan(1e-7);
  });
});

test.each([
  ["a source", { hamiltonian: "abs(p) - 1", initial: "0", boundary: { value: 0 } }],
  [
    "a boundary",
    { hamiltonian: "p", initial: "0", boundary: { x: [{ value: "A*sin(30*t/T)" }, "outflow"] } },
  ],
  [
    "a bump between the samples",
    { hamiltonian: "p", initial: "abs(X - 1) < 0.01", boundary: { x: [{ value: 0 }, "wall"] } },
  ],
  ["a non-convex H", { hamiltonian: "(p^2 - 1)*(p^2 - 4)/4", initial: "-2*abs(X - 0.01)" }],
])("the default does not depend on the units where the size comes from %s", async (_, problem) => {
  expect(await gapBetweenUnits(schemeNamed(), problem, [2e5, 3e-4, 5e-3])).toBeLessThan(1e-7);
});

test.each([
  [1e-6, 1],
  [1, 1e4],
])("a flat minimum of height %d and length %d is as accurate as one of unit size", async (A, L) => {
  const { values, axes } = await solve({
    hamiltonian: "abs(phi_x)",
    parameters: { A, L },
    domain: { x: [0, "2*pi*L"] },
    boundary: "periodic",
    initial: "A*sin(x/L)",
    time: L,
    cells: 640,
  });
  const least = (x) => (Math.abs(x - 1.5 * Math.PI) < 1 ? -1 : Math.min(Math.sin(x - 1), Math.sin(x + 1)));
  const errors = values.map((value, i) => Math.abs(value / A - least(axes[0].nodes[i] / L)));
  expect(Math.max(...errors)).toBeLessThan(6e-5);
});

test("an epsilon that the user sets is in the problem's own units", async () => {
  const problem = (A) => ({
    hamiltonian: "phi_x",
    domain: { x: [0, 1] },
    boundary: "periodic",
    initial: `${A}*abs(x - 0.5)`,
    time: 0.1,
    cells: 20,
  });
  const large = await solve(problem(1), { scheme: { name: "weno5", epsilon: 1e-2 } });
  const small = await solve(problem(1e-3), { scheme: { name: "weno5", epsilon: 1e-8 } });
  large.values.forEach((value, i) => expect(1e3 * small.values[i]).toBeCloseTo(value, 12));
});
