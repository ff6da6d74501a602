import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadProblem } from "@hjkit/cli/shell";
import { published } from "@hjkit/benchmark-suite/published";
import { papers } from "@hjkit/benchmark-suite/internal";
import { defineProblem } from "@hjkit/core";
import { suits } from "@hjkit/core/internal";
import { builtIn, schemeNamed } from "hjkit";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { findChromium, launchChromium } from "../../../playground/tools/chromium.js";
import { markup } from "./html.js";
import { select } from "./selection.js";
import { standingsOf } from "./standings.js";

const cwd = mkdtempSync(join(tmpdir(), "hjkit-report-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const apps = join(import.meta.dirname, "../../..");
const BIN = join(apps, "benchmark/bin/hjkit-bench.js");
const bench = (...words) => spawnSync(process.execPath, [BIN, ...words], { cwd, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, "site", name), "utf8");

const PLUGIN = ["--plugin", join(apps, "examples/plugins/van-albada.mjs")];
const SCHEMES = ["upwind1", "albada2"].flatMap((name) => ["--scheme", name]);
const SMALL = ["--quick", "--backend", "wasm", "--run-seconds", "2"];
const REPORT = ["report", "Bryson 2005 minmod+knp burgers-1d", "problem burgers-1d", "--out", "site"];
const WHOLE = [...REPORT, ...SMALL, ...SCHEMES, ...PLUGIN];

/** Starts a report, and waits until its messages match. */
async function started(words, pattern) {
  const child = spawn(process.execPath, [BIN, ...words], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  let messages = "";
  const match = await new Promise((resolve, reject) => {
    child.stderr.on("data", (text) => pattern.test((messages += text)) && resolve(pattern.exec(messages)));
    child.on("exit", () => reject(new Error(messages)));
  });
  return { child, match };
}

test("an interrupted report leaves a site, and the same command measures only the rest", async () => {
  const { child } = await started(WHOLE, /^2\/\d+ /m);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  const { pending } = JSON.parse(read("results.json"));
  expect(pending).toBeGreaterThan(0);
  expect(read("index.html")).toContain("unfinished");

  const { status, stderr } = bench(...WHOLE);
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(new RegExp(`^[1-9]\\d* of \\d+ measurements are from the cache\n1/${pending} `));
  expect(read("index.html")).not.toContain("unfinished");
});

test("a paper's page has its figures beside ours, the verdict and pictures", () => {
  const page = read("paper-bryson-kurganov-levy-petrova-2005.html");
  const [series] = JSON.parse(read("results.json")).series;
  expect(series.rows[0].measured / 3.43e-4).toBeCloseTo(1, 1);
  expect(page).toContain(`>3.43e-4</td><td>${series.rows[0].measured.toExponential(2)}<`);
  expect(page).toContain(">reproduced<");
  expect(page.match(/<figure/g)).toHaveLength(2);
});

test("a plugin's scheme is ranked like any other, with the errors that compare gives", () => {
  const [{ schemes, standings }] = JSON.parse(read("results.json")).problems;
  const { cells, errors } = schemes.find(({ scheme }) => scheme === "albada2").runs[1];
  const alone = ["--scheme", "albada2", "--cells", `${cells}`, "--levels", "1", "--backend", "wasm"];
  const compared = JSON.parse(bench("compare", "burgers-1d", ...alone, ...PLUGIN, "--json").stdout);
  expect(errors).toEqual(compared.schemes[0].runs[0].errors);
  expect(standings.at(-1).ranking.map(({ scheme }) => scheme)).toEqual(["albada2"]);
  expect(read("problem-burgers-1d.html")).toContain("<td><strong>albada2</strong>");
});

test("every link and picture is a file of the site", () => {
  const pages = readdirSync(join(cwd, "site")).filter((name) => name.endsWith(".html"));
  expect(pages.length).toBeGreaterThan(2);
  for (const page of pages)
    for (const [, file, anchor] of read(page).matchAll(/(?:href|src|srcset)="(?!data:)([^"#]*)#?([^"]*)"/g))
      expect(read(file || page)).toContain(anchor && `id="${anchor}"`);
});

test("--serve gives the site's files and not its cache", async () => {
  const { child, match } = await started([...WHOLE, "--serve", "--port", "0"], /(http:\S+).*still serving/s);
  expect(await (await fetch(match[1])).text()).toBe(read("index.html"));
  const [kept] = readdirSync(join(cwd, "site/cache"));
  expect((await fetch(`${match[1]}cache/${kept}`)).status).toBe(404);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.skipIf(!findChromium() && !process.env.HJKIT_NEEDS_CHROMIUM)(
  "in Chromium, on a phone's width, it works from the keyboard",
  async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
    const site = pathToFileURL(join(cwd, "site/")).href;
    const trouble = [];
    page.on("request", (request) => request.url().startsWith(site) || trouble.push(request.url()));
    page.on("console", (message) => trouble.push(message.text()));
    async function tabTo(selector) {
      for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
        expect(presses, selector).toBeLessThan(30);
        await page.keyboard.press("Tab");
      }
    }
    await page.goto(`${site}index.html`);
    await tabTo('a[href="problem-burgers-1d.html"]');
    await Promise.all([page.waitForURL(/problem-/), page.keyboard.press("Enter")]);

    const chart = () => page.locator(".chart img:visible").getAttribute("src");
    expect(read(await chart())).toContain("linf error");
    await tabTo("input");
    await page.keyboard.press("ArrowRight");
    expect(read(await chart())).toContain("l1 error");
    await tabTo(".runs summary");
    await page.keyboard.press("Enter");
    expect(await page.getByRole("region", { name: "The runs of upwind1" }).isVisible()).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    expect(trouble).toEqual([]);
  },
);

test("a smaller report takes the other pages away, and keeps what is not its own", () => {
  writeFileSync(join(cwd, "site/notes.txt"), "mine");
  const { stdout } = bench("report", "speed air3d", "--out", "site", "--budget", "0", "--json");
  expect(JSON.parse(stdout)).toMatchObject({ pending: 1, series: [] });
  expect(existsSync(join(cwd, "site/problem-burgers-1d.html"))).toBe(false);
  expect(read("notes.txt")).toBe("mine");
});

test("another site in the folder is left alone", () => {
  mkdirSync(join(cwd, "home"));
  writeFileSync(join(cwd, "home/index.html"), "mine");
  const { status, stderr } = bench("report", "sod", "--out", "home", "--backend", "wasm");
  expect([status, stderr]).toEqual([2, expect.stringContaining("would be lost")]);
  expect(readFileSync(join(cwd, "home/index.html"), "utf8")).toBe("mine");
});

test("filters choose series, problems and groups", () => {
  const all = ["papers", "problems", "speed"];
  expect(select(["speed gas"], all)).toEqual({ papers: [], problems: [], speed: ["gas"], audit: false });
  expect(select(["problem burgers-2d"], all)).toMatchObject({
    papers: [],
    problems: [{ name: "burgers-2d" }],
  });
  expect(select([], all).papers.flatMap(({ series }) => series)).toHaveLength(published.length);
  expect(() => select(["Qiu 2007"], ["speed"])).toThrow('nothing in speed matches "Qiu 2007"');
});

test("each paper's examples name a problem and a scheme that suits it", async () => {
  for (const { problem: name, scheme, ...keys } of papers.flatMap(({ examples }) => examples)) {
    const given = Object.entries(keys).filter(([, value]) => value !== undefined);
    const problem = defineProblem({ ...(await loadProblem(name)).definition, ...Object.fromEntries(given) });
    expect(suits(schemeNamed(scheme, builtIn(), problem), problem), `${scheme} on ${name}`).toBe(true);
  }
});

test("the cheapest scheme changes where the lines cross", () => {
  const lane = (scheme, errorAt) => ({
    ...{ scheme, failures: [], reference: { kind: "exact" } },
    runs: [1, 10, 100, 1000].map((t) => ({ cells: t, seconds: { solve: t }, errors: { l1: errorAt(t) } })),
  });
  // They cross at an error of 4e-4.
  const lanes = [lane("low", (t) => 0.02 / t), lane("high", (t) => 0.99 / t ** 2)];
  const winners = standingsOf(lanes, "l1").map(({ tolerance, ranking }) => [tolerance, ranking[0].scheme]);
  expect(winners.slice(-4)).toEqual([
    [1e-3, "low"],
    [1e-4, "high"],
    [1e-5, "high"],
    [1e-6, "high"],
  ]);
});

test("schemes are not ranked by errors that the reference cannot show", () => {
  const lanes = (l1) => [
    {
      ...{ scheme: "any", failures: [], reference: { kind: "finer run", uncertainty: { l1: 2 } } },
      runs: [{ cells: 8, seconds: { solve: 1 }, errors: { l1 } }],
    },
  ];
  expect([1.5, 15].map((error) => standingsOf(lanes(error), "l1").length)).toEqual([0, 1]);
});

test("text is escaped once", () =>
  expect(markup`<p>${["a<b", markup`<i>${"&"}</i>`, false]}</p>`.source).toBe("<p>a&#60;b<i>&#38;</i></p>"));
