import { readFileSync } from "node:fs";
import { readArrays } from "@hjkit/io";
import { expect } from "vitest";
import { settled } from "../tools/chromium.js";
import { browserTest as test, colouredShare, commandCsv, download } from "../tools/visits.js";
import { textIn, visit } from "../tools/visits.js";
import { entries } from "./catalogue.js";
import { fragmentOf } from "./page/address.js";

const soon = (read) => expect.poll(read, { timeout: 60_000 });
const shown = (page, selector) => soon(() => textIn(page, selector));
const stepsOf = async (page) => Number(await page.locator(".panel").first().getAttribute("data-steps"));
const only = async (page, format) => Object.values(await download(page, format))[0];
const numbersRead = async (page) =>
  (await textIn(page, ".reading"))
    .replaceAll("−", "-")
    .match(/-?\d[\d.]*(e-?\d+)?/g)
    .map(Number);

async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

async function choose(page, id, value) {
  await page.selectOption(`#${id}`, value);
  await settled(page);
}

/** Clicks on a map at shares of its axes. */
async function clickAt(page, across, up) {
  const { left, top, width, height } = JSON.parse(
    await page.locator(".panel").first().getAttribute("data-box"),
  );
  const position = { x: left + across * width, y: top + (1 - up) * height };
  await page.locator("canvas").first().click({ position });
  await settled(page);
}

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(bytes)], name));
      return data;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** For schemes whose tables come from `Math.pow` and its kin, whose last bit differs between JavaScript engines. */
function expectSameToRounding(found, expected) {
  const [ours, theirs] = [found, expected].map((csv) =>
    String(csv).trim().split("\n").slice(1).join().split(","),
  );
  expect(ours.length).toBe(theirs.length);
  expect(Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])))).toBeLessThan(1e-12);
}

const CIRCLE = `hamiltonian: hypot(phi_x, phi_y)
domain: { x: [-1, 1], y: [-1, 1] }
initial: hypot(x, y) - 0.2
time: 0.3
cells: 24
`;

