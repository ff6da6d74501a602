import type { CurveScene, Line } from "../engine/messages.js";
import { Chart, dot, drawAxes, mark, stroke, write } from "./frame.js";
import type { Drawn, Extras, Point, Sheet } from "./frame.js";

const MARGIN = { left: 58, right: 18, top: 30, bottom: 44, between: 36 };
const ERROR_SHARE = 0.24;
/** The exact solution lies broad beneath the computed one, so that both show where they agree. */
const WIDTH = { computed: 1.6, exact: 5, start: 1.25 };

const pointsOf = (chart: Chart, { x, y }: Line): Point[] => x.map((at, i) => [chart.x(at), chart.y(y[i])]);

/** The next 1, 2 or 5 times a power of ten, which is sure to get a tick. */
function roundedUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((digit) => digit * power >= value) ?? 10);
}

function legend(
  sheet: Sheet,
  right: number,
  items: readonly (readonly [keyof typeof WIDTH, string])[],
): void {
  for (const [name, colour] of items.toReversed()) {
    const y = MARGIN.top - 12;
    write(sheet, name, [right, y], "right", sheet.ink.muted);
    right -= sheet.pen.measureText(name).width + 6;
    stroke(
      sheet,
      [
        [right - 15, y],
        [right, y],
      ],
      colour,
      WIDTH[name],
    );
    right -= 28;
  }
}

/** A field along its one axis, with its start, its exact solution, and the error beneath. */
export function drawCurve(
  sheet: Sheet,
  scene: CurveScene,
  { field, range, errorBound, probe, value }: Extras,
): Drawn {
  const { axes, solution, initial, exact, error } = scene;
  const { ink, pen } = sheet;
  const whole = sheet.height - MARGIN.top - MARGIN.bottom;
  const below = error ? Math.round(ERROR_SHARE * whole) : -MARGIN.between;
  const { left, top } = MARGIN;
  const box = { left, top, width: sheet.width - left - MARGIN.right, height: whole - below - MARGIN.between };
  const pad = (range[1] - range[0]) / 16;
  const chart = new Chart(box, axes[0], { name: field, lower: range[0] - pad, upper: range[1] + pad });
  drawAxes(sheet, chart, { ruled: true, bare: !!error });

  pen.globalAlpha = 0.45;
  if (initial) stroke(sheet, pointsOf(chart, initial), ink.muted, WIDTH.start);
  pen.globalAlpha = 1;
  if (exact) stroke(sheet, pointsOf(chart, exact), ink.exact, WIDTH.exact);
  const points = pointsOf(chart, solution);
  stroke(sheet, points, ink.curve, WIDTH.computed);
  if (scene.atNodes && points.length < box.width / 4.5)
    for (const point of points) dot(sheet, point, 2.1, ink.curve);
  legend(sheet, left + box.width, [
    ["computed", ink.curve],
    ...(exact ? [["exact", ink.exact] as const] : []),
    ...(initial ? [["start", ink.muted] as const] : []),
  ]);

  if (error) {
    const bound = 1.12 * roundedUp(errorBound || 1e-16);
    const strip = { ...box, top: top + whole - below, height: below };
    const lower = new Chart(strip, axes[0], { name: "error", lower: -bound, upper: bound });
    drawAxes(sheet, lower, { ruled: true });
    stroke(sheet, pointsOf(lower, error), ink.error, 1.5);
  }
  if (probe) {
    const x = chart.x(probe[0]);
    stroke(
      sheet,
      [
        [x, top],
        [x, top + whole],
      ],
      ink.path,
    );
    mark(sheet, [x, chart.y(value ?? NaN)]);
  }
  return { box, pointAt: (x) => chart.pointAt(x, top)?.slice(0, 1) };
}
