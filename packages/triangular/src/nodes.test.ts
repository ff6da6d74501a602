import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parseProblemFile, solve } from "hjkit";

const SQUARE = { domain: { x: [-1, 1], y: [-1, 1] }, mesh: "triangles" };
const run = (problem, options) => solve(problem, { backend: "wasm", threads: 1, ...options });

async function orderOf(problem, scheme, [coarse, fine] = [12, 24]) {
  const errorOn = async (cells) => (await run({ ...SQUARE, ...problem }, { scheme, cells })).report.errors.l1;
  return Math.log((await errorOn(coarse)) / (await errorOn(fine))) / Math.log(fine / coarse);
}

describe("boundaries", () => {
  const wave = "sin(2*(x - t) + y - t/2)";
  const carried = { hamiltonian: "phi_x + phi_y/2", initial: wave, exact: wave, time: 1.5 };
  const slope = wave.replace("sin", "cos");

  test.each([
    [
      "values and outflow",
      "tri-weno4",
      { x: [{ value: wave }, "outflow"], y: [{ value: wave }, "outflow"] },
      3.3,
    ],
    ["slopes along the axes", "tri-weno3", { x: { slope: `2*${slope}` }, y: { slope } }, 2.5],
  ])("%s keep a high order with %s", async (_, scheme, boundary, least) => {
    expect(await orderOf({ ...carried, boundary }, scheme)).toBeGreaterThan(least);
  });

  test("a plane turns exactly, though it enters through open sides", async () => {
    const turning = { hamiltonian: "x*phi_y - y*phi_x", initial: "x", exact: "x*cos(t) + y*sin(t)", time: 6 };
    expect((await run({ ...SQUARE, ...turning, cells: 12 })).report.errors.linf).toBeLessThan(1e-4);
  });

  test("no ripple grows along a wall around a hole", async () => {
    const { values } = await run({
      ...{ ...SQUARE, mesh: { annulus: { radii: [0.3, 1] }, seed: 2 }, cells: 12, time: 6 },
      ...{
        hamiltonian: "phi_x/10 - phi_y",
        initial: "1e-9*sin(40*x*y + 13*x)",
        boundary: { outer: { value: 0 }, inner: "wall" },
      },
    });
    expect(Math.max(...values.map(Math.abs))).toBeLessThan(1e-10);
  });

  test.each([
    [
      "heat between walls",
      {
        hamiltonian: "-(phi_x_x + 2*phi_y_y)/10",
        exact: "cos(pi*x)*sin(pi*y/2)*exp(-0.15*pi^2*t)",
        boundary: "wall",
      },
    ],
    [
      "heat in a disk with a normal slope",
      {
        hamiltonian: "-(phi_x_x + phi_y_y)/10",
        exact: "exp(x + t/10)",
        boundary: { slope: "x*exp(x + t/10)" },
        mesh: { disk: { radius: 1 } },
      },
    ],
    [
      "circles that shrink by curvature",
      {
        hamiltonian: "-curvature*hypot(phi_x, phi_y)",
        exact: "sqrt(x^2 + y^2 + 0.1 + 2*t)",
        boundary: { value: "sqrt(x^2 + y^2 + 0.1 + 2*t)" },
      },
    ],
  ])("%s: second order", async (_, problem) => {
    expect(await orderOf({ ...problem, initial: problem.exact, time: 0.2 })).toBeGreaterThan(1.6);
  });
});

describe("a Gmsh file", () => {
  const path = fileURLToPath(new URL("../../mesh/fixtures/plate.yaml", import.meta.url));
  const text =
    "hamiltonian: hypot(phi_x, phi_y) - 1\nmesh: { file: plate-41-binary.msh }\nboundary: { hole: { value: 'hypot(x, y) - 0.4' } }\ninitial: x^2 + y^2\ntime: steady\n";
  const file = (from = "", to = "") => parseProblemFile(text.replace(from, to), path);

  test("is found beside the problem file, and gives the distance from its hole", async () => {
    const solution = await run(file("msh }", "msh, refine: 1 }"));
    expect(solution.triangles.mesh.triangleCount).toBe(4 * 141);
    expect(solution.at([0.6, -0.8])).toBeCloseTo(0.6, 2);
    expect(
      Math.hypot(...solution.gradient([0.6, -0.8]).map((slope, k) => slope - [0.6, -0.8][k])),
    ).toBeLessThan(0.02);
    expect(() => solution.at([0, 0.1])).toThrow(/outside the mesh/);
  });

  test.each([
    ["plate-41-binary", "absent", /plate.yaml:2:\d+: mesh.file: cannot read .*absent.msh/],
    ["plate-41-binary.msh", "plate.geo", /plate.geo: this is not a Gmsh mesh/],
    ["hole:", "hol:", /plate.yaml:3:\d+: .*did you mean "hole"/],
    ["time:", "cells: 10\ntime:", /can only be split: give 9, 18, 36/],
    ["time:", "domain: { x: [0, 1], y: [-1, 1] }\ntime:", /domain.x: the mesh reaches from -1 to 1/],
  ])("with %s as %j is refused", async (from, to, message) => {
    await expect(run(file(from, to))).rejects.toThrow(message);
  });
});

describe("solutions", () => {
  const cubic = "x^3 - 2*x*y^2 + y";
  test.each(["tri-weno3", "tri-hweno3"])("%s interpolates a cubic exactly", async (scheme) => {
    const { at, gradient } = await run(
      { ...SQUARE, hamiltonian: "phi_x", initial: cubic, time: 0, cells: 8 },
      { scheme },
    );
    expect(at([0.2, -0.1])).toBeCloseTo(0.008 - 0.004 - 0.1, 8);
    gradient([0.2, -0.1]).forEach((slope, k) => expect(slope).toBeCloseTo([0.1, 1.08][k], 8));
  });

  const wave = {
    ...SQUARE,
    hamiltonian: "hypot(phi_x, phi_y)",
    initial: "sin(pi*x)*cos(pi*y)",
    boundary: "periodic",
    time: 0.02,
    cells: 8,
  };
  test("threads change nothing, and single precision little", async () => {
    const fine = { ...wave, mesh: { triangles: "regular" }, cells: 48 };
    const { values } = await run(fine);
    expect((await run(fine, { threads: 2 })).values).toEqual(values);
    const single = await run(fine, { precision: "f32" });
    expect(Math.max(...values.map((value, i) => Math.abs(value - single.values[i])))).toBeLessThan(1e-5);
  });

  test("a step that is far too long is found out", async () => {
    await expect(run({ ...wave, time: 3, cells: 16 }, { scheme: "tri-monotone1", cfl: 4 })).rejects.toThrow(
      /oscillates.*too long/,
    );
  });

  test.each([
    [{ scheme: "weno5-lw3" }, /works on a grid, and this mesh is of triangles/],
    [{ scheme: "tri-weno3", mesh: "grid" }, /set "mesh: triangles"/],
    [{ scheme: { name: "tri-weno3", weights: [0.25, 0.25, 0.25, 0.25, 0] } }, /5 positive numbers/],
    [{ domain: { x: [0, 1] }, hamiltonian: "phi_x", initial: 0 }, /2 axes/],
    [{ mesh: { disk: { radius: 1 } } }, /x cannot be periodic/],
    [{ mesh: { triangles: "regular", seed: 3 } }, /"seed" needs irregular triangles/],
    [{ mesh: { size: "x" } }, /mesh.size: this has to be positive/],
    [{ mesh: { angle: 40 } }, /1 to 30 degrees/],
  ])("%j is refused", async (change, message) => {
    await expect(run({ ...wave, ...change })).rejects.toThrow(message);
  });
});
