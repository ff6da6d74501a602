import { join } from "node:path";
import { solve } from "hjkit";
import { describe, expect, test } from "vitest";

const line = { x: [-1, 1] };

/** The mean and the largest error, against an answer that the run has not seen. */
function errorsOf(solution, answer) {
  const [axis] = solution.axes;
  const errors = Array.from(solution.values, (value, i) => Math.abs(value - answer(axis.nodes[i])));
  return { mean: errors.reduce((a, b) => a + b) / errors.length, largest: Math.max(...errors) };
}

/** The least of a sine within a distance of 1. */
const erodedSine = (x) =>
  Math.abs(x - 1.5 * Math.PI) <= 1 ? -1 : Math.min(Math.sin(x - 1), Math.sin(x + 1));

const sine = (size, length) => ({
  hamiltonian: "abs(phi_x)",
  domain: { x: [0, 2 * Math.PI * length] },
  boundary: "periodic",
  initial: `${size}*sin(x/${length})`,
  time: length,
  cells: 640,
});

describe("the default is right, and says nothing,", () => {
  test.each([
    ["on data of size 1e-6", 1e-6, 1],
    ["with x in metres", 1, 1e4],
  ])("%s", async (_, size, length) => {
    const solution = await solve(sine(size, length));
    expect(errorsOf(solution, (x) => size * erodedSine(x / length)).largest).toBeLessThan(1e-4 * size);
    expect(solution.report.warnings).toBeUndefined();
  });

  async function errorAtKink(slope, cells) {
    const solution = await solve({
      hamiltonian: "if(abs(phi_x) < 0.25, 1 + cos(2*pi*phi_x), 1)",
      domain: line,
      initial: `-abs(x) - ${slope}*max(x - 0.9, 0)`,
      time: 0.1,
      cells,
    });
    expect(solution.report.warnings).toBeUndefined();
    return Math.abs(solution.at([0]) + 0.2);
  }

  test("at a non-convex kink far from a steep ramp", async () => {
    expect(await errorAtKink(300, 1601)).toBeLessThan(2e-3);
  });

  test.each([101, 401])("and on %d cells the ramp makes no difference", async (cells) => {
    const alone = await errorAtKink(0, cells);
    for (const slope of [30, 300, 1e5]) expect(await errorAtKink(slope, cells)).toBeLessThan(1.2 * alone);
  });

  test("away from the tip of a cone, where the guard has no business", async () => {
    const speed = "(phi_x^2 + 2*phi_y^2) / sqrt(phi_x^2 + phi_y^2 + 1e-20)";
    const domain = { x: [-1.5, 1.5], y: [-1.5, 1.5] };
    const cone = { hamiltonian: speed, domain, initial: "hypot(x, y)", time: 0.24, cells: 120 };
    const [guarded, plain] = [await solve(cone), await solve(cone, { scheme: "weno5", crossCheck: false })];
    expect(guarded.at([-0.3, 0.8])).toBeCloseTo(plain.at([-0.3, 0.8]), 6);
  });

  test.each([1, -1])("or says so, where a long run spreads a sharp extreme: sign %d", async (sign) => {
    const arches = {
      hamiltonian: `${sign} * phi_x^2 / 2`,
      domain: line,
      boundary: "periodic",
      initial: `${sign} * abs(sin(pi*x/2))`,
      time: 2,
    };
    const [missed, met] = [await solve(arches, { cells: 101 }), await solve(arches, { cells: 100 })];
    // By Hopf and Lax, phi stays 0 at x = 0.
    expect(Math.abs(missed.at([0]))).toBeGreaterThan(0.01);
    expect(missed.report.warnings).toEqual([expect.stringMatching(/lies between nodes.*miss it by 0.016/)]);
    expect(Math.abs(met.at([0]))).toBeCloseTo(0.013, 2);
    expect(met.report.warnings).toEqual([expect.stringMatching(/tip of a kink at x = 0.*about 0.013/)]);
  });

  test("or says so, on data too small for f32", async () => {
    const tiny = {
      hamiltonian: "phi_x",
      domain: line,
      boundary: "periodic",
      initial: "1e-20*abs(x)",
      time: 1,
    };
    const { report } = await solve(tiny, { cells: 64, precision: "f32" });
    expect(report.warnings).toEqual([expect.stringMatching(/too little for f32/)]);
  });

  test.each([300, 3000])("in f32 on data near %d", async (offset) => {
    const burgers = { hamiltonian: "(phi_x + 1)^2/2", domain: line, boundary: "periodic", time: 0.3 };
    const hopfLax = (x) => {
      const costs = Array.from({ length: 4001 }, (_, i) => {
        const speed = -3 + (8 * i) / 4000;
        return -Math.cos(Math.PI * (x - 0.3 * speed)) + 0.3 * (speed ** 2 / 2 - speed);
      });
      return offset + Math.min(...costs);
    };
    const posed = { ...burgers, initial: `${offset} - cos(pi*x)`, cells: 1600 };
    const solution = await solve(posed, { precision: "f32" });
    expect(errorsOf(solution, hopfLax).largest).toBeLessThan(7e-4);
    expect(solution.report.warnings).toBeUndefined();
  });

  test("on the distance from the boundary of a plate from Gmsh", async () => {
    const solution = await solve({
      hamiltonian: "hypot(phi_x, phi_y) - 1",
      mesh: { file: join(import.meta.dirname, "../fixtures/plate.msh") },
      boundary: { value: 0 },
      initial: 0,
      time: "steady",
    });
    for (const corner of [
      [3.7, 96.3],
      [3.7, 3.7],
      [196.3, 3.7],
      [196.3, 96.3],
    ])
      // The triangles are 5 wide.
      expect(Math.abs(solution.at(corner) - 3.7)).toBeLessThan(1);
    expect(solution.report.warnings).toBeUndefined();
  });
});

