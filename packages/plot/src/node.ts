import { createRequire } from "node:module";
import { Resvg } from "@resvg/resvg-js";

/** Renders a plot at twice its nominal size. The font comes with the package, so labels need no system font. */
export function svgToPng(svg: string): Uint8Array {
  const fontFiles = [createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")];
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 2 } }).render().asPng();
}
