import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "hjkit";

/** A Riemann problem with Hopf's solution, which holds for any H. */
function riemann(text, H, left, right) {
  const slopes = Array.from({ length: 2001 }, (_, i) => left + ((right - left) * i) / 2000);
  const values = slopes.map(H);
  const extreme = left < right ? Math.max : Math.min;
  return {
    hamiltonian: text,
    parameters: { p: "phi_x" },
    domain: { x: [-1.3, 1.3] },
    initial: `if(x < 0, ${left}*x, ${right}*x)`,
    exact: ([x], t) => extreme(...slopes.map((p, i) => p * x - t * values[i])),
    time: 0.5,
  };
}

const bump = (centre, width, drift) =>
  riemann(
    `${drift}*p + ${width}*max(0, 1 - ((p - ${centre})/${width})^2)^2`,
    (p) => drift * p + width * Math.max(0, 1 - ((p - centre) / width) ** 2) ** 2,
    1,
    -1,
  );
const errorOf = async (problem, cells, scheme) =>
  (await solve(problem, { cells, scheme })).report.errors.linf;

test.each([
  ["a narrow bump", bump(0.3, 0.05, 0)],
  ["ripples", riemann("sin(8*p)/8", (p) => Math.sin(8 * p) / 8, -1, 2)],
])("with %s in H, plain WENO stalls and the default converges", async (_, problem) => {
  expect(await errorOf(problem, 801, "weno5")).toBeGreaterThan(0.02);
  const [coarse, fine] = [await errorOf(problem, 201), await errorOf(problem, 801)];
  expect(fine).toBeLessThan(Math.min(0.02, coarse / 2));
});

test("on random non-convex Riemann problems it does as well as the monotone scheme", async () => {
  const tenths = (min, max) => fc.noBias(fc.integer({ min, max })).map((n) => n / 10);
  const converges = async (a, k, b, left, jump, odd) => {
    const H = (p) => (a * Math.sin(k * p)) / k + b * Math.abs(Math.abs(p) - 1);
    const problem = riemann(
      `${a}*sin(${k}*p)/${k} + ${b}*abs(abs(p) - 1)`,
      H,
      left,
      left - Math.sign(left) * jump,
    );
    expect(await errorOf(problem, 300 + odd)).toBeLessThan(
      1.05 * (await errorOf(problem, 300 + odd, "upwind1+llf+ssprk3")) + 1e-4,
    );
  };
  const left = tenths(-20, 20).filter(Boolean);
  await fc.assert(
    fc.asyncProperty(
      tenths(3, 10),
      tenths(20, 120),
      tenths(-5, 5),
      left,
      tenths(5, 30),
      fc.nat(1),
      converges,
    ),
    { seed: 3, numRuns: 12 },
  );
});

test("it does not depend on the units of phi, or on the axis that carries the kink", async () => {
  const line = await solve(bump(0.3, 0.05, 0), { cells: 101 });
  const plane = await solve({
    hamiltonian: "phi_x/2 + 50*max(0, 1 - ((phi_y - 300)/50)^2)^2",
    domain: { x: [0, 1], y: [-1.3, 1.3] },
    boundary: { x: "periodic" },
    initial: "-1000*abs(y)",
    time: 0.5,
    cells: { x: 2, y: 101 },
  });
  line.values.forEach((value, j) => expect(Math.abs(plane.values[j] / 1000 - value)).toBeLessThan(1e-3));
});

test.each([
  ["a convex H at a kink", "(phi_x + 1)^2/2 + cos(pi*y)*phi_y", 0.4, 0],
  ["a concave H at a kink", "-(2 + x) * hypot(phi_x, phi_y)", 0.2, 0],
  ["a non-convex H on smooth data", "-cos(phi_x + phi_y/2 + 1)", 0.03, 1e-13],
])("it is plain WENO5 for %s", async (_, hamiltonian, time, allowed) => {
  const problem = {
    hamiltonian,
    domain: { x: [-1, 1], y: [0, 2] },
    boundary: "periodic",
    initial: "-cos(pi*x) + sin(pi*y)/2",
    time,
    cells: 50,
  };
  const [standard, plain] = [await solve(problem), await solve(problem, { scheme: "weno5" })];
  expect(
    Math.max(...standard.values.map((value, i) => Math.abs(value - plain.values[i]))),
  ).toBeLessThanOrEqual(allowed);
});

test("a kink does not settle into a smooth-looking profile that hides a bump of H, on any grid", async () => {
  const problem = riemann(
    "1 + if(abs(p) < 1/4, cos(2*pi*p), 0)",
    (p) => 1 + (Math.abs(p) < 0.25 ? Math.cos(2 * Math.PI * p) : 0),
    1,
    -1,
  );
  for (const cells of [21, 31, 41, 60, 81, 161])
    for (const cfl of [0.75, 0.2]) expect((await solve(problem, { cells, cfl })).at([0])).toBeLessThan(-0.9);
});
