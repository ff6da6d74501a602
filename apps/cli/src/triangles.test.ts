import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { solve } from "hjkit";
import { expect, onTestFinished, test } from "vitest";
import { Outputs } from "./outputs.js";
import { loadProblem } from "./problem-source.js";

/** The values of a .vtu file's array, after the eight bytes of its length. */
function arrayOf(text, name, Type) {
  const bytes = Uint8Array.from(
    Buffer.from(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(text)[1], "base64"),
  );
  return [...new Type(bytes.buffer, 8)];
}

test("a solution on triangles is written with each value at its place", async () => {
  const folder = mkdtempSync(join(tmpdir(), "hjkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [csv, vtu, svg] = ["csv", "vtu", "svg"].map((extension) => join(folder, `plate.${extension}`));
  const solution = await solve(
    await loadProblem(fileURLToPath(new URL("../../examples/problems/plate.yaml", import.meta.url))),
    { cells: 10 },
  );
  for (const path of [csv, vtu, svg]) await new Outputs({}).write(path, solution);
  const expectDistance = (x, y, phi) => expect(Math.abs(phi - Math.hypot(x, y) + 0.7)).toBeLessThan(0.01);

  const [header, ...rows] = readFileSync(csv, "utf8").trim().split("\n");
  expect([header, rows.length]).toEqual(["x,y,phi", solution.size]);
  for (const row of rows) expectDistance(...row.split(",").map(Number));

  const text = readFileSync(vtu, "utf8");
  const [points, phi] = ["Points", "phi"].map((name) => arrayOf(text, name, Float64Array));
  const corners = arrayOf(text, "connectivity", Int32Array);
  expect(corners.length).toBe(3 * solution.triangles.mesh.triangleCount);
  for (const point of corners) expectDistance(points[3 * point], points[3 * point + 1], phi[point]);
  expect(readFileSync(svg, "utf8")).not.toContain("NaN");
});
