import { query, solve } from "hjkit";
import { expect, test } from "vitest";

const side = [-1, 1];
const spread = (count) => new Float64Array(count).map((_, i) => 2 * ((i * i * Math.SQRT2) % 1) - 1);

test.each([
  ["a few points", 2, 10],
  ["many points, in a kernel", 3, 5000],
  ["many points in four dimensions, in its loops", 4, 600],
])("%s give a polynomial and its gradient exactly", async (_, dimensions, count) => {
  const names = ["x", "y", "z", "w"].slice(0, dimensions);
  const domain = Object.fromEntries(names.map((name) => [name, side]));
  const solution = await solve({
    hamiltonian: 0,
    initial: `x^3 * ${names.at(-1)}^2`,
    domain,
    mesh: { stretch: { x: "x + x^3" } },
    cells: 7,
    time: 0,
  });
  const points = spread(dimensions * count).fill(1, 0, dimensions);
  const { fields, gradient } = await query(solution, points);
  let worst = 0;
  for (let i = 0; i < count; i++) {
    const x = points[i * dimensions];
    const last = points[(i + 1) * dimensions - 1];
    const misses = [
      fields.phi[i] - x ** 3 * last ** 2,
      gradient[0][i] - 3 * x * x * last ** 2,
      gradient.at(-1)[i] - 2 * x ** 3 * last,
    ];
    worst = Math.max(worst, ...misses.map(Math.abs));
  }
  expect(worst).toBeLessThan(1e-10);
});

test.each(["weno5", "li-shu-p2"])(
  "on a periodic axis it agrees with at and gradient of %s",
  async (scheme) => {
    const solution = await solve(
      {
        hamiltonian: "phi_x^2",
        initial: "sin(pi*x)",
        domain: { x: side },
        boundary: "periodic",
        cells: 30,
        time: 0.1,
      },
      { scheme },
    );
    const points = spread(100_000).map((x) => 3 * x);
    const { fields, gradient } = await query(solution, points);
    for (let i = 1; i < points.length; i += 997) {
      expect(fields.phi[i]).toBeCloseTo(solution.at([points[i]]), 12);
      expect(gradient[0][i]).toBeCloseTo(solution.gradient([points[i]])[0], 10);
    }
  },
);

test("each field of a system is answered, and a bad point is named by its place", async () => {
  const solution = await solve({
    system: "euler",
    initial: { rho: "2 + x", u: "x^2", p: 3 },
    domain: { x: side },
    cells: 20,
    time: 0,
  });
  const { fields } = await query(solution, [[0.33]]);
  expect([fields.rho[0], fields.u[0], fields.p[0]]).toEqual(
    [2.33, 0.1089, 3].map((value) => expect.closeTo(value, 10)),
  );
  await expect(query(solution, [[0], [1.5]])).rejects.toThrow("points[1]: x = 1.5 is outside");
  await expect(query(solution, [[0, 1]])).rejects.toThrow("points[0]: expected [x]");
});
