// What the page says about a frame.
import { numberLabel } from "@hjkit/plot/internal";
import type { Look, Outline, Shown } from "../engine/messages.js";

export const scientific = (value: number): string => value.toExponential(3).replaceAll("-", "−");
const rough = (value: number): string => value.toExponential(1).replaceAll("-", "−");
// `toLocaleString` would hold up the first picture while the browser loads its tables.
const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export const timeLabel = ({ endTime }: Outline, { time, position }: Shown): string =>
  endTime < Infinity ? `t = ${numberLabel(time, 4)}` : position < 1 ? "settling" : "steady";

/** The step of a frame, and at the end the run's size, cost and errors. */
export function factsOf(outline: Outline, shown: Shown): string[] {
  const { steps, seconds, position, report } = shown;
  if (!report || position < 1) return [timeLabel(outline, shown), `step ${grouped(steps)}`];
  const { points, threads, errors, estimate } = report;
  return [
    counted(points, "point"),
    `${counted(steps, "step")} in ${seconds.toFixed(2)} s`,
    counted(threads, "thread"),
    ...(errors ? [`mean error ${scientific(errors.l1)}`, `largest ${scientific(errors.linf)}`] : []),
    ...(estimate ? [`estimated mean error ${rough(estimate.l1)}`, `largest ${rough(estimate.linf)}`] : []),
    ...(estimate?.distance ? [`the zero level may be off by ${numberLabel(estimate.distance, 2)}`] : []),
  ];
}

/** What was read at the probe, or how to set one. */
export function readingOf({ axes, path }: Outline, { probe, field, view }: Look, { reading }: Shown): string {
  const turning = view === "zero" || view === "surface" ? "Drag to turn. " : "";
  if (!probe || !reading) return `${turning}Click to read a value${path ? ` and start a ${path}` : ""}.`;
  const { value, exact = NaN, remark } = reading;
  const place = axes.map(({ name }, k) => `${name} = ${numberLabel(probe[k], 5)}`).join(", ");
  return [
    value === undefined
      ? place
      : `${field} = ${value === Infinity ? "∞" : numberLabel(value, 8)} at ${place}`,
    ...(Number.isFinite(exact) ? [`exact ${numberLabel(exact, 8)}`] : []),
    ...(remark ? [remark] : []),
  ].join("; ");
}
