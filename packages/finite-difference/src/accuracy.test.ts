import { describe, expect, test } from "vitest";
import { solve } from "hjkit";

const { PI, sin, cos, log2 } = Math;
const burgers = {
  hamiltonian: "(phi_x + 1)^2 / 2",
  domain: { x: [-1, 1] },
  boundary: "periodic",
  initial: "-cos(pi*x)",
  time: "0.5/pi^2",
};
const errorsOf = async (problem, options) => (await solve(problem, options)).report.errors;

/** The Hopf-Lax formula for Burgers' equation with these data: a scan, then a ternary search. */
function hopfLax([x], t) {
  const cost = (y) => -cos(PI * y) + (x - y) ** 2 / (2 * t) - (x - y);
  const scan = Array.from({ length: 4001 }, (_, i) => x - 2 + i / 1000).reduce((a, b) =>
    cost(b) < cost(a) ? b : a,
  );
  let [a, b] = [scan - 0.001, scan + 0.001];
  for (let i = 0; i < 60; i++)
    if (cost((2 * a + b) / 3) < cost((a + 2 * b) / 3)) b = (a + 2 * b) / 3;
    else a = (2 * a + b) / 3;
  return cost(a);
}

/** The smooth solution for an H of the gradient alone, by iterating for the foot of the characteristic. */
const characteristics = (h, speed, initial, slope) => (x, t) => {
  let foot = x;
  for (let i = 0; i < 60; i++) foot = speed(slope(foot)).map((v, k) => x[k] - t * v);
  const p = slope(foot);
  return initial(foot) + t * (speed(p).reduce((sum, v, k) => sum + v * p[k], 0) - h(p));
};

/** The order between two grids, with the step shrunk so that a third-order stepper does not hide fifth order. */
async function orderOf(problem, cells, scheme = "weno5") {
  const refined =
    typeof cells === "number"
      ? 2 * cells
      : Object.fromEntries(Object.entries(cells).map(([k, n]) => [k, 2 * n]));
  const coarse = await errorsOf(problem, { scheme, cells, cfl: 0.3 });
  return log2(
    coarse.l1 /
      (
        await errorsOf(problem, {
          scheme,
          cells: refined,
          cfl: scheme === "upwind1" ? 0.3 : 0.3 * 2 ** (-2 / 3),
        })
      ).l1,
  );
}

describe("Burgers", () => {
  const exact = characteristics(
    ([p]) => (p + 1) ** 2 / 2,
    ([p]) => [p + 1],
    ([x]) => -cos(PI * x),
    ([x]) => [PI * sin(PI * x)],
  );

  // Reference errors from an independent implementation of the same scheme.
  test.each([
    [20, 2.58e-4, 1.75e-3],
    [40, 1.33e-5, 1.57e-4],
    [80, 5.24e-7, 6.6e-6],
    [160, 1.9e-8, 2.24e-7],
    [320, 6.62e-10, 7.14e-9],
  ])("on %i cells has the reference errors", async (cells, l1, linf) => {
    const dt = (0.6 * (2 / cells) ** (5 / 3)) / (1 + PI);
    const errors = await errorsOf({ ...burgers, exact }, { scheme: "weno5+lf+ssprk3", cells, dt });
    expect(errors.l1 / l1).toBeCloseTo(1, 1);
    expect(errors.linf / linf).toBeCloseTo(1, 1);
  });

  test.each([
    ["weno5", 2e-5],
    ["weno5+lf", 4e-5],
    ["weno5+ssprk2", 4e-5],
    ["upwind1+llf", 1e-2],
    ["upwind1+lf", 2e-2],
  ])("%s reaches the Hopf-Lax solution after the kink", async (scheme, tolerance) => {
    const late = { ...burgers, time: "3.5/pi^2", exact: hopfLax };
    const [coarse, fine] = await Promise.all([100, 400].map((cells) => errorsOf(late, { scheme, cells })));
    expect(fine.l1).toBeLessThan(Math.min(tolerance, coarse.l1 / 3));
    // At the kink the error is a multiple of the spacing that depends on where the kink lies in its cell.
    expect(fine.linf).toBeLessThan((scheme.startsWith("weno") ? 1 : 10) * (2 / 400));
  });
});

