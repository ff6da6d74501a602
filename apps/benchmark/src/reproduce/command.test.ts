import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { published } from "@hjkit/benchmark-suite/published";
import { runCommand } from "@hjkit/cli/shell";
import { Command } from "commander";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { reproduceCommand } from "./command.js";
import { seriesMatching } from "./series.js";

const sabotage = vi.hoisted(() => ({}));
vi.mock("hjkit", async (original) => {
  const hjkit = await original();
  return {
    ...hjkit,
    solve: (problem, options) => hjkit.solve({ ...problem, ...sabotage }, { ...options, backend: "wasm" }),
  };
});

async function reproduce(...words) {
  const [out, err] = ["log", "error"].map((stream) => vi.spyOn(console, stream).mockImplementation(() => {}));
  vi.spyOn(process, "argv", "get").mockReturnValue(["node", "hjkit-bench", "reproduce", ...words]);
  await runCommand(new Command().addCommand(reproduceCommand()));
  return { status: process.exitCode ?? 0, out: out.mock.calls.join("\n"), err: err.mock.calls.join("\n") };
}

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
  delete sabotage.scheme;
});

test("prints the series that match as JSON", async () => {
  const { status, out } = await reproduce("LEVY, 2006 mapped-power3", "--quick", "--json");
  const row = (n, published) => ({ n, norm: "l1", published, measured: expect.closeTo(published, 6) });
  expect(status).toBe(0);
  expect(JSON.parse(out)).toMatchObject([
    {
      source: "Bryson, Levy 2006",
      table: "6",
      scheme: "mapped-power3+knp+ssprk44",
      problem: "cos-2d",
      verdict: "reproduced (coarse rows)",
      rows: [row(40, 2.51e-5), row(80, 1.74e-6)],
    },
  ]);
});

test("CSV is one table", async () => {
  const lines = (await reproduce("mapped-power", "--quick", "--format", "csv")).out.split("\n");
  expect(lines[0]).toBe("source,table,scheme,problem,verdict,n,norm,published,measured,ratio");
  expect(lines).toHaveLength(5);
});

test("a failed verdict is shown, and ends with status 1", async () => {
  sabotage.scheme = "eno2+knp+ssprk44";
  const { status, out, err } = await reproduce("mapped-power3", "--quick");
  expect(status).toBe(1);
  expect(out).toMatch(/Conventions: .*dt = h\^\(5\/4\).*Verdict: failed/s);
  expect(err).toMatch(/1 of 1 series failed/);
});

test("a filter that matches nothing is bad input", async () => {
  expect(await reproduce("Qiu 2021")).toMatchObject({
    status: 2,
    err: expect.stringContaining("Abedian 2021"),
  });
});

test("the filter knows tables, problems and triangles", () => {
  const found = (filter, key) => [...new Set(seriesMatching(filter).map((series) => series[key]))];
  expect(found("Zhu 2020 table 2", "problem")).toEqual(["burgers-2d"]);
  expect(found("Zhu 2020 cos-2d", "table")).toEqual(["1"]);
  expect(found("levy triangles", "source")).toEqual(["Levy, Nayak, Shu, Zhang 2006"]);
});

test("no two series have the same definition, which keys the cache", () => {
  expect(new Set(published.map((series) => JSON.stringify(series))).size).toBe(published.length);
});

test("the cache keeps what passed, for the same plugins, and not if it is damaged", async () => {
  const folder = mkdtempSync(join(tmpdir(), "hjkit-cache-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  async function run(...more) {
    vi.restoreAllMocks();
    const { out } = await reproduce("mapped-power3", "--quick", "--json", "--cache", folder, ...more);
    return JSON.parse(out)[0];
  }
  sabotage.scheme = "upwind1";
  expect((await run()).passed).toBe(false);
  expect(readdirSync(folder)).toEqual([]);
  delete sabotage.scheme;
  const first = await run();
  expect(first).not.toHaveProperty("cached");
  sabotage.scheme = "upwind1";
  expect(await run()).toEqual({ ...first, cached: true });
  expect((await run("--plugin", "apps/examples/plugins/van-albada.mjs")).passed).toBe(false);
  const file = join(folder, readdirSync(folder)[0]);
  writeFileSync(file, readFileSync(file, "utf8").replace('"n":40', '"n":41'));
  expect((await run()).passed).toBe(false);
});
