// What all pictures share: the canvas, its inks, scales and axes.
import { numberLabel } from "@hjkit/plot/internal";
import { ticks } from "d3-array";
import type { Extent, Range } from "../engine/messages.js";
import type { Meaning } from "./palette.js";

export type Point = readonly number[];

const INKS = ["paper", "text", "muted", "line", "curve", "exact", "error", "path"] as const;

/** A canvas in CSS pixels, with the colours of the page. */
export interface Sheet {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly ink: Readonly<Record<(typeof INKS)[number], string>>;
}

/** What a picture adds to its scene. Points are in the axes that are drawn. */
export interface Extras {
  readonly field: string;
  /** Shared by pictures that stand side by side. */
  readonly range: Range;
  readonly errorBound: number;
  readonly meaning: Meaning;
  readonly probe?: Point;
  readonly value?: number;
  readonly path?: readonly Point[];
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A picture that has been drawn. */
export interface Drawn {
  /** The part that holds the data. */
  readonly box: Box;
  pointAt(x: number, y: number): Point | undefined;
}

export function freshSheet(canvas: HTMLCanvasElement): Sheet {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const style = getComputedStyle(canvas);
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, {
    font: `12px ${style.fontFamily}`,
    textBaseline: "middle",
    lineJoin: "round",
    lineCap: "round",
  });
  const ink = Object.fromEntries(INKS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  return { pen, width, height, ink: ink as Sheet["ink"] };
}

/** Height over width. Axes of similar length share one scale. */
export function aspectOf([across, up]: readonly Extent[]): number {
  const ratio = (up.upper - up.lower) / (across.upper - across.lower);
  return ratio >= 0.24 && ratio <= 2 ? ratio : 0.8;
}

export const shareOf = ({ lower, upper }: Extent, value: number): number => (value - lower) / (upper - lower);
export const valueAt = ({ lower, upper }: Extent, share: number): number => lower + share * (upper - lower);

/** Two axes laid over a box. */
export class Chart {
  constructor(
    readonly box: Box,
    readonly across: Extent,
    readonly up: Extent,
  ) {}

  x(value: number): number {
    return this.box.left + this.box.width * shareOf(this.across, value);
  }

  y(value: number): number {
    return this.box.top + this.box.height * (1 - shareOf(this.up, value));
  }

  pointAt(x: number, y: number): Point | undefined {
    const { left, top, width, height } = this.box;
    const shares = [(x - left) / width, 1 - (y - top) / height];
    if (!shares.every((share) => share >= 0 && share <= 1)) return undefined;
    return [valueAt(this.across, shares[0]), valueAt(this.up, shares[1])];
  }
}

export function write(
  { pen }: Sheet,
  text: string,
  [x, y]: Point,
  align: CanvasTextAlign,
  colour: string,
): void {
  Object.assign(pen, { textAlign: align, fillStyle: colour });
  pen.fillText(text, x, y);
}

/** Joins points on the canvas. One that is not finite makes a gap. */
export function stroke({ pen }: Sheet, points: readonly Point[], colour: string, width = 1): void {
  pen.beginPath();
  let isDown = false;
  for (const [x, y] of points) {
    const isFinite = Number.isFinite(x + y);
    if (isFinite) pen[isDown ? "lineTo" : "moveTo"](x, y);
    isDown = isFinite;
  }
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

export function dot({ pen }: Sheet, [x, y]: Point, radius: number, colour: string): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

/** The point that was clicked, and its path, with a rim that shows on any colour. */
export function mark(sheet: Sheet, probe: Point, path: readonly Point[] = []): void {
  stroke(sheet, path, "#fff", 4.5);
  stroke(sheet, path, sheet.ink.path, 2.5);
  dot(sheet, probe, 6, "#fff");
  dot(sheet, probe, 4, sheet.ink.path);
}

/** A path with a gap wherever it goes round a periodic axis. */
export const unwrapped = (path: readonly Point[], axes: readonly Extent[]): Point[] =>
  path.flatMap((point, i) =>
    i && axes.some((axis, k) => Math.abs(shareOf(axis, point[k]) - shareOf(axis, path[i - 1][k])) > 0.5)
      ? [point.map(() => NaN), point]
      : [point],
  );

export const ticksAlong = ({ lower, upper }: Extent, pixels: number): number[] =>
  ticks(lower, upper, Math.max(2, pixels / 75));

/** Ticks and names, with lines across the box if it is `ruled`. The lower axis may be left `bare`. */
export function drawAxes(sheet: Sheet, chart: Chart, { ruled = false, bare = false } = {}): void {
  const { box, across, up } = chart;
  const { muted, line, text } = sheet.ink;
  const right = box.left + box.width;
  const bottom = box.top + box.height;
  const sharp = (at: number): number => Math.floor(at) + 0.5;
  for (const tick of ticksAlong(across, box.width)) {
    const x = sharp(chart.x(tick));
    stroke(
      sheet,
      [
        [x, ruled ? box.top : bottom],
        [x, bottom + 4],
      ],
      ruled ? line : muted,
    );
    if (!bare) write(sheet, numberLabel(tick), [x, bottom + 15], "center", muted);
  }
  for (const tick of ticksAlong(up, 1.3 * box.height)) {
    const y = sharp(chart.y(tick));
    stroke(
      sheet,
      [
        [box.left - 4, y],
        [ruled ? right : box.left, y],
      ],
      ruled ? line : muted,
    );
    write(sheet, numberLabel(tick), [box.left - 8, y], "right", muted);
  }
  if (!bare) write(sheet, across.name, [box.left + box.width / 2, bottom + 32], "center", text);
  write(sheet, up.name, [box.left, box.top - 12], "left", text);
}
