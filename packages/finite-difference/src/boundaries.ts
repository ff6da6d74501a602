import { InputError, STATE, symbols, type DomainAxis, type Problem, type Side } from "@hjkit/core";
import { differentiate, formula, sub, type Expr } from "@hjkit/expr";
import { ghostDistance, inward, load, mirrored, type Field, type Ghosts, type Kernel } from "@hjkit/kernel";
import type { Axis, Grid } from "@hjkit/mesh";
import { alongAxis, onGrid } from "./coordinates.js";

/** The difference of this order at the end, taken outwards. */
const outward = (order: number, depth = 0): Expr =>
  order ? sub(outward(order - 1, depth), outward(order - 1, depth + 1)) : inward(depth);

const straightLine = (): Expr =>
  formula("end + g * d1", { end: inward(0), g: ghostDistance(), d1: outward(1) });

/** Continues by the quartic through the last five nodes where their differences decay, and else by a straight line. */
function smoothContinuation(): Expr {
  const [d1, d2, d3, d4] = [1, 2, 3, 4].map((order) => outward(order));
  const names = { d1, d2, d3, d4, g: ghostDistance() };
  const bend = formula("g*(g + 1)/2 * (d2 + (g + 2)/3 * (d3 + (g + 3)/4 * d4))", names);
  const roughness = formula("(abs(d3) + abs(d4)) / (abs(d1) + abs(d2) + 1e-30)", names);
  return formula("line + bend / (1 + (8 * roughness)^4)", { line: straightLine(), bend, roughness });
}

function ghostRule(side: Side, direction: 1 | -1, axis: Axis, reach: number): Expr {
  if (side.kind === "extrapolate" || side.kind === "outflow") return straightLine();
  if (side.kind === "value") return reach > 1 && axis.cells >= 4 ? smoothContinuation() : straightLine();
  if (axis.cells < reach)
    throw new InputError(`axis ${axis.name} needs at least ${reach} cells for a ${side.kind} boundary`, {
      path: ["cells"],
    });
  const slope = "formula" in side ? onGrid(side.formula) : 0;
  return formula("image + 2 * h * g * slope", {
    image: mirrored("point"),
    h: direction * axis.spacing,
    g: ghostDistance(),
    slope,
  });
}

/** How phi continues beyond the ends of an axis, for a stencil that reaches this many nodes. */
export function ghostsFor({ boundary }: DomainAxis, axis: Axis, reach: number): Ghosts {
  if (boundary === "periodic") return boundary;
  return {
    lower: [ghostRule(boundary[0], -1, axis, reach)],
    upper: [ghostRule(boundary[1], 1, axis, reach)],
  };
}

/** The nodes at one end of an axis, where phi is given. */
interface PinnedFace {
  readonly axis: number;
  readonly index: number;
  readonly value: Expr;
}

export function pinnedFaces({ axes }: Problem): PinnedFace[] {
  return axes.flatMap(({ boundary, cells }, axis) =>
    (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      side.kind === "value" ? [{ axis, index: end * cells, value: side.formula }] : [],
    ),
  );
}

const indexField = (axis: number): string => `index ${axis}`;

export function faceFields(grid: Grid, faces: readonly PinnedFace[]): Record<string, Field> {
  // Only the ends are told apart, since f32 cannot count far.
  const marks = (axis: number): Float64Array =>
    grid.axes[axis].nodes.map((_, i, { length }) => (i ? Number(i === length - 1) : -1));
  return Object.fromEntries(faces.map(({ axis }) => [indexField(axis), alongAxis(grid, axis, marks(axis))]));
}

/**
 * On pinned faces the rate is that of the given value. Setting each stage to the value at the stage's time
 * instead would cost a Runge-Kutta method its order (Carpenter, Gottlieb, Abarbanel, Don 1995).
 */
export function rateWithFaces(rate: Expr, faces: readonly PinnedFace[], grid: Grid): Expr {
  return faces.reduce((inside, { axis, index, value }) => {
    const change = onGrid(differentiate(value, symbols.time()), [axis, grid.axes[axis].nodes[index]]);
    const names = { mark: load(indexField(axis)), end: index ? 1 : -1, change, inside, inf: Infinity };
    return formula("if(mark == end, if(abs(change) < inf, change, 0), inside)", names);
  }, rate);
}

/** Kernels that set the pinned faces to their values at a given time. Where two meet, the later axis holds. */
export function pinningKernels(
  faces: readonly PinnedFace[],
  { shape }: Grid,
  fields: Kernel["fields"],
): Kernel[] {
  return faces.map(({ axis, index, value }) => ({
    shape,
    region: { from: shape.map(() => 0).with(axis, index), to: shape.with(axis, index + 1) },
    fields,
    parameters: [symbols.time()],
    stores: [{ field: STATE, value: onGrid(value) }],
  }));
}
