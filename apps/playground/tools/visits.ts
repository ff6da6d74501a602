// What the tests in Chromium share: a visit to the built site, watched for anything that goes wrong.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { afterEach, beforeAll, expect, test, type TestAPI } from "vitest";
import { fragmentOf, type Address } from "../src/page/address.js";
import { findChromium, launchChromium, settled } from "./chromium.js";
import { serveSite, type Site } from "./server.js";

const COMMAND = fileURLToPath(new URL("../../cli/bin/hjkit.js", import.meta.url));
const isSkipped = !findChromium() && !process.env.HJKIT_NEEDS_CHROMIUM;
if (isSkipped) process.stderr.write("The playground's browser tests are skipped: chromium is not on PATH.\n");

export const browserTest = test.skipIf(isSkipped) as TestAPI;

let page: Page;
let sites: Site[];
const faults: string[] = [];

// One page serves all tests, since opening it costs more than most of them.
beforeAll(async () => {
  if (isSkipped) return undefined;
  const browser = await launchChromium();
  sites = await Promise.all([false, true].map((isolated) => serveSite({ isolated })));
  page = await browser.newPage({ reducedMotion: "reduce" });
  page.setDefaultTimeout(90_000);
  page.on("pageerror", ({ message }) => faults.push(message));
  // Missing files and breaches of the policy are among these.
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => sites.some(({ url }) => request.url().startsWith(url)) || faults.push(request.url()),
  );
  return async () => {
    await browser.close();
    for (const site of sites) site.close();
  };
}, 120_000);

afterEach(() => expect(faults.splice(0)).toEqual([]));

/**
 * Goes to an address as a link within the page does, or loads a fragment afresh. The test fails on any error in the
 * page, and on any request that leaves the site.
 */
export async function visit(
  address: Address | string,
  { isolated = false, width = 900, height = 620 } = {},
): Promise<Page> {
  const { url } = sites[Number(isolated)];
  const fragment = typeof address === "string" ? address : fragmentOf(address);
  const isFresh = typeof address === "string" || !page.url().startsWith(url) || page.url().endsWith(fragment);
  if (isFresh) await page.goto("about:blank");
  await page.setViewportSize({ width, height });
  if (isFresh) await page.goto(url + fragment);
  else
    await page.evaluate(
      (hash) =>
        new Promise((followed) => {
          addEventListener("hashchange", followed, { once: true });
          location.hash = hash;
        }),
      fragment,
    );
  await page.locator("main:visible").waitFor();
  if (await page.locator("#workbench").isVisible()) await settled(page);
  return page;
}

export const textIn = async (page: Page, selector: string): Promise<string> =>
  (await page.locator(selector).filter({ visible: true }).allTextContents()).join("\n");

/** The files that an entry of the Download menu gives, by name. */
export async function download(page: Page, format: string, count = 1): Promise<Record<string, Buffer>> {
  const arrived: Promise<[string, Buffer]>[] = [];
  const all = page.waitForEvent(
    "download",
    (file) =>
      arrived.push(file.path().then((path) => [file.suggestedFilename(), readFileSync(path)])) >= count,
  );
  await page.locator("#downloads summary").click();
  await page.locator(`#downloads [value=${format}]`).click();
  await all;
  return Object.fromEntries(await Promise.all(arrived));
}

/** What `hjkit solve` writes for a problem's text, on one thread of the page's back end. */
export function commandCsv(text: string | Buffer, flags: readonly string[] = []): string {
  const cwd = mkdtempSync(join(tmpdir(), "hjkit-test-"));
  try {
    writeFileSync(join(cwd, "a.yaml"), text);
    const line = [COMMAND, ..."solve a.yaml --backend wasm --threads 1 --out a.csv".split(" "), ...flags];
    execFileSync(process.execPath, line, { cwd, stdio: "pipe" });
    return readFileSync(join(cwd, "a.csv"), "utf8");
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** The share of the first picture that is in colour. Axes, labels and paper are grey. */
export const colouredShare = (page: Page): Promise<number> =>
  page.evaluate(() => {
    const canvas = document.querySelector("canvas") as HTMLCanvasElement;
    const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4)
      if (data[i + 3] > 128 && Math.abs(data[i] - data[i + 2]) + Math.abs(data[i] - data[i + 1]) > 60)
        count++;
    return (4 * count) / data.length;
  });
