import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "hjkit-audit-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const apps = join(import.meta.dirname, "../../..");
const command = (bin) => (line) =>
  spawnSync(process.execPath, [join(apps, bin), ...line.split(" ")], { cwd, encoding: "utf8" });
const hjkit = command("cli/bin/hjkit.js");
const bench = command("benchmark/bin/hjkit-bench.js");

// It stops at half the time. A convex law is not compared with the default, so nothing tells.
writeFileSync(
  join(cwd, "lazy.mjs"),
  `export default ({ schemeNamed }) => {
    const honest = schemeNamed("split-weno5");
    const discretise = (problem, settings) =>
      honest.discretise({ ...problem, time: problem.time / 2 }, settings);
    return [{ ...honest, name: "lazy", dimensions: [1], discretise }];
  };`,
);

test("the audit counts each verdict", () => {
  const { status, stdout } = bench("audit --scheme default --scheme weno3 --seeds 1-4 --backend wasm --json");
  expect(status).toBe(0);
  const audits = JSON.parse(stdout);
  expect(audits.map(({ scheme }) => scheme)).toEqual(["default", "weno3"]);
  for (const { right, warned, refused, quiet, runs } of audits) {
    expect(right + warned + refused).toBe(4);
    expect(quiet).toBe(0);
    expect(runs.map(({ seed }) => seed)).toEqual([1, 2, 3, 4]);
  }
});

test("a plugin's quiet wrong answer is printed as a problem file that runs", () => {
  const { status, stdout } = bench("audit --plugin lazy.mjs --seeds 1-6 --backend wasm");
  expect(status).toBe(1);
  writeFileSync(join(cwd, "found.yaml"), stdout.split("\n---\n")[1]);
  const again = hjkit("solve found.yaml --plugin lazy.mjs --json");
  expect(JSON.parse(again.stdout).scheme, again.stderr).toBe("lazy");
});

test.each([
  ["--seeds 9-3", /rising range/],
  ["--scheme weno55", /weno55/],
  ["--all --scheme weno5", /cannot be used with/],
])("audit %s is refused", (flags, message) => {
  const { status, stderr } = bench(`audit ${flags}`);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("the report shows each scheme's audit", () => {
  const { status, stderr } = bench("report audit --quick --scheme weno5 --scheme eno3 --out site");
  expect(status, stderr).toBe(0);
  const read = (name) => readFileSync(join(cwd, "site", name), "utf8");
  const { audits } = JSON.parse(read("results.json"));
  expect(audits.map(({ scheme, problems }) => [scheme, problems])).toEqual([
    ["weno5", 4],
    ["eno3", 4],
  ]);
  expect(read("audit.html")).toMatch(/weno5.*eno3/s);
  expect(read("index.html")).toContain("0 of 8");
});