const step = { hamiltonian: "abs(phi_x)", domain: line, initial: "if(abs(x) < 0.3, -1, 1)", time: 0.3 };

test("the default converges from a step", async () => {
  const runs = await Promise.all([101, 401].map((cells) => solve({ ...step, cells })));
  const [coarse, fine] = runs.map((run) => errorsOf(run, (x) => (Math.abs(x) < 0.6 ? -1 : 1)).mean);
  expect(fine).toBeLessThan(Math.min(0.025, coarse / 2));
});

describe("a problem without an answer", () => {
  test.each([undefined, "hweno5", "central-hweno5-lw3", "hu-shu-p2", "cheng-shu-p2"])(
    "warns where waves enter an open end, with the scheme %s",
    async (scheme) => {
      const posed = { hamiltonian: "phi_x", domain: line, initial: "sin(pi*x)", time: 1, cells: 200 };
      const { report } = await solve(posed, { scheme });
      expect(report.warnings.join()).toMatch(/waves enter through the open boundary at x = -1/);
    },
  );

  test("does not warn of an open end that only a straight line enters", async () => {
    const posed = { hamiltonian: "phi_x", domain: line, initial: "2*x", time: 1, cells: 50 };
    expect((await solve(posed)).report.warnings).toBeUndefined();
  });

  const withSource = (source) => ({
    hamiltonian: `phi_x - ${source}`,
    domain: line,
    boundary: "periodic",
    initial: "cos(pi*x)",
    time: 2,
    cells: 80,
  });

  test.each([
    ["1/(1 - t)", /infinite at t = 1,/],
    ["1/(t - 0.7)^2", /infinite at t = 0.7,/],
    ["tan(t)", /infinite at t = 1.57/],
  ])("stops at the pole of %s", async (source, message) => {
    await expect(solve(withSource(source))).rejects.toThrow(message);
  });
});

