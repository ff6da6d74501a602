import { isMap, parseDocument } from "yaml";
import type { Format } from "../engine/messages.js";
import { element, notify, part } from "./element.js";
import type { Runs } from "./runs.js";

export interface Downloadable {
  readonly name: string;
  readonly text: string;
  /** The scheme that was chosen in place of the text's own. */
  readonly scheme?: string;
  readonly runs: Runs;
  readonly canvases: readonly HTMLCanvasElement[];
}

function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The file that gives the run on the page. A text that cannot be parsed stays as it is. */
function withScheme(text: string, scheme?: string): string {
  const document = parseDocument(text);
  if (!scheme || document.errors.length || !isMap(document.contents)) return text;
  if (!document.has("scheme") && !document.contents.flow)
    return `${text.trimEnd()}\nscheme: ${JSON.stringify(scheme)}\n`;
  document.set("scheme", scheme);
  return document.toString({ lineWidth: 0 });
}

/** The pictures as they are seen, side by side on the page's paper. */
function pictureOf(canvases: readonly HTMLCanvasElement[]): Promise<Blob> {
  const [{ width, height }] = canvases;
  const whole = new OffscreenCanvas(width * canvases.length, height);
  const pen = whole.getContext("2d") as OffscreenCanvasRenderingContext2D;
  pen.fillStyle = getComputedStyle(canvases[0]).getPropertyValue("--paper");
  pen.fillRect(0, 0, whole.width, height);
  canvases.forEach((canvas, i) => pen.drawImage(canvas, i * width, 0));
  return whole.convertToBlob();
}

async function download(
  format: Format | "yaml" | "png",
  { name, text, scheme: chosen, runs, canvases }: Downloadable,
): Promise<void> {
  if (format === "yaml") return save(`${name}.yaml`, new Blob([withScheme(text, chosen)]));
  if (!runs.shown) return notify("There is no result to download.");
  if (format === "png") return save(`${name}.png`, await pictureOf(canvases));
  for (const [scheme, outcome] of await runs.files(format))
    if (outcome.fault) notify(`No file was made: ${outcome.fault.message}.`);
    else save(`${name}-${scheme}.${format}`, outcome.value);
}

export function offerDownloads(present: () => Downloadable): void {
  const menu = part<HTMLDetailsElement>("downloads");
  const close = (): void => {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  for (const button of menu.querySelectorAll("button"))
    button.onclick = () => {
      close();
      void download(button.value as Format, present());
    };
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, ({ target }) => menu.contains(target as Node) || (menu.open = false));
}
