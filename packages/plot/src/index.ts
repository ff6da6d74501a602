import { InputError, type Snapshot } from "@hjkit/contracts";
import { refuseUnknown } from "@hjkit/contracts/internal";
import { colourMap, sectionSurface, type Paths } from "./colour-map.js";
import { curve } from "./curve.js";
import { onlyField } from "./field.js";
import { numberLabel } from "./frame.js";
import { sectionOf, type Slice } from "./section.js";
import { sectionOfTriangles, triangleSurface } from "./triangles.js";

export { logLogSvg, type LogLogPlot } from "./log-log.js";
export type { Slice } from "./section.js";

/** The options of `plotSvg`. */
export interface PlotOptions {
  /** Holds axes at these coordinates. The first two of the rest are drawn; others are held at their middles. */
  readonly slice?: Slice;
  /** Default: the first. */
  readonly field?: string;
  /** Default: the field's name, the time unless the solution is steady, and the slice. */
  readonly title?: string;
  /** The values at the ends of the scale. Default: the least and the greatest in the picture. */
  readonly range?: readonly [number, number];
  /** Lines to draw over a colour map, each a list of points in its two axes. */
  readonly paths?: Paths;
}

/** A solution as SVG: a curve along one axis, or a colour map with contours over two. */
export function plotSvg(whole: Snapshot, options: PlotOptions = {}): string {
  refuseUnknown(options, ["slice", "field", "title", "range", "paths"]);
  const { slice = {}, title, paths, range, field = Object.keys(whole.fields)[0] } = options;
  if (range && !(range[0] < range[1] && range[1] - range[0] < Infinity))
    throw new InputError(`the range needs finite ends in rising order, not [${range.join(", ")}]`);
  const solution = { ...whole, ...onlyField(whole, field) };
  function headingOf(held: readonly { name: string; at: number }[]): string {
    const place = [...(whole.steady ? [] : [{ name: "t", at: whole.time }]), ...held].map(
      ({ name, at }) => `${name} = ${numberLabel(at, 4)}`,
    );
    return title ?? (place.length ? `${field} at ${place.join(", ")}` : field);
  }
  if (solution.triangles && !Object.keys(slice).length)
    return colourMap(triangleSurface(solution), field, headingOf([]), paths, range);
  const section = (solution.triangles ? sectionOfTriangles : sectionOf)(solution, slice);
  const heading = headingOf(section.held);
  if (section.axes.length > 1) return colourMap(sectionSurface(section), field, heading, paths, range);
  if (paths) throw new InputError("paths can be drawn only over two axes");
  return curve(section, field, heading, range);
}