describe("a scheme that is unsound as printed says where it went wrong:", () => {
  const differs = /differs from the default scheme by .* near x = |the equation keeps it between/;

  test("ader-dg-p3 on two merging circles", async () => {
    const { report } = await solve({
      hamiltonian: "hypot(phi_x, phi_y) + 0.143*phi_x - 0.006*phi_y",
      domain: { x: [-1, 1], y: [-1, 1] },
      initial: "min(hypot(x + 0.378, y - 0.285) - 0.113, hypot(x + 0.352, y + 0.187) - 0.164)",
      time: 0.269,
      cells: 96,
      scheme: "ader-dg-p3",
    });
    expect(report.warnings.join()).toMatch(/phi is .* at x = .* keeps it between -0.164 and/);
  });

  const long = {
    hamiltonian: "(phi_x + 0.541)^4/4",
    domain: line,
    boundary: "periodic",
    initial: "0.443*sin(pi*x + 4.778)",
    time: 2.79,
    cells: 128,
  };

  test("cheng-shu-p2 on a long convex run, where cheng-wang-p2 is right and silent", async () => {
    expect((await solve(long, { scheme: "cheng-shu-p2" })).report.warnings.join()).toMatch(differs);
    expect((await solve(long, { scheme: "cheng-wang-p2" })).report.warnings).toBeUndefined();
  });

  test.each(["hweno5", "li-shu-p2", "cheng-wang-p2"])("%s from a step", async (scheme) => {
    const { report } = await solve({ ...step, cells: 101, scheme });
    expect(report.warnings.join()).toMatch(differs);
  });

  test("hu-shu-p1 on a standing kink, at a finite time", async () => {
    const { report } = await solve({
      hamiltonian: "hypot(phi_x, phi_y) - 1",
      domain: { x: [-1, 1], y: [-1, 1] },
      mesh: { annulus: { radii: [0.5, 1] } },
      boundary: { value: "hypot(x, y) - 0.5" },
      initial: "x^2 + y^2 - 1/4",
      time: 3,
      cells: 18,
      scheme: "hu-shu-p1",
    });
    expect(report.warnings.join()).toMatch(differs);
  });

  test.each(["linear5", "weno-zq", "weno-k", "aweno-k"])(
    "%s on a flat minimum that sits on a node",
    async (scheme) => {
      const solution = await solve(sine(1, 1), { scheme });
      expect(solution.report.warnings.join()).toMatch(differs);
    },
  );
});

describe("crossCheck: false", () => {
  const nonConvex = {
    hamiltonian: "-cos(phi_x + 1)",
    domain: line,
    boundary: "periodic",
    initial: "-cos(pi*x)",
    time: 0.05,
    cells: 80,
    scheme: "li-shu-p2",
  };

  test("brings back the doubts that the comparison clears", async () => {
    expect((await solve(nonConvex)).report.warnings).toBeUndefined();
    expect((await solve(nonConvex, { crossCheck: false })).report.warnings.join()).toMatch(/convex/);
  });
});

test("onStep's result works apart from its object", async () => {
  let first;
  await solve({ ...step, cells: 10 }, { onStep: ({ result }) => void (first ??= result().fields.phi[5]) });
  expect(first).toBe(-1);
});

describe("the default says that its grid is too coarse", () => {
  test.each([
    [
      "for the tip of a kink that spreads",
      { hamiltonian: "(phi_x - 0.5)^2/2", boundary: "periodic", initial: "abs(sin(pi*x/2))", time: 2 },
      "the tip of a kink at x = 0",
    ],
    [
      "for a wave that steepens at an interface",
      {
        hamiltonian: "if(x < -0.464, 0.4, 2)*abs(phi_x)",
        boundary: "wall",
        initial: "clamp(sin(pi*(x + 1.27)), -0.4, 0.4)",
        time: 0.24,
      },
      "H jumps with position",
    ],
  ])("%s, and not on a finer one", async (_, keys, words) => {
    expect((await solve({ ...keys, domain: line, cells: 200 })).report.warnings.join()).toContain(words);
    expect((await solve({ ...keys, domain: line, cells: 1200 })).report.warnings).toBeUndefined();
  });
});
