import { describe, expect, test } from "vitest";
import { area, parseProblemFile, project, reach, slice, solve } from "hjkit";

const QUICK = { backend: "wasm", threads: 1 };
const run = (problem, options) => reach(problem, { ...QUICK, ...options });

function sampler(seed) {
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  return (...ranges) => ranges.map(([lower, upper]) => lower + (upper - lower) * random());
}

/** A point that moves at up to unit speed in any direction. */
const WALKER = {
  dynamics: { x: "u", y: "v" },
  control: { goal: "reach", ball: { inputs: ["u", "v"], radius: 1 } },
  target: "hypot(x, y) - 0.5",
  domain: { x: [-2, 2], y: [-2, 2] },
  cells: 50,
  time: 0.6,
};
const LINE = { domain: { x: [-3, 3] }, cells: 300, time: 1, target: "abs(x) - 0.5" };

/** The ends of a set on a line. */
function endsOf({ solution: { values, axes } }) {
  const [{ nodes, spacing }] = axes;
  const ends = [...values.keys()].filter((i) => i && values[i - 1] <= 0 !== values[i] <= 0);
  return ends.map(
    (i) => Number((nodes[i] - (spacing * values[i]) / (values[i] - values[i - 1])).toFixed(2)) + 0,
  );
}

describe("sets with known ends", () => {
  const drift = { dynamics: { x: "1.5 + u" }, control: { goal: "reach", box: { u: [-0.5, 0] } } };
  const wind = { dynamics: { x: "u + d" }, disturbance: { box: { d: [-0.25, 0.25] } } };
  const steer = (goal) => ({ control: { goal, box: { u: [-0.5, 0.5] } } });

  test.each([
    ["a backward tube", drift, [-2, 0.5]],
    ["a backward set", { ...drift, reachable: "set" }, [-2, -0.5]],
    ["a forward tube", { ...drift, direction: "forward" }, [-0.5, 2]],
    ["a forward set", { ...drift, direction: "forward", reachable: "set" }, [0.5, 2]],
    ["reaching against a wind", { ...wind, ...steer("reach") }, [-0.75, 0.75]],
    ["avoiding against a wind", { ...wind, ...steer("avoid"), reachable: "set" }, [-0.25, 0.25]],
    ["an obstacle in the way", { ...drift, obstacles: "abs(x + 1.2) - 0.2" }, [-1, 0.5]],
    [
      "a union of targets",
      { ...drift, target: ["abs(x - 2) - 0.2", "abs(x + 1) - 0.1"] },
      [-2.6, -0.9, 0.3, 2.2],
    ],
    ["a target that comes nearer", { ...drift, target: "abs(x + t) - 0.5", time: 0.8 }, [-2.5, 0.5]],
    ["a speed that changes", { dynamics: { x: "if(t < 0.5, 2, -1)" } }, [-1.5, 0.5]],
    ["the same, forwards", { dynamics: { x: "if(t < 0.5, 2, -1)" }, direction: "forward" }, [-0.5, 1.5]],
    [
      "an obstacle that runs ahead",
      { ...drift, obstacles: "abs(x + 1.2 - 1.25*t) - 0.1" },
      [-2, -1.3, -1.1, 0.5],
    ],
    ["a discount", { ...drift, discount: 2 }, [-2, 0.5]],
    [
      "convergence",
      {
        dynamics: { x: "x + u" },
        control: { goal: "reach", box: { u: [-1, 1] } },
        time: "steady",
        discount: { rate: 0.1, toward: 2.5 },
      },
      [-1, 1].map((side) => side * (1 - (2.5 / 3) ** 10)),
    ],
  ])("%s", async (_, keys, ends) => {
    expect(endsOf(await run({ ...LINE, ...keys }))).toEqual(ends.map((end) => expect.closeTo(end, 1.6)));
  });

  test("a discount fades the values at its rate", async () => {
    const { value } = await run({ ...LINE, ...drift, discount: 0.5 });
    expect(value([-2.7])).toBeCloseTo(0.7 * Math.exp(-0.5), 4);
  });

  test("a run stops when the tube has converged, also on an obstacle", async () => {
    const braking = {
      dynamics: { x: "v", v: "u" },
      control: { goal: "avoid", box: { u: [-1, 1] } },
      target: "1 - x",
      domain: { x: [-2, 2], v: [-2, 2] },
      cells: 30,
      time: "steady",
    };
    const { value, solution } = await run(braking);
    expect(value([-0.4, 1.2])).toBeCloseTo(1.4 - 0.72, 1.7);
    expect(solution.time).toBeLessThan(60);
    expect(endsOf(await run({ ...LINE, ...drift, obstacles: "abs(x + 1.2) - 0.2", time: "steady" }))).toEqual(
      [-1, 0.5],
    );
  });

  test("an inflow boundary invents no part of the set", async () => {
    // A straight line through the last values would reach zero beyond the right end.
    const keys = { ...LINE, dynamics: { x: 1 }, target: "min(abs(x) - 0.5, 3.4 - x)" };
    expect(endsOf(await run(keys))).toEqual([-1.5, 0.5]);
    expect(endsOf(await run({ ...keys, boundary: "outflow" }))).toEqual([-1.5, 0.5, 2.4]);
    // Where the set meets the edge, values must not sink below any that the target has.
    const { solution } = await run({ ...WALKER, cells: 30, time: 3 });
    expect(Math.min(...solution.values)).toBeGreaterThan(-0.55);
  });
});

