// Times the 256 x 256 front of the gallery as a user meets it: in a fresh page with an empty cache.
import { cpus } from "node:os";
import type { Browser } from "playwright-core";
import { launchChromium, settled } from "./chromium.js";
import { serveSite } from "./server.js";

const PROBLEM = "wildfire";
const REPEATS = Number(process.argv[2] ?? 5);
const GOAL = { firstFrame: 1000, steps: 30 };

/** When the page's picture changed, in milliseconds from the start of its loading, and to which step. */
type Log = [clock: number, steps: number][];

function recordFrames(): void {
  const log: Log = [];
  Object.assign(globalThis, { log });
  new MutationObserver(([{ target }]) => {
    const steps = Number((target as HTMLElement).dataset.steps);
    if (steps >= 0 && steps !== log.at(-1)?.[1]) log.push([performance.now(), steps]);
    if (log.length === 1) console.debug("first frame");
  }).observe(document, { subtree: true, attributeFilter: ["data-steps"] });
}

async function measure(browser: Browser, url: string): Promise<{ figures: number[]; facts: string }> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(recordFrames);
  // A new window keeps Chromium busy for a while, which is no part of loading a page.
  await page.waitForTimeout(3000);
  // To look for an element, Playwright would load a large script into the page.
  const drawn = page.waitForEvent("console", (message) => message.text() === "first frame");
  await Promise.all([drawn, page.goto(`${url}#problem=${PROBLEM}`)]);
  await settled(page);
  const log = await page.evaluate(() => Object(globalThis).log as Log);
  const facts = (await page.locator(".facts span").allTextContents()).join(", ");
  await page.close();
  const [first] = log[0];
  const [last, steps] = log[log.length - 1];
  return {
    figures: [first, (1000 * steps) / (last - first), (1000 * (log.length - 1)) / (last - first)],
    facts,
  };
}

if (!(Number.isInteger(REPEATS) && REPEATS > 0)) {
  console.error(`expected a number of repeats, found "${process.argv[2]}"`);
  process.exit(2);
}
const browser = await launchChromium();
console.log(
  `${PROBLEM}, median of ${REPEATS}; Chromium ${browser.version()}; ${cpus().length} x ${cpus()[0].model}`,
);
for (const isolated of [false, true]) {
  const site = await serveSite({ isolated });
  const runs: Awaited<ReturnType<typeof measure>>[] = [];
  for (let i = 0; i < REPEATS; i++) runs.push(await measure(browser, site.url));
  site.close();
  const [firstFrame, steps, frames] = [0, 1, 2].map(
    (k) => runs.map(({ figures }) => figures[k]).sort((a, b) => a - b)[REPEATS >> 1],
  );
  console.log(
    `${isolated ? "isolated page" : "plain server "}  first frame ${firstFrame.toFixed(0)} ms, ` +
      `${steps.toFixed(1)} steps and ${frames.toFixed(1)} frames a second (${runs[0].facts})`,
  );
  if (!(firstFrame <= GOAL.firstFrame && steps >= GOAL.steps)) process.exitCode = 1;
}
await browser.close();
if (process.exitCode) console.error(`The goal is ${GOAL.firstFrame} ms and ${GOAL.steps} steps a second.`);
