import { numberLabel } from "@hjkit/plot/internal";
import type { MapScene } from "../engine/messages.js";
import { aspectOf, Chart, drawAxes, mark, shareOf, ticksAlong, unwrapped, write } from "./frame.js";
import type { Box, Drawn, Extras, Point, Sheet } from "./frame.js";
import { paint } from "./paint.js";
import { paletteFor, stripOf, type Palette } from "./palette.js";

const MARGIN = { left: 46, right: 78, top: 30, bottom: 44 };
const BAR = { gap: 12, width: 10 };

let scratch: OffscreenCanvas | undefined;

function stretch({ pen }: Sheet, image: ImageData, { left, top, width, height }: Box): void {
  scratch ??= new OffscreenCanvas(1, 1);
  Object.assign(scratch, { width: image.width, height: image.height });
  scratch.getContext("2d")?.putImageData(image, 0, 0);
  pen.drawImage(scratch, left, top, width, height);
}

function colourBar(sheet: Sheet, palette: Palette, name: string, beside: Box): void {
  const { top, height } = beside;
  const left = beside.left + beside.width + BAR.gap;
  const scale = { name, lower: palette.range[0], upper: palette.range[1] };
  sheet.pen.save();
  sheet.pen.scale(1, -1);
  stretch(sheet, stripOf(palette), { left, top: -top - height, width: BAR.width, height });
  sheet.pen.restore();
  for (const tick of ticksAlong(scale, 1.3 * height))
    write(
      sheet,
      numberLabel(tick),
      [left + BAR.width + 5, top + height * (1 - shareOf(scale, tick))],
      "left",
      sheet.ink.muted,
    );
  write(
    sheet,
    name,
    [left + Math.max(BAR.width, Math.min(50, sheet.pen.measureText(name).width)), top - 12],
    "right",
    sheet.ink.text,
  );
}

function drawEdges({ pen }: Sheet, chart: Chart, ends: Float64Array, colour: string, width: number): void {
  pen.beginPath();
  for (let i = 0; i < ends.length; i += 2)
    pen[i % 4 ? "lineTo" : "moveTo"](chart.x(ends[i]), chart.y(ends[i + 1]));
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

/** Where a map of this height over width lies on a canvas. */
export function mapBox(size: Pick<Sheet, "width" | "height">, aspect: number): Box {
  const room = [size.width - MARGIN.left - MARGIN.right, size.height - MARGIN.top - MARGIN.bottom];
  const width = Math.max(1, Math.floor(Math.min(room[0], room[1] / aspect)));
  const height = Math.round(width * aspect);
  return {
    left: Math.round(MARGIN.left + (room[0] - width) / 2),
    top: Math.round(MARGIN.top + (room[1] - height) / 2),
    width,
    height,
  };
}

/** A field over two axes: in colours with level lines, or as the lines alone. */
export function drawMap(sheet: Sheet, scene: MapScene, extras: Extras, filled: boolean): Drawn {
  const { axes, edges } = scene;
  const { ink, pen } = sheet;
  const box = mapBox(sheet, aspectOf(axes));
  const chart = new Chart(box, axes[0], axes[1]);
  const palette = paletteFor(extras.range, extras.meaning, filled);
  stretch(sheet, paint(scene, palette, { filled, scale: scene.width / box.width }), box);
  if (edges) {
    drawEdges(sheet, chart, edges.inner, filled ? "#00000040" : ink.line, 0.6);
    drawEdges(sheet, chart, edges.outer, ink.muted, 1.25);
  } else if (!filled) {
    Object.assign(pen, { strokeStyle: ink.muted, lineWidth: 1 });
    pen.strokeRect(box.left + 0.5, box.top + 0.5, box.width, box.height);
  }
  drawAxes(sheet, chart);
  colourBar(sheet, palette, extras.field, box);
  const place = ([x, y]: Point): Point => [chart.x(x), chart.y(y)];
  if (extras.probe) mark(sheet, place(extras.probe), unwrapped(extras.path ?? [], axes).map(place));
  return { box, pointAt: (x, y) => chart.pointAt(x, y) };
}