describe.each(["weno5", "weno5+lf", "upwind1"])("the order of %s", (scheme) => {
  const least = scheme === "upwind1" ? 0.9 : 4.6;

  test("in 2D", async () => {
    const exact = characteristics(
      ([p, q]) => p ** 2 / 2 + (p * q) / 4 + q ** 2 + q,
      ([p, q]) => [p + q / 4, p / 4 + 2 * q + 1],
      ([x, y]) => (sin(x) * cos(2 * y)) / 2 + cos(x + 2 * y) / 4,
      ([x, y]) => [(cos(x) * cos(2 * y)) / 2 - sin(x + 2 * y) / 4, -sin(x) * sin(2 * y) - sin(x + 2 * y) / 2],
    );
    const problem = {
      hamiltonian: "phi_x^2/2 + phi_x*phi_y/4 + phi_y^2 + phi_y",
      domain: { x: [0, "2*pi"], y: [1, "1 + pi"] },
      initial: "sin(x)*cos(2*y)/2 + cos(x + 2*y)/4",
    };
    expect(
      await orderOf({ ...problem, boundary: "periodic", time: 0.06, exact }, { x: 37, y: 55 }, scheme),
    ).toBeGreaterThan(least);
  });

  test("in 3D", async () => {
    const root = ([p, q, r]) => Math.sqrt(4 + p * p + 2 * q * q + r * r);
    const exact = characteristics(
      (g) => root(g) - g[2],
      (g) => [g[0] / root(g), (2 * g[1]) / root(g), g[2] / root(g) - 1],
      ([x, y, z]) => (sin(x + 2 * z) + cos(y / 2) * sin(x)) / 3,
      ([x, y, z]) => [
        (cos(x + 2 * z) + cos(y / 2) * cos(x)) / 3,
        (-sin(y / 2) * sin(x)) / 6,
        (2 * cos(x + 2 * z)) / 3,
      ],
    );
    const problem = {
      hamiltonian: "sqrt(4 + phi_x^2 + 2*phi_y^2 + phi_z^2) - phi_z",
      domain: { x: [0, "2*pi"], y: [0, "4*pi"], z: [0, "pi"] },
      initial: "(sin(x + 2*z) + cos(y/2)*sin(x)) / 3",
    };
    expect(
      await orderOf({ ...problem, boundary: "periodic", time: 0.2, exact }, { x: 19, y: 15, z: 22 }, scheme),
    ).toBeGreaterThan(least);
  });

  test.each([
    ["x and t", "cos(t) * sin(x) * phi_x", "sin(2*atan(exp(-sin(t)) * tan(x/2)))"],
    ["phi", "phi_x + phi^2", "sin(x - t) / (2 + t*sin(x - t))"],
    [
      "t, with no speed at the start, middle or end",
      "sin(2*pi*t) * phi_x + t*phi_x*(1 - t)*(1 - 2*t)",
      "sin(x - (1 - cos(2*pi*t))/(2*pi) - (t*(1 - t))^2/2)",
    ],
    ["x, from rest", "phi_x^2/2 - sin(x)*cos(t) - (cos(x)*sin(t))^2/2", "sin(x)*sin(t)"],
  ])("where H depends on %s", async (_, hamiltonian, exact) => {
    const problem = {
      hamiltonian,
      domain: { x: [-3, "2*pi - 3"] },
      boundary: "periodic",
      initial: exact,
      exact,
      time: 1,
    };
    expect(await orderOf(problem, 80, scheme)).toBeGreaterThan(least);
  });
});

test.each([
  ["euler", 1],
  ["ssprk2", 2],
  ["ssprk3", 3],
])("%s has order %i in time, so its stage times are right", async (stepper, order) => {
  const problem = {
    hamiltonian: "-phi*cos(3*t)",
    domain: { x: [0, 1] },
    cells: 4,
    initial: 1,
    exact: "exp(sin(3*t)/3)",
    time: 0.7,
  };
  const [coarse, fine] = await Promise.all(
    [0.02, 0.01].map((dt) => errorsOf(problem, { scheme: `upwind1+${stepper}`, dt })),
  );
  expect(log2(coarse.linf / fine.linf)).toBeCloseTo(order, 0);
});

describe("the default steps", () => {
  const circle = { domain: { x: [0, "2*pi"] }, boundary: "periodic", cells: 100, time: 1 };

  test.each([
    ["a speed that starts at zero", "t^2 * phi_x", "sin(x - t^3/3)", 1e-6],
    [
      "a speed that switches",
      "if(t < 0.37, 1, -2) * phi_x",
      "sin(x - min(t, 0.37) + 2*max(t - 0.37, 0))",
      2e-5,
    ],
    ["a brief pulse", "100 / cosh(200*(t - 0.4))^2 * phi_x", "sin(x - (tanh(200*(t - 0.4)) + 1)/2)", 1e-5],
    ["a fast source and no speed", "-cos(60*t)", "sin(x) + sin(60*t)/60", 1e-8],
    ["fast decay and no speed", "5*phi", "sin(x) * exp(-5*t)", 1e-7],
  ])("follow %s", async (_, hamiltonian, exact, tolerance) => {
    const solution = await solve({ ...circle, hamiltonian, initial: "sin(x)", exact });
    expect(solution.report.errors.linf).toBeLessThan(tolerance);
    expect(solution.time).toBe(1);
  });

  test("keep the order when a force sets flat data moving", async () => {
    const problem = { ...circle, hamiltonian: "phi_x^2/2 + sin(x)", initial: 0 };
    const reference = await solve(problem, { cells: 800, dt: 2e-4 });
    const exact = (point) => reference.at(point);
    const [coarse, fine] = await Promise.all(
      [100, 200].map((cells) => errorsOf({ ...problem, exact }, { cells })),
    );
    expect(coarse.linf).toBeLessThan(1e-4);
    expect(log2(coarse.l1 / fine.l1)).toBeGreaterThan(2.8);
  });

  test("a fixed step that divides the time takes no extra step", async () => {
    expect((await solve(burgers, { cells: 8, time: 0.3, dt: 0.003 })).report).toMatchObject({
      steps: 100,
      stages: 300,
      time: 0.3,
    });
  });
});