test("a ball of controls gives its value, gradient, control and history", async () => {
  const walker = await run(WALKER, { history: 6 });
  expect(walker.value([0.9, -1.2])).toBeCloseTo(0.4, 4);
  expect(walker.value([0.9, -1.2], 0.25)).toBeCloseTo(0.65, 4);
  expect(walker.gradient([0.9, -1.2])).toEqual([expect.closeTo(0.6, 3), expect.closeTo(-0.8, 3)]);
  expect(walker.control([0.9, -1.2])).toEqual({ u: expect.closeTo(-0.6, 3), v: expect.closeTo(0.8, 3) });
  expect([walker.history.length, area(walker.solution)]).toEqual([7, expect.closeTo(Math.PI * 1.21, 1.5)]);
  expect(() => walker.value([3, 0])).toThrow(/outside the domain/);
  expect(() => walker.timeToReach([0, 0])).toThrow(/timeToReach: true/);
});

test("at zero gradient the inputs are at their centres, and without history there is none", async () => {
  const ball = { inputs: ["u", "v"], radius: 1, centre: [0.5, 0] };
  const keys = {
    dynamics: { x: "u + w", y: "v" },
    control: { goal: "reach", ball, box: { w: [1, 3] } },
    target: 0,
  };
  const flat = await run({ ...WALKER, ...keys, cells: 8 });
  expect([flat.control([0.1, 0.2]), flat.history.length]).toEqual([{ u: 0.5, v: 0, w: 2 }, 1]);
  expect(() => flat.value([0, 0], 0.1)).toThrow(/`history`/);
});

