import type { Grid, Interpolant } from "@hjkit/method";
import { between, inner, lengthOf, moved, type Point } from "./medium.js";

/** The flat indices of the nodes within `reach[axis]` steps of these, along every axis at once. */
export function widened({ shape }: Grid, nodes: Iterable<number>, reach: readonly number[]): Set<number> {
  let found = new Set(nodes);
  let stride = 1;
  for (let axis = shape.length - 1; axis >= 0; stride *= shape[axis--]) {
    const next = new Set<number>();
    for (const flat of found) {
      const index = Math.floor(flat / stride) % shape[axis];
      const last = Math.min(index + reach[axis], shape[axis] - 1);
      for (let i = Math.max(index - reach[axis], 0); i <= last; i++) next.add(flat + (i - index) * stride);
    }
    found = next;
  }
  return found;
}

/** The nodes at which a function is zero, and those between which it changes sign. */
export function nodesAtZero(
  { shape, size }: Grid,
  values: ArrayLike<number>,
): { on: number[]; beside: number[] } {
  const [on, beside]: number[][] = [[], []];
  for (let i = 0; i < size; i++) if (values[i] === 0) on.push(i);
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--])
    for (let block = 0; block < size; block += stride * shape[axis])
      for (let i = block, end = block + stride * (shape[axis] - 1); i < end; i++)
        if (values[i] < 0 ? values[i + stride] > 0 : values[i] > 0 && values[i + stride] < 0)
          beside.push(i, i + stride);
  return { on, beside };
}

/** Newton's method along the gradient. A step is at most `spacing` long, in case the function is nearly flat. */
function project(surface: Interpolant, from: Point, spacing: number): Point | undefined {
  let point = from;
  for (let turn = 0; turn < 30; turn++) {
    const value = surface.at(point);
    if (value === 0) return point;
    const gradient = surface.gradient(point);
    const distance = Math.abs(value) / lengthOf(gradient);
    if (!Number.isFinite(distance)) return undefined;
    point = moved(point, (-value / inner(gradient, gradient)) * Math.min(1, spacing / distance), gradient);
    if (distance < 1e-7 * spacing) return point;
  }
  return undefined;
}

/** The point of a surface that is nearest to a node close by (Chopp 2001). At a corner, the nearest that is found. */
export function footOf(surface: Interpolant, node: Point, spacing: number): Point | undefined {
  let foot = project(surface, node, 3 * spacing);
  for (let turn = 0, share = 1; foot && turn < 20 && share > 0.1; turn++) {
    const offset = between(foot, node);
    const normal = surface.gradient(foot);
    const slide = moved(offset, -inner(offset, normal) / inner(normal, normal), normal);
    if (!(lengthOf(slide) > 1e-5 * spacing)) break;
    const next = project(surface, moved(foot, share, slide), 3 * spacing);
    if (next && lengthOf(between(next, node)) < lengthOf(offset)) foot = next;
    else share /= 2;
  }
  return foot;
}

/** Where a function is zero between a node and its neighbours, by bisection; for one that jumps, or is flat. */
export function crossingNear(surface: Interpolant, node: Point, { axes }: Grid): Point | undefined {
  const sign = Math.sign(surface.at(node));
  let [nearest, least]: [Point | undefined, number] = [undefined, Infinity];
  axes.forEach(({ spacing }, k) => {
    for (const step of [-spacing, spacing]) {
      const crosses = (share: number): boolean =>
        sign * surface.at(node.with(k, node[k] + share * step)) <= 0;
      if (!crosses(1)) continue;
      let share = 1;
      for (let width = 0.5; width > 1e-9; width /= 2) if (crosses(share - width)) share -= width;
      if (share * spacing < least) [nearest, least] = [node.with(k, node[k] + share * step), share * spacing];
    }
  });
  return nearest;
}
