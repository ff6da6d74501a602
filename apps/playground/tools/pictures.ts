// Makes the gallery's pictures by running each problem in the built site: those that are named, or else the missing.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { entries } from "../src/catalogue.js";
import type { Box } from "../src/draw/frame.js";
import { fragmentOf, type Address } from "../src/page/address.js";
import { launchChromium, settled } from "./chromium.js";
import { serveSite } from "./server.js";

/** Where the default view at the end is not the most telling. */
const POSES: Readonly<Record<string, Address>> = {
  "shortest-paths": { probe: "2.8,1.7" },
  parking: { probe: "-1.2,-0.2" },
  "ring-and-drops": { at: "0.3", orbit: "-58,22,1.1" },
  "deformation-cone": { view: "surface", at: "0.5" },
  "rotation-cone": { view: "surface" },
  "rotation-gaussian": { view: "surface" },
  "burgers-2d": { view: "surface", orbit: "-70,30,1" },
  "cos-2d": { view: "surface", orbit: "-20,35,1" },
  "burgers-3d": { orbit: "-45,17,1" },
  "eikonal-2d": { view: "surface" },
  "propagating-surface": { view: "surface" },
  "propagating-surface-curvature": { view: "surface", at: "0.15" },
  "propagating-surface-disk": { view: "surface" },
  "shading-ridges": { view: "surface" },
  "shading-dome": { view: "surface" },
  "optimal-control-2d": { view: "surface" },
  "sin-riemann-2d": { view: "surface" },
};
/** Cells that serve as well for a small picture, at a fraction of the cost. */
const COARSER: Readonly<Record<string, string>> = {
  "double-mach": "{ x: 200, y: 50 }",
  "riemann-2d-shocks": "90",
  "riemann-2d-contacts": "80",
  "isentropic-vortex": "36",
  "double-shear-layer": "64",
  "titarev-toro": "750",
  air3d: "34",
  "air3d-tube": "34",
  leblanc: "600",
  "blast-waves": "400",
  "ns-blast-waves": "150",
};

/** The data of the first picture, without its axes. Runs in the page. */
function thumbnail(): string {
  const width = 360;
  const height = 240;
  const margin = 14;
  const canvas = document.querySelector(".panel canvas") as HTMLCanvasElement;
  const isCurve = canvas.ariaLabel?.startsWith("Curve");
  const isSolid = canvas.classList.contains("turns");
  function inkedBox(): Box {
    const image = (canvas.getContext("2d") as CanvasRenderingContext2D).getImageData(
      0,
      0,
      canvas.width,
      canvas.height,
    );
    let left = Infinity;
    let top = Infinity;
    let right = 0;
    let bottom = 0;
    for (let y = 0; y < image.height; y++)
      for (let x = 0; x < image.width; x++) {
        if (!image.data[4 * (y * image.width + x) + 3]) continue;
        [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
      }
    return { left: left - 2, top: top - 2, width: right - left + 5, height: bottom - top + 5 };
  }
  const box: Box = isSolid
    ? inkedBox()
    : JSON.parse(canvas.closest<HTMLElement>(".panel")?.dataset.box ?? "");
  const small = Object.assign(document.createElement("canvas"), { width, height });
  const pen = small.getContext("2d") as CanvasRenderingContext2D;
  const room = [width, height].map((side) => side - (isCurve || isSolid ? 2 * margin : 0));
  const fits = [room[0] / box.width, room[1] / box.height];
  const scale = isSolid || box.width > 2 * box.height ? Math.min(...fits) : Math.max(...fits);
  const [w, h] = isCurve ? room : [box.width * scale, box.height * scale];
  const source = [box.left + 1, box.top + 1, box.width - 2, box.height - 2] as const;
  pen.imageSmoothingQuality = "high";
  // Shifted copies make a curve bold.
  const shifts = isCurve ? [-0.8, 0.8] : [0];
  for (const x of shifts)
    for (const y of shifts) pen.drawImage(canvas, ...source, (width - w) / 2 + x, (height - h) / 2 + y, w, h);
  return small.toDataURL("image/webp", 0.7).split(",")[1];
}

/** Pictures serve both themes, so they have no lines or labels in the colours of one. Runs in the page. */
function useNeutralInks(): void {
  const inks = { line: "#0000", muted: "#0000", text: "#0000", curve: "#3b82f6", exact: "#0000" };
  for (const [name, colour] of Object.entries(inks)) document.body.style.setProperty(`--${name}`, colour);
}

const fileOf = (name: string): URL => new URL(`../public/pictures/${name}.webp`, import.meta.url);
const named = process.argv.slice(2);
const unknown = named.find((name) => !entries().some((entry) => entry.name === name));
if (unknown) throw new Error(`there is no problem "${unknown}"`);

mkdirSync(new URL(".", fileOf("any")), { recursive: true });
const site = await serveSite({ isolated: false });
const browser = await launchChromium();
const page = await browser.newPage();
page.setDefaultTimeout(600_000);
await page.goto(site.url);
await page.locator("#cards a").first().waitFor();
await page.evaluate(useNeutralInks);
for (const { name, text } of entries()) {
  if (named.length ? !named.includes(name) : existsSync(fileOf(name))) continue;
  const coarser = COARSER[name] && text().replace(/^cells:.*/m, `cells: ${COARSER[name]}`);
  const isCurve = /^domain: \{ x: \[[^\]]*\] \}$/m.test(text());
  await page.setViewportSize(isCurve ? { width: 500, height: 800 } : { width: 1100, height: 760 });
  await page.goto(site.url + fragmentOf({ problem: name, at: "1", text: coarser, ...POSES[name] }));
  await page.getByRole("heading", { name, exact: true }).waitFor();
  await settled(page);
  const [fault] = await page.locator(".message:visible").allTextContents();
  if (fault) process.exitCode = 1;
  else writeFileSync(fileOf(name), Buffer.from(await page.evaluate(thumbnail), "base64"));
  console.log(`${name}: ${fault ?? (await page.locator(".facts span").allTextContents()).join(", ")}`);
}
await browser.close();
site.close();