test("a problem is picked, edited, mended, run, compared and restored from its link", async () => {
  const page = await visit("");
  await page.getByRole("searchbox").fill("steepens kink");
  await shown(page, "#cards strong").toBe("a-kink-forms");
  await soon(() => page.locator("#cards img:visible").evaluate((image) => image.naturalWidth)).toBe(360);
  await page.getByRole("link", { name: "a-kink-forms" }).click();
  await shown(page, ".facts").toMatch(/^80 points.*mean error/);

  await page.locator(".cm-line", { hasText: "hamiltonian" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(" + phi_");
  await shown(page, "#fault").toMatch(/^Line 2: hamiltonian: .*"phi_"/);
  await shown(page, ".cm-lintRange-error").toBe("phi_");
  await page.locator(".cm-completionLabel", { hasText: "phi_x" }).click();
  await shown(page, "#fault, .cm-lintRange-error, .message").toBe("");
  await settled(page);
  const text = String(await only(page, "yaml"));
  expect(text).toContain("hamiltonian: (phi_x + 1)^2 / 2 + phi_x\n");
  // The known solution was that of the old equation.
  expect(await textIn(page, ".facts")).toMatch(/^80 points.*threadestimated mean error/);

  await choose(page, "scheme", "weno5");
  await choose(page, "versus", "hu-shu-p2");
  const tables = await download(page, "csv", 2);
  expect(String(tables["a-kink-forms-weno5.csv"])).toBe(commandCsv(await only(page, "yaml")));
  expectSameToRounding(tables["a-kink-forms-hu-shu-p2.csv"], commandCsv(text, ["--scheme", "hu-shu-p2"]));

  await page.locator("#position").fill("0.5");
  await settled(page);
  await clickAt(page, 0.7, 0.5);
  await soon(() => page.url()).toMatch(/probe=.*at=0\.5/);
  const state = () => textIn(page, "#name, .cm-line, figcaption, .reading, #clock");
  const before = await state();
  await visit(new URL(page.url()).hash);
  await soon(state).toBe(before);
  expect(await textIn(page, ".reading")).toMatch(/^phi = .* at x = 0\.\d+\nphi = /);
});

test("systems, travel times, games and triangles give the command's numbers", async () => {
  for (const problem of ["sod", "point-source-cos", "parking", "round-an-island"]) {
    const text = entries()
      .find(({ name }) => name === problem)
      .text()
      .replace(/^cells:.*/m, "cells: 20");
    const page = await visit({ text });
    const [found, expected] = [String(await only(page, "csv")), commandCsv(text)];
    if (text.includes("mesh:")) expectSameToRounding(found, expected);
    else expect(found, problem).toBe(expected);
  }
});

test("an isolated page uses threads, and gives the same numbers", async () => {
  const text = CIRCLE.replace("24", "160").replace("0.3", "0.5");
  const page = await visit({ text }, { isolated: true });
  const threads = Math.min(3, await page.evaluate(() => navigator.hardwareConcurrency));
  expect(await textIn(page, ".facts")).toContain(`s${threads} thread`);
  expect(String(await only(page, "csv"))).toBe(commandCsv(text));
});

test("stepping, scrubbing and playing do not change the result", async () => {
  const page = await visit({ text: CIRCLE, at: "0" });
  expect(await stepsOf(page)).toBe(0);
  await press(page, "Step forward");
  const first = String(await only(page, "csv"));
  await press(page, "Step forward");
  expect(await stepsOf(page)).toBe(2);
  await press(page, "Run to the end");
  await page.locator("#position").fill("0.01");
  await settled(page);
  expect(String(await only(page, "csv"))).toBe(first);
  await page.locator("#position").fill("0.8");
  await settled(page);
  const late = await stepsOf(page);
  await press(page, "Step back");
  expect(await stepsOf(page)).toBe(late - 1);
  await press(page, "Play");
  expect(await textIn(page, "#clock")).toBe("t = 0.3");
  expect(String(await only(page, "csv"))).toBe(commandCsv(CIRCLE));
});

test("a run that would take hours is paused and cancelled, and its worker ends", async () => {
  const page = await visit(fragmentOf({ text: CIRCLE.replace("0.3", "1e7"), at: "0" }));
  const [worker] = page.workers();
  await page.getByRole("button", { name: "Play" }).click();
  await soon(() => stepsOf(page)).toBeGreaterThan(0);
  await press(page, "Pause");
  const paused = await stepsOf(page);
  await press(page, "Step forward");
  expect(await stepsOf(page)).toBe(paused + 1);
  await page.getByRole("button", { name: "Run to the end" }).click();
  await press(page, "Cancel");
  expect(await textIn(page, ".message")).toMatch(/^Cancelled/);
  await soon(() => page.workers().includes(worker)).toBe(false);
});

test("every view is drawn, on grids and on triangles, and a click reads the solution", async () => {
  for (const mesh of ["", "mesh: triangles\n"]) {
    // A longer run would bring a warning of the cone's tip, which takes room from the picture.
    const page = await visit({ text: CIRCLE.replace("time: 0.3", "time: 0.1") + mesh }, { height: 660 });
    await clickAt(page, 0.8, 0.7);
    const [value, x, y] = await numbersRead(page);
    expect(Math.hypot(x - 0.6, y - 0.4)).toBeLessThan(0.02);
    expect(value).toBeCloseTo(Math.hypot(x, y) - 0.3, 2);
    const shares = [await colouredShare(page)];
    for (const view of ["surface", "contours"]) {
      await choose(page, "view", view);
      shares.push(await colouredShare(page));
    }
    expect(shares[0]).toBeGreaterThan(0.3);
    expect(shares[1]).toBeGreaterThan(0.04);
    expect(shares[2]).toBeGreaterThan(0.015);
    expect(shares[2]).toBeLessThan(shares[0] / 2);
  }

  // The slices of a ball in four dimensions shrink to nothing.
  const ball = `hamiltonian: 0
domain: { x: [-1, 1], y: [-1, 1], z: [-1, 1], w: [-1, 1] }
initial: x^2 + y^2 + z^2 + w^2 - 0.8
scheme: upwind1
time: 1
cells: 8`;
  const page = await visit({ text: ball });
  const shares = [];
  for (const node of ["4", "7", "8"]) {
    await page.getByLabel("Slice at w").fill(node);
    await settled(page);
    shares.push(await colouredShare(page));
  }
  expect(shares[1] / shares[0]).toBeCloseTo((0.8 - 0.75 ** 2) / 0.8, 1);
  expect(shares[2]).toBe(0);
});

test("a click starts a ray or an optimal trajectory", async () => {
  const square = "domain: { x: [-1, 1], y: [-1, 1] }\ncells: 40\n";
  const page = await visit({ text: `speed: 2\nsources: [{ point: [0, 0] }]\n${square}` });
  await clickAt(page, 0.9, 0.8);
  const [time, x, y, length] = await numbersRead(page);
  expect(time).toBeCloseTo(Math.hypot(x, y) / 2, 2);
  expect(length).toBeCloseTo(Math.hypot(x, y), 2);

  const game = `dynamics: { x: a, y: b }
control: { goal: reach, ball: { inputs: [a, b], radius: 1 } }
target: hypot(x, y) - 0.3
time: 0.9\n`;
  await visit({ text: game + square });
  await clickAt(page, 0.9, 0.8);
  expect(await textIn(page, ".reading")).toContain("the trajectory reaches the target");
  expect((await numbersRead(page)).at(-1)).toBeCloseTo(0.7, 1);
});

test("one click gives the orders of two schemes", async () => {
  const page = await visit({ problem: "advection-sine", scheme: "upwind1", versus: "eno3" });
  await press(page, "Convergence study");
  await page.locator('#study[aria-busy="false"] svg').waitFor();
  const orders = await page.locator("#study tbody tr:last-child td:nth-child(3)").allTextContents();
  expect(orders.map((order) => Math.round(Number(order)))).toEqual([1, 3]);
});

test("meshes, fields and problem files are dropped in, and data and pictures come out", async () => {
  const page = await visit("");
  await drop(page, "ramp.csv", "x,phi\n0,1\n0.5,2\n1,3\n1.5,4\n2,5\n2.5,6\n3,7\n3.5,8\n4,9\n");
  await shown(page, ".facts").toMatch(/^9 points/);
  const { arrays } = await readArrays(await only(page, "npz"), "a.npz");
  expect(arrays.find(({ name }) => name === "phi").values[6]).toBeCloseTo(7 - 2 * 0.4, 10);

  const mesh = readFileSync(new URL("../../../packages/mesh/fixtures/plate-22.msh", import.meta.url));
  const nodes = /\$Nodes\s+(\d+)/.exec(String(mesh))[1];
  await drop(page, "plate.msh", mesh);
  await shown(page, ".facts").toMatch(new RegExp(`^${nodes} points`));
  await press(page, "Remove plate.msh");
  expect(await textIn(page, ".message")).toContain("drop the file plate.msh on this page");

  await drop(page, "wide.yaml", Buffer.from(`\ufeff${CIRCLE}`, "utf16le"));
  await shown(page, ".facts").toMatch(/^625 points/);
  expect(String(await only(page, "svg"))).toMatch(/^<svg .*<\/svg>\s*$/s);
  const picture = await only(page, "png");
  expect(String(picture.subarray(1, 4))).toBe("PNG");
  expect(picture.readUInt32BE(16)).toBe(await page.locator("canvas:visible").evaluate(({ width }) => width));

  await drop(page, "junk.npz", "not an archive");
  await shown(page, "#notice").toContain("junk.npz");
  expect(await textIn(page, ".facts")).toMatch(/^625 points/);
});

test("bad links and runs that are too large or fail are explained", async () => {
  const page = await visit({ problem: "nothing" });
  expect(await textIn(page, "#notice")).toBe('There is no problem named "nothing".');
  for (const [address, message] of [
    [{ text: CIRCLE.replace("24", "1e5") }, /^Line 5: cells: .*at most 8,000,000/],
    [{ text: CIRCLE.replace("24", "900") }, /^This is a large run.*Run it$/],
    [{ text: CIRCLE, scheme: "<b>" }, /unknown scheme or part "<b>"/],
    [{ text: CIRCLE.replace("hypot(phi_x, phi_y)", "-phi^2").replace("0.3", "5") }, /t = /],
    [{ text: CIRCLE, view: "x", probe: "1,a", orbit: "1e999", at: "-", slice: "," }, /^$/],
  ]) {
    await visit(address);
    expect(await textIn(page, ".message")).toMatch(message);
  }
});

test("the keyboard alone works a narrow page", async () => {
  const page = await visit("", { width: 360 });
  const { keyboard } = page;
  async function tabTo(selector, key = "Tab") {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      expect(presses, selector).toBeLessThan(25);
      await keyboard.press(key);
    }
  }
  async function type(...keys) {
    for (const key of keys) await keyboard.press(key);
    await settled(page);
  }
  await tabTo("#search");
  await keyboard.type("burgers-2d-2pi");
  await tabTo("#cards a");
  await keyboard.press("Enter");
  await shown(page, ".facts").toMatch(/^1,600 points/);
  const end = await stepsOf(page);
  await type(",");
  expect(await stepsOf(page)).toBe(end - 1);
  await type("Space");
  expect(await stepsOf(page)).toBe(end);

  await tabTo("canvas");
  await type("Enter");
  const [, x] = await numbersRead(page);
  await type("ArrowRight");
  expect((await numbersRead(page))[1]).toBeGreaterThan(x);
  await tabTo("#view", "Shift+Tab");
  await type("End");
  await tabTo("canvas");
  await type("ArrowLeft");
  await soon(() => page.url()).toMatch(/view=surface.*orbit=-52,26,1/);

  await tabTo(".cm-content");
  await tabTo("#browse");
  await tabTo("summary", "Shift+Tab");
  const saved = page.waitForEvent("download");
  await type("Enter", "Tab", "Enter");
  expect((await saved).suggestedFilename()).toBe("burgers-2d-2pi.yaml");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
