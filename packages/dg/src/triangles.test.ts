import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { solve } from "hjkit";

const SQUARE = { domain: { x: [-1, 1], y: [-1, 1] }, mesh: "triangles" };
const run = (problem, scheme) => solve({ ...SQUARE, ...problem }, { scheme, backend: "wasm", threads: 1 });
const errorsOf = async (problem, scheme) => (await run(problem, scheme)).report.errors;

async function orderOf(problem, scheme, coarse = 6) {
  const errorOn = async (cells) => (await errorsOf({ ...problem, cells }, scheme)).l1;
  return Math.log2((await errorOn(coarse)) / (await errorOn(2 * coarse)));
}

const wave = "sin(2*(x - t) + y - t/2)";
const slope = wave.replace("sin", "cos");
const CARRIED = { hamiltonian: "phi_x + phi_y/2", initial: wave, exact: wave, time: 1 };

test.each([
  [
    "values and outflow",
    "li-shu-p2",
    { x: [{ value: wave }, "outflow"], y: [{ value: wave }, "outflow"] },
    1.7,
  ],
  ["slopes along the axes", "lw-dg-p2", { x: { slope: `2*${slope}` }, y: { slope } }, 1.7],
])("%s keep the order of %s", async (_, scheme, boundary, least) => {
  expect(await orderOf({ ...CARRIED, boundary }, scheme)).toBeGreaterThan(least);
});

test("a ripple does not grow where waves enter through an open side", async () => {
  const problem = { ...CARRIED, mesh: { disk: { radius: 1 } }, cells: 8, time: 6 };
  const { linf } = await errorsOf(
    { ...problem, initial: "x + sin(5*x + 3*y)/1000", exact: "x - t" },
    "li-shu-p2",
  );
  expect(linf).toBeLessThan(0.05);
});

test("a boundary named in a Gmsh file gives the distance from a hole", async () => {
  const file = fileURLToPath(new URL("../../mesh/fixtures/plate-41.msh", import.meta.url));
  const exact = "hypot(x, y) - 0.4";
  const problem = { hamiltonian: "hypot(phi_x, phi_y) - 1", initial: "x^2 + y^2 - 0.16", exact, time: 2 };
  const solution = await solve(
    { ...problem, mesh: { file }, boundary: { hole: { value: exact } } },
    { scheme: "hu-shu-p2", backend: "wasm", threads: 1 },
  );
  expect(solution.report.errors.linf).toBeLessThan(0.02);
  expect(solution.at([0.6, 0.45])).toBeCloseTo(0.35, 1.7);
  expect(solution.gradient([0.6, 0.45])).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.6, 1)]);
});

test("a kink at a boundary value leaves with the waves", async () => {
  const exact = "hypot(x, y) - 0.5";
  const problem = { hamiltonian: "hypot(phi_x, phi_y) - 1", initial: "x^2 + y^2 - 1/4", exact, time: 3 };
  const ring = { mesh: { annulus: { radii: [0.5, 1] } }, boundary: { value: exact }, cells: 12 };
  expect((await errorsOf({ ...problem, ...ring }, "li-shu-p2")).linf).toBeLessThan(0.005);
});

const HEAT = {
  hamiltonian: "0.3*phi_x - 0.1*(phi_x_x + phi_x_y + phi_y_y)",
  boundary: "periodic",
  initial: "sin(pi*(x + y)) + cos(pi*y)",
  exact: "exp(-0.3*pi^2*t)*sin(pi*(x - 0.3*t + y)) + exp(-0.1*pi^2*t)*cos(pi*y)",
  time: 0.1,
};

test("second derivatives keep the order", async () => {
  expect(await orderOf(HEAT, "li-shu-p2")).toBeGreaterThan(1.7);
});

test.each([
  ["hu-shu-p1", /hu-shu-p1 takes no second derivatives on triangles/],
  ["cheng-shu-p2", /works on a grid/],
])("%s refuses them", async (scheme, message) => {
  await expect(run({ ...HEAT, cells: 6 }, scheme)).rejects.toThrow(message);
});

test.each(["li-shu-p2+minmod-limiter", "lw-dg-p2+weno-limiter"])(
  "%s keeps slopes within their range at a kink",
  async (scheme) => {
    const problem = {
      hamiltonian: "phi_x + phi_y/2",
      boundary: "periodic",
      initial: "abs(mod(x + y, 2) - 1)",
      cells: 10,
      time: 0.2,
    };
    async function steepest(name) {
      const { axes, gradient } = await run(problem, name);
      const slopes = [...axes[0].nodes].flatMap((x, i) => gradient([x, axes[1].nodes[i]]));
      return Math.max(...slopes.map(Math.abs));
    }
    const [limited, free] = [await steepest(scheme), await steepest(scheme.split("+")[0])];
    expect(limited - 1).toBeLessThan((free - 1) / 2);
  },
);

test("the WENO limiter keeps third order where it rebuilds smooth data", async () => {
  const smooth = { ...CARRIED, boundary: "periodic", initial: "sin(pi*x) + cos(pi*y)", time: 0.02 };
  const exact = "sin(pi*(x - t)) + cos(pi*(y - t/2))";
  expect(await orderOf({ ...smooth, exact }, "lw-dg-p3+weno-limiter", 10)).toBeGreaterThan(2.7);
});
