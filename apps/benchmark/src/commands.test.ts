import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const apps = join(import.meta.dirname, "../..");
const command = (bin) => (line) =>
  spawnSync(process.execPath, [join(apps, bin), ...line.split(" ")], { cwd, encoding: "utf8" });
const [hjkit, bench] = ["cli/bin/hjkit.js", "benchmark/bin/hjkit-bench.js"].map(command);
function json({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const backend = spawnSync("cc", ["--version"]).status === 0 ? "native" : "wasm";
const MINE = `--plugin mine.mjs --scheme albada2 --backend ${backend} --json`;
copyFileSync(join(apps, "examples/plugins/van-albada.mjs"), join(cwd, "mine.mjs"));
writeFileSync(
  join(cwd, "wrong.mjs"),
  readFileSync(join(cwd, "mine.mjs"), "utf8").replace("slope - bend/2", "slope + bend/2"),
);
writeFileSync(
  join(cwd, "trouble.mjs"),
  `export default ({ schemeNamed, InputError, sspRungeKutta }) => [
    { ...schemeNamed("upwind1"), name: "picky", discretise() { throw new InputError("not for me"); } },
    { ...sspRungeKutta(1), name: "hasty", cfl: 3 },
  ];`,
);
const WAVE = "hamiltonian: phi_x\ndomain: { x: [0, 2*pi] }\nboundary: periodic\ninitial: sin(x)\ntime: 1\n";
writeFileSync(join(cwd, "open.yaml"), WAVE);
writeFileSync(join(cwd, "wave.yaml"), `${WAVE}exact: sin(x - t)\n`);
writeFileSync(join(cwd, "typo.yaml"), WAVE.replace("phi_x", "phi_z"));

test(`a scheme from outside solves, converges and is compared on ${backend}`, () => {
  const report = json(hjkit(`solve wave.yaml --cells 80 ${MINE}`));
  expect(report).toMatchObject({ scheme: "albada2", backend });

  const { rows } = json(bench(`converge wave.yaml --cells 40,80 ${MINE} --out orders.png`));
  expect(rows[1].orders.l1).toBeCloseTo(2, 0);
  expect(readFileSync(join(cwd, "orders.png"), "latin1").slice(1, 4)).toBe("PNG");

  const race = json(
    bench(`compare wave.yaml --cells 40,80 ${MINE} --scheme upwind1 --tolerance 0.01 --out race.svg`),
  );
  expect(race).toMatchObject({ backend, threads: 1, ranking: [{ scheme: "albada2" }] });
  expect(race.schemes[0].runs[1].errors).toEqual(report.errors);
  expect(race.schemes[0].runs[1].repeats).toBeGreaterThan(1);
  expect(readFileSync(join(cwd, "race.svg"), "utf8")).toMatch(/>tolerance<.*>albada2<.*>upwind1</s);
});

test("it passes the kit, and with one wrong sign it fails", () => {
  const [{ findings }] = json(
    bench("check --plugin mine.mjs --scheme albada2 --only order --only backends --json"),
  );
  expect(findings).toContainEqual(
    expect.objectContaining({ problem: `${backend} against js`, verdict: "pass" }),
  );
  const wrong = bench("check --plugin wrong.mjs --scheme albada2 --only order");
  expect(wrong).toMatchObject({ status: 1, stdout: expect.stringContaining("albada2 FAILS: order.") });
});

test("converge gives the error in space alone, against the exact solution or a finer run", () => {
  // With exact time integration, upwinding multiplies this wave by exp(-t (1 - exp(-ih)) / h).
  const inSpace = (cells, h = (2 * Math.PI) / cells) => {
    const [size, lag] = [Math.exp((Math.cos(h) - 1) / h), 1 - Math.sin(h) / h];
    return Math.hypot(size * Math.cos(lag) - 1, size * Math.sin(lag)) / Math.SQRT2;
  };
  for (const [file, kind] of [
    ["wave.yaml", "exact"],
    ["open.yaml", "finer run"],
  ]) {
    const { reference, rows } = json(bench(`converge ${file} --scheme upwind1 --cells 20 --levels 2 --json`));
    expect(reference.kind).toBe(kind);
    for (const { cells, errors } of rows) expect(errors.l2 / inSpace(cells)).toBeCloseTo(1, 1);
  }
  const plain = json(bench("converge wave.yaml --scheme upwind1 --cells 20,40 --default-steps --json"));
  expect(plain.rows[1].errors.l2 / inSpace(40)).toBeLessThan(0.6);
});

test("compare refines until the tolerance is met, and reports a refusal and a blow-up", () => {
  const schemes = "--scheme picky --scheme upwind1+hasty --scheme weno5";
  const { status, stdout } = bench(
    `compare wave.yaml --plugin trouble.mjs ${schemes} --backend wasm --time 30 --cells 4 --tolerance 2e-4`,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /picky refused: not for me.*hasty failed on \d+ cells: the run blew up.*Cheapest.*: weno5.* (128|256) cells/s,
  );
});

test.each([
  ["converge typo.yaml", /typo.yaml:1:14/],
  ["converge wave.yaml --cells 40,20", /rising/],
  ["converge wave.yaml --out a.csv", /svg or .png/],
  ["compare wave.yaml --backend gpu", /backend/],
  ["check --only orders", /did you mean "order"/],
  ["speed --plugin mine.mjs", /with compare/],
])("%s is refused", (line, message) =>
  expect(bench(line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) }),
);