describe("the double integrator", () => {
  const problem = {
    dynamics: { x: "v", v: "u" },
    control: { goal: "reach", box: { u: [-1, 1] } },
    domain: { x: [-2, 2], v: [-2, 2] },
    timeToReach: true,
    time: 2,
  };

  test("its time to reach converges to the closed form", async () => {
    const least = (x, v) =>
      ((side) => side * v + 2 * Math.sqrt(side * x + (v * v) / 2))(Math.sign(x + (v * Math.abs(v)) / 2));
    // The target is the set of states within 1.2 of the origin in time.
    const target = "abs(x + 0.6*v) + v^2/4 - 0.36";
    const errorOn = async (cells) => {
      const { timeToReach } = await run({ ...problem, target, cells });
      const draw = sampler(3);
      const states = Array.from({ length: 300 }, () => draw([-1, 1], [-1, 1])).filter(
        (state) => least(...state) < 3,
      );
      expect(timeToReach([1.9, 1.9])).toBe(Infinity);
      const errors = states.map((state) => Math.abs(timeToReach(state) - Math.max(least(...state) - 1.2, 0)));
      // The time has an infinite slope at the switching curve, so the worst tenth is left out.
      return errors.sort((a, b) => a - b)[Math.floor(0.9 * errors.length)];
    };
    const [coarse, fine] = [await errorOn(40), await errorOn(100)];
    expect(fine).toBeLessThan(Math.min(coarse / 1.5, 0.02));
  });

  test.each(["tube", "set"])(
    "rollouts round an obstacle agree with the sign of the value, for a %s",
    async (reachable) => {
      const keys = {
        reachable,
        target: "hypot(x, v) - 0.6",
        obstacles: "hypot(x + 1, v - 0.6) - 0.3",
        cells: 60,
        time: 1.5,
      };
      const { value, trajectory } = await run({ ...problem, ...keys }, { history: 30 });
      const draw = sampler(5);
      const states = Array.from({ length: 150 }, () => draw([-1.6, 1.6], [-1.4, 1.4])).filter(
        (state) => Math.abs(value(state)) > 0.05,
      );
      const inside = states.map((state) => value(state) < 0);
      expect(Math.min(inside.filter(Boolean).length, inside.filter((is) => !is).length)).toBeGreaterThan(20);
      expect(states.map((state) => trajectory(state).end === "target")).toEqual(inside);
    },
  );
});

describe("Air3D", () => {
  const text = `
dynamics: { x: -5 + 5*cos(psi) + a*y, y: 5*sin(psi) - a*x, psi: b - a }
control: { goal: avoid, box: { a: [-1, 1] } }
disturbance: { box: { b: [-1, 1] } }
target: sqrt(x^2 + y^2) - 5
domain: { x: [-6, 20], y: [-10, 10], psi: [0, 2*pi] }
boundary: { psi: periodic }
cells: { x: 50, y: 39, psi: 50 }
time: 2.8`;
  let solved;
  const tube = () => (solved ??= reach(parseProblemFile(text), { scheme: "weno5+lf+ssprk3", threads: 1 }));
  const draw = sampler(7);
  const states = Array.from({ length: 120 }, () => draw([0, 18], [-8, 8], [0, 6.28]));

  test("the tube holds as many nodes as that of ToolboxLS", async () => {
    const { values } = (await tube()).solution;
    expect(values.length).toBe(102000);
    expect(Math.abs(values.filter((value) => value <= 0).length / 26460 - 1)).toBeLessThan(0.002);
  });

  test("the pursuer wins from inside, and only from there", async () => {
    const { value, trajectory } = await tube();
    const clear = states.filter((state) => Math.abs(value(state)) > 0.3);
    expect(clear.map((state) => trajectory(state).end === "target")).toEqual(
      clear.map((state) => value(state) < 0),
    );
  });

  test.each([[{ margin: 0.3 }], [{ margin: 0.3, gain: 3 }]])(
    "the filter %j saves a pilot who flies straight",
    async (options) => {
      const { value, trajectory, filter } = await tube();
      const doomed = states.filter(
        (state) => value(state) > 0.6 && trajectory(state, { control: () => ({ a: 0 }) }).end === "target",
      );
      expect(doomed.length).toBeGreaterThan(5);
      for (const state of doomed)
        expect(trajectory(state, { control: (at) => filter(at, { a: 0 }, options) }).end).not.toBe("target");
      expect(filter([18, 9, 0], { a: 0.25 }, options)).toEqual({ a: 0.25 });
      expect(() => filter([18, 9, 0], { b: 0 }, options)).toThrow(/for each of a/);
    },
  );

  test("slices lie between the two projections", async () => {
    const { solution } = await tube();
    const [some, all, cut] = [
      project(solution, ["x", "y"]),
      project(solution, ["x", "y"], "all"),
      slice(solution, { psi: Math.PI }),
    ];
    expect(
      cut.values.every((value, i) => value >= some.values[i] - 1e-9 && value <= all.values[i] + 1e-9),
    ).toBe(true);
    // At equal headings the pursuer gains nothing, so only the target is inside for all.
    expect(area(all)).toBeCloseTo(25 * Math.PI, 0);
    expect(project(solution, ["y", "x"]).at([2, 9])).toBeCloseTo(some.at([9, 2]), 12);
    expect(() => slice(solution, { pso: 0 })).toThrow(/psi/);
  });
});

