import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readArrays } from "@hjkit/io";
import { expect, test } from "vitest";
import { inTemporaryFolder } from "../fixtures/command.js";

const { hjkit, write, cwd } = inTemporaryFolder();
const rowsOf = (name) =>
  readFileSync(join(cwd, name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));

write("shots.csv", "x,z\n0,0\n300,0\n");
write("picks.csv", "shot,receiver,time\n0,0,0.35\n");
write(
  "line.yaml",
  `speed: 2000
domain: { x: [0, 600], z: [0, 400] }
cells: 20
shots: { file: shots.csv }
receivers: [[300, 400]]
observed: { file: picks.csv }
`,
);

test("survey writes times, rays and the misfit", async () => {
  const { status, stdout } = hjkit("survey line.yaml --out t.csv --out t.npz --rays rays.csv --json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).misfit).toBeCloseTo(0.1 ** 2 / 2, 6);
  const [header, ...rows] = rowsOf("t.csv");
  expect(header).toEqual(["shot", "receiver", "time"]);
  expect(rows.map((row) => row.map(Number))).toEqual([
    [0, 0, expect.closeTo(0.25, 6)],
    [1, 0, expect.closeTo(0.2, 6)],
  ]);
  expect(rowsOf("rays.csv").slice(0, 2)).toEqual([
    ["shot", "receiver", "x", "z"],
    ["0", "0", "0", "0"],
  ]);
  expect(JSON.stringify(await readArrays(readFileSync(join(cwd, "t.npz")), "t.npz"))).toMatch(
    /time.*misfit.*gradient/,
  );
});

test("solve sends a survey to its own command, which names a faulty row", () => {
  expect(hjkit("solve line.yaml").stderr).toMatch(/hjkit survey/);
  write("shots.csv", "x,z\n0,0\n700,0\n");
  expect(hjkit("survey line.yaml --out t.csv").stderr).toMatch(/shots\.csv, row 2.*outside the domain/);
});
