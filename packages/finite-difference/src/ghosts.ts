import {
  add,
  eq,
  formula,
  ghostDistance,
  InputError,
  inward,
  mirrored,
  mul,
  select,
  stepSize,
  sub,
  symbols,
  taylorSeries,
  type Expr,
  type Ghosts,
  type Operand,
} from "@hjkit/method";
import { isMirrored, type Nodes } from "./nodes.js";

const straightLine = (): Expr =>
  formula("end + g * (end - next)", { end: inward(0), next: inward(1), g: ghostDistance() });

/**
 * The line's slope, but always upwards, so that nothing outside the domain looks nearer to a set than its edge does.
 * Mitchell (2007) leads away from zero instead, which lets a negative edge sink without bound.
 */
const risingLine = (): Expr =>
  formula("end + g * abs(end - next)", { end: inward(0), next: inward(1), g: ghostDistance() });

/**
 * Continues by the quartic through the last five nodes where their differences decay, and else by a straight line.
 * `depths` are the nodes' distances from the end, in units of the first.
 */
function smoothContinuation(depths: readonly number[]): Expr {
  const outward = (order: number, first = 0): Expr =>
    order
      ? mul(
          order / (depths[first + order] - depths[first]),
          sub(outward(order - 1, first), outward(order - 1, first + 1)),
        )
      : inward(first);
  const [d1, d2, d3, d4] = [1, 2, 3, 4].map((order) => outward(order));
  const names = { d1, d2, d3, d4, g: ghostDistance(), x2: depths[2], x3: depths[3] };
  const bend = formula("g*(g + 1)/2 * (d2 + (g + x2)/3 * (d3 + (g + x3)/4 * d4))", names);
  const roughness = formula("(abs(d3) + abs(d4)) / (abs(d1) + abs(d2) + 1e-30)", names);
  return formula("line + bend / (1 + (8 * roughness)^4)", { line: straightLine(), bend, roughness });
}

/** The rule at one end for phi, or for its Taylor coefficient of this degree in time. */
function ghostRule(nodes: Nodes, axis: number, end: 0 | 1, degree: number, rising: boolean): Expr {
  const { boundary, cells, name } = nodes.axes[axis];
  const side = (boundary as Exclude<typeof boundary, string>)[end];
  const inside = (depth: number): number =>
    nodes.coordinate(axis, end ? cells - depth : depth) - nodes.coordinate(axis, end * cells);
  if (side.kind === "value" && nodes.reach > 1 && cells >= 4)
    return smoothContinuation([0, 1, 2, 3, 4].map((depth) => inside(depth) / inside(1)));
  if (rising && side.kind === "extrapolate") return risingLine();
  if (!isMirrored(boundary, end)) return straightLine();

  if (cells < nodes.reach)
    throw new InputError(`axis ${name} needs at least ${nodes.reach} cells for a ${side.kind} boundary`, {
      path: ["cells"],
    });
  if (!("formula" in side)) return mirrored("point");
  const slope = taylorSeries(
    nodes.place(side.formula),
    [[symbols.time(), [symbols.time(), stepSize()]]],
    degree,
  )[degree];
  let toImage: Operand = inside(1);
  for (let g = 2; g <= nodes.reach; g++) toImage = select(eq(ghostDistance(), g), inside(g), toImage);
  return add(mirrored("point"), mul(-2, toImage, slope));
}

/** How phi, or its Taylor coefficient of this degree, continues beyond each axis. Call it after all stencils are read. */
export function ghostsFor(nodes: Nodes, degree = 0, rising = false): Ghosts[] {
  return nodes.axes.map(({ boundary }, axis) =>
    boundary === "periodic"
      ? boundary
      : {
          lower: [ghostRule(nodes, axis, 0, degree, rising)],
          upper: [ghostRule(nodes, axis, 1, degree, rising)],
        },
  );
}