test.each([
  [{ dynamics: { x: "u^2", y: "v" } }, /dynamics.x: this is not affine in u; .*`hamiltonian`/],
  [{ dynamics: { x: "u*v", y: "v" } }, /not affine in u and v/],
  [{ dynamics: { x: "sign(u)", y: "v" } }, /not affine/],
  [{ dynamics: { x: "u" } }, /the rate of "y" is missing/],
  [{ dynamics: { x: "u", y: 1 } }, /do not use "v"/],
  [{ control: { ball: WALKER.control.ball } }, /say what the control wants/],
  [{ disturbance: { box: { u: [0, 1] } } }, /"u" already has a meaning/],
  [{ target: "x < 0" }, /not a test/],
  [{ target: "x - u" }, /cannot depend on "u"/],
  [{ discount: 1, time: "steady" }, /toward/],
  [{ scheme: "hu-shu-p1" }, /does not take `dynamics`/],
  [{ scheme: "weno5-lw3" }, /cannot be stepped/],
])("%j is refused", async (keys, message) => {
  await expect(solve({ ...WALKER, ...keys })).rejects.toThrow(message);
});

test("the default scheme converges on a game with kinks whose H is neither convex nor concave", async () => {
  // Hopf's formula: a maximum over the target's slopes, which is taken at a corner of H's pieces.
  const h = (p, q) => Math.abs(p + q / 2) - 1.2 * Math.abs(p - q) + 0.3 * p;
  const slopes = [
    [1, 1],
    [1, -1],
    [0.5, -1],
    [0, 0],
  ].flatMap(([p, q]) => [
    [p, q],
    [-p, -q],
  ]);
  const game = {
    dynamics: { x: "u + d - 0.3", y: "u/2 - d" },
    control: { goal: "reach", box: { u: [-1, 1] } },
    disturbance: { box: { d: [-1.2, 1.2] } },
    ...{ target: "abs(x) + abs(y) - 1", reachable: "set", time: 0.5, boundary: "outflow" },
    domain: { x: [-3, 3], y: [-3, 3] },
    exact: ([x, y], t) => Math.max(...slopes.map(([p, q]) => p * x + q * y - 1 - t * h(p, q))),
  };
  const [coarse, fine] = [
    await solve({ ...game, cells: 40 }, QUICK),
    await solve({ ...game, cells: 80 }, QUICK),
  ];
  expect(fine.report.scheme).toBe("weno5");
  expect(fine.report.errors.l1).toBeLessThan(Math.min(coarse.report.errors.l1 / 2, 0.005));
});

test("memory is checked before the run, with the history", async () => {
  const names = ["x", "y", "a", "b", "c", "d"];
  const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
  const huge = { ...WALKER, dynamics: { ...each(0), ...WALKER.dynamics }, domain: each([-1, 1]), cells: 39 };
  await expect(solve(huge)).rejects.toThrow(/needs .* GiB of memory/);
  await expect(run(WALKER, { history: 1000, memory: 2 ** 20 })).rejects.toThrow(/less history/);
});
