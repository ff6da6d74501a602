import type { Sampled } from "@hjkit/core";
import { onlyField, rangeOf, sectionOf } from "@hjkit/plot/internal";
import { range } from "d3-array";
import { errorsAtPoints, type Exact } from "./fields.js";
import type { CurveScene, Line } from "./messages.js";

const BINS = 1500;
const EXACT_POINTS = 800;

/** No more points than a screen can show, with every peak among them. */
function thinned({ x, y }: Line): Line {
  if (x.length <= 4 * BINS) return { x, y };
  const kept = range(BINS).flatMap((bin) => {
    const [first, end] = [bin, bin + 1].map((at) => Math.round((at * x.length) / BINS));
    let low = first;
    let high = first;
    for (let i = first; i < end; i++) [low, high] = [y[i] < y[low] ? i : low, y[i] > y[high] ? i : high];
    return [Math.min(low, high), Math.max(low, high)];
  });
  return { x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) };
}

/** Each cell's own polynomial is a separate piece, while the cells are wide enough to see. */
function lineOf(state: Sampled, field: string): Line {
  const own = onlyField(state, field);
  const section = sectionOf(own.size > BINS / 3 ? { ...own, edges: undefined } : own, {});
  const [{ nodes, perCell = Infinity }] = section.axes;
  const places = [...nodes.keys()].flatMap((i) => ((i + 1) % perCell ? [i] : [i, NaN]));
  return thinned({
    x: places.map((i) => nodes[i] ?? NaN),
    y: places.map((i) => (Number.isNaN(i) ? NaN : section.value(i))),
  });
}

export function curveScene(state: Sampled, field: string, start?: Sampled, exact?: Exact): CurveScene {
  const [{ name, lower, upper, nodes }] = state.axes;
  const x = range(EXACT_POINTS + 1).map((i) => lower + ((upper - lower) * i) / EXACT_POINTS);
  const y = exact && x.map((at) => exact([at]));
  const known = exact &&
    y?.some(Number.isFinite) && {
      exact: { x, y },
      error: thinned({ x: [...nodes], y: [...errorsAtPoints(state, field, exact)] }),
    };
  const solution = lineOf(state, field);
  const initial = start && lineOf(start, field);
  return {
    kind: "curve",
    axes: [{ name, lower, upper }],
    solution,
    initial,
    ...known,
    range: rangeOf([...solution.y, ...(initial?.y ?? []), ...(y ?? [])]),
    atNodes: !onlyField(state, field).edges,
  };
}
