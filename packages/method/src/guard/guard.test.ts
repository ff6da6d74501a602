import { describe, expect, test } from "vitest";
import { problems } from "@hjkit/benchmark-suite";
import { schemeNamed, solve } from "hjkit";

const builtIn = (wanted) => problems.find(({ name }) => name === wanted).definition;
const run = (problem, scheme, cells) => solve(problem, { scheme, cells, backend: "wasm", threads: 1 });
const errorsOf = async (problem, scheme, cells) => (await run(problem, scheme, cells)).report.errors;
const distance = (a, b) => a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
const between = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** A Riemann problem with Hopf's solution, which holds for any H. */
function riemann(text, H, left, right) {
  const slopes = between(left, right, 1000);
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

const RIPPLES = riemann("sin(8*p)/8", (p) => Math.sin(8 * p) / 8, -1, 2);
const BUMP = "if(abs(p) < 0.25, 1 + cos(2*pi*p), 1)";

test.each(["li-shu-p2", "lw-dg-p2", "ader-dg-p2", "hweno5", "central-hweno5-lw3"])(
  "%s stalls on ripples in H, and converges with the guard",
  async (scheme) => {
    const coarse = await errorsOf(RIPPLES, `${scheme}+guard`, 101);
    const fine = await errorsOf(RIPPLES, `${scheme}+guard`, 801);
    expect(fine.linf).toBeLessThan(coarse.linf / 3);
    expect((await errorsOf(RIPPLES, scheme, 801)).linf).toBeGreaterThan(1.5 * fine.linf);
  },
);

test("on random non-convex Riemann problems the error falls, on odd and even grids", async () => {
  let seed = 11;
  function random(least, most) {
    seed = (seed * 16807) % 2147483647;
    return Number((least + ((most - least) * seed) / 2147483647).toFixed(2));
  }
  for (const [i, scheme] of ["hu-shu-p2", "cheng-shu-p1", "cheng-wang-p2", "hweno5"].entries()) {
    const k = random(2, 12);
    const b = random(-0.5, 0.5);
    const H = (p) => Math.sin(k * p) / (2 * k) + b * Math.abs(Math.abs(p) - 1);
    const text = `sin(${k}*p)/(2*${k}) + ${b}*abs(abs(p) - 1)`;
    const sign = i % 2 ? 1 : -1;
    const problem = riemann(text, H, sign * random(0.2, 2), -sign * random(0.2, 2));
    const coarse = await errorsOf(problem, `${scheme}+guard`, 80 + (i >> 1));
    const fine = await errorsOf(problem, `${scheme}+guard`, 320 + (i >> 1));
    expect(fine.linf).toBeLessThan(coarse.linf / 2);
  }
});

test.each(["li-shu-p2+guard", "cheng-wang-p1+guard"])("%s converges at a corner in 2D", async (scheme) => {
  const H = (p, q) => Math.sin(3 * p + 2 * q) / 3;
  const problem = {
    hamiltonian: "sin(3*phi_x + 2*phi_y)/3",
    domain: { x: [-1, 1], y: [-1, 1] },
    initial: "-abs(x) - abs(y)",
    time: 0.3,
  };
  const square = (size, count) =>
    between(-size, size, count).flatMap((a) => between(-size, size, count).map((b) => [a, b]));
  const slopes = square(1, 100);
  const hopf = ([x, y]) => Math.min(...slopes.map(([p, q]) => p * x + q * y - problem.time * H(p, q)));
  async function errorOn(cells) {
    const solution = await run(problem, scheme, cells);
    return Math.max(...square(0.47, 10).map((point) => Math.abs(solution.at(point) - hopf(point))));
  }
  // Monotone schemes converge at least as the square root of the width.
  expect(await errorOn(81)).toBeLessThan((await errorOn(20)) / 2);
});

describe.each(["li-shu-p2", "cheng-wang-p1", "hweno5"])("%s with the guard", (scheme) => {
  const guarded = `${scheme}+guard`;

  test("leaves smooth data alone, up to a boundary", async () => {
    const problem = {
      hamiltonian: "sin(2*phi_x)/4 + phi_x - 3*cos(2*x + t) - sin(4*cos(2*x + t))/4",
      domain: { x: [0, 2] },
      boundary: { value: "sin(2*x + t)" },
      initial: "sin(2*x)",
      time: 0.3,
    };
    const plain = await run(problem, scheme, 80);
    expect(distance((await run(problem, guarded, 80)).values, plain.values)).toBeLessThan(1e-12);
  });

  test("changes no bit at the kink of a convex H", async () => {
    const problem = { ...builtIn("burgers-1d"), exact: undefined, time: 0.4 };
    expect((await run(problem, guarded, 40)).values).toEqual((await run(problem, scheme, 40)).values);
  });

  test("is not blinded by a steep ramp elsewhere", async () => {
    const problem = {
      hamiltonian: BUMP,
      parameters: { p: "phi_x" },
      domain: { x: [-1, 1] },
      initial: "-abs(x) - 300*max(x - 0.9, 0)",
      time: 0.1,
    };
    // The bump lowers the corner at the rate 2, and a scheme that misses it at the rate 1.
    expect((await run(problem, guarded, 201)).at([0])).toBeCloseTo(-0.2, 1);
  });

  test("does not depend on the units of phi, x and t", async () => {
    const inUnits = (phi, x, t) => ({
      hamiltonian: `${phi / t} * sin(8 * phi_x * ${x / phi})/8`,
      domain: { x: [-x, x] },
      initial: `${phi / x} * max(-x, 2*x)`,
      time: t / 2,
    });
    const plain = await run(inUnits(1, 1, 1), guarded, 60);
    const scaled = await run(inUnits(2 ** -20, 2 ** 7, 2 ** 10), guarded, 60);
    expect(
      distance(
        scaled.values.map((value) => value * 2 ** 20),
        plain.values,
      ),
    ).toBeLessThan(1e-9);
  });
});

test("a corner on a wall opens as it does in the mirrored problem", async () => {
  const whole = { ...builtIn("quartic-riemann"), time: 0.2 };
  const half = { ...whole, domain: { x: [0, 1] }, boundary: { x: ["wall", "extrapolate"] } };
  const coarse = await errorsOf(half, "cheng-wang-p2+guard", 50);
  expect((await errorsOf(half, "cheng-wang-p2+guard", 200)).linf).toBeLessThan(coarse.linf / 2);
});

test.each(["ader-shweno+guard", "rk-hweno+guard"])("%s reaches the entropy solution", async (scheme) => {
  const coarse = await errorsOf(builtIn("quartic-cl"), scheme, 801);
  expect((await errorsOf(builtIn("quartic-cl"), scheme, 2400)).l1).toBeLessThan(coarse.l1 / 2);
});

test("the viscosity solution is claimed only with the guard, and with a mean of Euler steps", () => {
  const names = ["hweno5", "hweno5+guard", "hweno5+rk4+guard", "ader-dg-p2+guard", "li-shu-p2+rk4+guard"];
  expect(names.filter((name) => schemeNamed(name).viscosity)).toEqual(["hweno5+guard", "ader-dg-p2+guard"]);
});

const PLANE = { hamiltonian: "sin(phi_x)", domain: { x: [-1, 1], y: [-1, 1] }, initial: "x*y", time: 0.1 };

test.each([
  [
    "li-shu-p2+guard",
    { ...PLANE, mesh: { annulus: { radii: [0.5, 1] } } },
    /guard is not available on triangles/,
  ],
  ["hweno5+guard", { ...PLANE, hamiltonian: "sin(phi_x) - phi_x_x" }, /guard is not available with second/],
  ["li-shu-p2+roe+guard", PLANE, /roe is not monotone/],
  ["ader-shweno+guard", builtIn("sod"), /guard is for scalar laws/],
])("%s is refused where it cannot guard", async (scheme, problem, reason) => {
  await expect(run(problem, scheme, 12)).rejects.toThrow(reason);
});
