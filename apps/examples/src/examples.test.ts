import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "hjkit-examples-"));
afterAll(() => rmSync(cwd, { recursive: true }));

/** Runs a program on a coarse grid, and gives what it prints. */
function run(name, cells) {
  const program = fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url));
  const findings = JSON.parse(execFileSync(process.execPath, [program, cells], { cwd }));
  expect(readFileSync(join(cwd, `${name}.svg`), "utf8")).toMatch(/^<svg.*<image/s);
  return findings;
}

test("travel times: straight to the first receiver, and round the wall to the second", () => {
  const [straight, round] = run("travel-times", 70).arrivals;
  expect(straight).toBeCloseTo(0.7, 5);
  expect(round / (Math.hypot(0.45, 0.45) + 0.1 + Math.hypot(0.25, 0.25))).toBeCloseTo(1, 1);
});

test("tomography finds the slow body", () => {
  const { misfitLeft, slowest, at } = run("tomography", 20);
  expect(misfitLeft).toBeLessThan(0.05);
  expect(slowest).toBeLessThan(1850);
  expect(Math.hypot(at[0] - 60, at[1] - 40)).toBeLessThan(8);
});

test("Zalesak's disk comes back with its slot", () => {
  const { areaLoss, slotIsOpen } = run("zalesak", 100);
  expect([Math.abs(areaLoss) < 0.015, slotIsOpen]).toEqual([true, true]);
});

test("the vortex stretches the disk, and gives it back", () => {
  const { areaLoss, longestPerimeter, finalPerimeter } = run("vortex", 100);
  expect(Math.abs(areaLoss)).toBeLessThan(0.06);
  expect([longestPerimeter > 3, finalPerimeter]).toEqual([true, expect.closeTo(0.3 * Math.PI, 1)]);
});

test("curvature flow shrinks a circle and a star at the exact rates", () => {
  const { radius, areaLost } = run("curvature-flow", 30);
  expect([radius, areaLost]).toEqual([expect.closeTo(Math.sqrt(0.26), 4), expect.closeTo(0.2 * Math.PI, 2)]);
});

test("in Air3D only the filtered pilot keeps the pursuer beyond 5", () => {
  const { straight, filtered } = run("air3d", 24);
  expect([straight < 5, filtered > 5]).toEqual([true, true]);
});

test("the double integrator's times are near the closed form", () => {
  const { times, exact } = run("double-integrator", 80);
  for (const [i, time] of times.entries()) expect(time / exact[i]).toBeCloseTo(1, 1);
});

test("the car parks from the states inside the tube, and not from the one outside", () => {
  expect(run("car-4d", 16)).toEqual({
    inside: [true, true, true, true, false],
    ends: ["target", "target", "target", "target", "obstacle"],
  });
});

test("the drone's value is its height less the braking distance, and it thrusts away from the ground", () => {
  const { value, exact, control } = run("drone-6d", 5);
  expect(Math.abs(value - exact)).toBeLessThan(0.04);
  expect(Object.values(control)).toEqual([-0.96, -0.72, 1.6].map((thrust) => expect.closeTo(thrust, 1)));
});