describe("boundaries", () => {
  const exact = "sin(x - t) * cos(y + t/2)";
  const wave = {
    hamiltonian: "phi_x - phi_y/2",
    domain: { x: [0, 2], y: [-1, 2] },
    initial: exact,
    exact,
    time: 3,
  };

  test("given values keep at least fourth order, and hold exactly", async () => {
    const problem = { ...wave, boundary: { value: exact } };
    expect(await orderOf(problem, { x: 20, y: 25 })).toBeGreaterThan(3.9);
    expect((await solve(problem, { cells: 10 })).at([0, 0.2])).toBeCloseTo(sin(-3) * cos(1.7), 13);
  });

  test("given slopes and open ends keep second order", async () => {
    const boundary = {
      x: [{ slope: "cos(x - t) * cos(y + t/2)" }, "outflow"],
      y: ["extrapolate", { slope: "-sin(x - t) * sin(y + t/2)" }],
    };
    expect(await orderOf({ ...wave, boundary }, { x: 20, y: 25 })).toBeGreaterThan(1.9);
  });

  test("a wall is a mirror", async () => {
    const even = { ...burgers, hamiltonian: "phi_x^2/2", time: 0.3 };
    const half = await solve({ ...even, domain: { x: [0, 1] }, boundary: "wall", cells: 20 });
    const whole = await solve({ ...even, cells: 40 });
    half.axes[0].nodes.forEach((x, i) => expect(half.values[i]).toBeCloseTo(whole.at([x]), 12));
  });

  test("a value at both ends gives the distance to them", async () => {
    const problem = {
      hamiltonian: "abs(phi_x) - 1",
      domain: { x: [-1, 1] },
      boundary: { value: 0 },
      initial: 0,
      time: 20,
    };
    expect((await errorsOf({ ...problem, exact: "1 - abs(x)" }, { cells: 101 })).linf).toBeLessThan(0.005);
  });

  test.each([1, 2, 3, 4, 5, 6])("a plane passes through open ends in %iD", async (dimensions) => {
    const names = [..."abcdef"].slice(0, dimensions);
    const sum = (term) => names.map((name, k) => term(name, k + 1)).join(" + ");
    const plane = `${sum((name, k) => `${k}*${name}`)} - t*(${sum((_, k) => `${k}^3`)})`;
    const domain = Object.fromEntries(names.map((name, k) => [name, [-k, 1]]));
    const cells = Object.fromEntries(names.map((name, k) => [name, 2 + (k % 3)]));
    const problem = {
      hamiltonian: sum((name, k) => `${k}*phi_${name}^2`),
      domain,
      cells,
      initial: plane,
      exact: plane,
      time: 0.02,
    };
    expect((await errorsOf(problem)).linf).toBeLessThan(1e-12);
  });
});

test.each([
  ["(abs(phi_x)^3 + abs(phi_y)^3)^(1/3)", (c, s) => Math.cbrt(Math.abs(c) ** 3 + Math.abs(s) ** 3)],
  [
    "hypot(phi_x, phi_y) * (1 + 0.05*cos(4*atan2(phi_y, phi_x)))",
    (c, s) => 1 + 0.05 * cos(4 * Math.atan2(s, c)),
  ],
  ["(phi_x^2 + 2*phi_y^2) / sqrt(phi_x^2 + phi_y^2 + 1e-20)", (c, s) => c * c + 2 * s * s],
])("a front under %s, which intervals cannot bound, takes Wulff's shape", async (speed, support) => {
  const problem = {
    hamiltonian: `(1 + 2*t) * (${speed})`,
    domain: { x: [-1.5, 1.5], y: [-1.5, 1.5] },
    initial: "hypot(x, y) - 0.4",
  };
  const solution = await solve(problem, { time: 0.2, cells: 60 });
  const normals = Array.from({ length: 3600 }, (_, i) => [cos((i * PI) / 1800), sin((i * PI) / 1800)]);
  for (const [x, y] of [
    [0.7, 0],
    [0.5, 0.5],
    [-0.3, 0.8],
  ])
    expect(solution.at([x, y])).toBeCloseTo(
      Math.max(...normals.map(([c, s]) => c * x + s * y - 0.24 * support(c, s))) - 0.4,
      3,
    );
});
