// The box around a picture in space.
import { numberLabel } from "@hjkit/plot/internal";
import type { Extent } from "../engine/messages.js";
import { stroke, ticksAlong, write, type Point, type Sheet } from "./frame.js";

export interface Cage {
  readonly axes: readonly Extent[];
  /** For each axis, whether the eye is on its upper side. */
  readonly facing: readonly boolean[];
  onSheet(point: Point): Point;
}

const TICK_ROOM = 300;

const near = ({ axes, facing }: Cage, k: number): number => (facing[k] ? axes[k].upper : axes[k].lower);
const far = ({ axes, facing }: Cage, k: number): number => (facing[k] ? axes[k].lower : axes[k].upper);

/** The three far walls, ruled at the ticks. They go behind the picture. */
export function drawWalls(sheet: Sheet, cage: Cage): void {
  const corner = cage.axes.map((_, k) => far(cage, k));
  cage.axes.forEach((axis, k) => {
    for (const at of [axis.lower, ...ticksAlong(axis, TICK_ROOM), axis.upper]) {
      const middle = corner.with(k, at);
      const [a, b] = [(k + 1) % 3, (k + 2) % 3].map((other) => middle.with(other, near(cage, other)));
      stroke(sheet, [a, middle, b].map(cage.onSheet), sheet.ink.line);
    }
  });
}

/** Ticks and names, along the two near edges of the floor and the leftmost upright. */
export function drawLabels(sheet: Sheet, cage: Cage): void {
  const { axes, onSheet } = cage;
  const floor = far(cage, 2);
  const [upright] = [
    [near(cage, 0), far(cage, 1), floor],
    [far(cage, 0), near(cage, 1), floor],
  ].sort((a, b) => onSheet(a)[0] - onSheet(b)[0]);
  const centre = onSheet(axes.map(({ lower, upper }) => (lower + upper) / 2));
  axes.forEach((axis, k) => {
    const along = (at: number): Point =>
      onSheet((k < 2 ? [near(cage, 0), near(cage, 1), floor] : upright).with(k, at));
    const from = along(axis.lower);
    const to = along(axis.upper);
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (length < 40) return;
    const normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
    const side = Math.sign(normal[0] * (from[0] - centre[0]) + normal[1] * (from[1] - centre[1]));
    const outside = ([x, y]: Point, by: number): Point => [
      x + 1.25 * by * side * normal[0],
      y + by * side * normal[1],
    ];
    stroke(sheet, [from, to], sheet.ink.muted);
    for (const tick of ticksAlong(axis, Math.min(TICK_ROOM, 1.3 * length))) {
      stroke(sheet, [along(tick), outside(along(tick), 3)], sheet.ink.muted);
      write(sheet, numberLabel(tick), outside(along(tick), 16), "center", sheet.ink.muted);
    }
    if (k < 2)
      write(sheet, axis.name, outside(along((axis.lower + axis.upper) / 2), 38), "center", sheet.ink.text);
    else write(sheet, axis.name, [to[0], to[1] + (to[1] < from[1] ? -18 : 18)], "center", sheet.ink.text);
  });
}
