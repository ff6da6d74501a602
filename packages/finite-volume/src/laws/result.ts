import { integers, mul, nodeAt, type Reals, type Sampled, type SemiDiscreteSystem } from "@hjkit/method";
import { choose, sampleCells, type LawCells } from "@hjkit/method/laws";
import { LOBATTO } from "./faces.js";
import { classicalWeno, type Line } from "./lines.js";
import type { Moments } from "./moments.js";

const CENTRES = "centre values";
const NODES = "node values";

/** In 1D: the quartic through each cell's values at its centre and at Lobatto's points. */
function cellwise(
  { grid, widths: [width] }: LawCells,
  values: readonly Reals[],
): Pick<Sampled, "edges" | "at" | "gradient"> {
  const places = [0, ...LOBATTO.points];
  function valueAndSlope(point: readonly number[]): [number, number] {
    const { cell, xi } = grid.find(point);
    const differences = values.map((each) => each[cell]);
    for (let order = 1; order < places.length; order++)
      for (let i = places.length - 1; i >= order; i--)
        differences[i] = (differences[i] - differences[i - 1]) / (places[i] - places[i - order]);
    return differences.reduceRight<[number, number]>(
      ([value, slope], difference, i) => {
        const distance = xi[0] - places[i];
        return [value * distance + difference, slope * distance + value / width];
      },
      [0, 0],
    );
  }
  return {
    edges: grid.edges,
    at: (point) => valueAndSlope(point)[0],
    gradient: (point) => [valueAndSlope(point)[1]],
  };
}

/**
 * The values at the cells' centres, to fifth order. Classical weights serve here, since they do not ring at small
 * jumps. A cell whose value breaks a condition shows its mean.
 */
export function resultOf(
  moments: Moments,
  line: Line,
  conditions: SemiDiscreteSystem["conditions"] = [],
): Pick<SemiDiscreteSystem, "outputs" | "pointAt" | "sample" | "splitting"> {
  const { cells } = moments;
  const { size } = cells.law;
  const centre = moments.inside(classicalWeno(line.hermite))(cells.along(0, 0));
  const own = moments.inside(line);
  const nodes = cells.shape.length === 1 ? LOBATTO.points.map((at) => own([at])[0]) : [];
  const values = choose(mul(...conditions.map(({ holds }) => holds(centre))), centre, cells.state());
  return {
    outputs: [cells.kernel({ [CENTRES]: values, ...(nodes.length && { [NODES]: nodes }) })],
    pointAt: (index) => nodeAt(cells.grid.centres, index),
    splitting: "pointwise",
    sample(components, work) {
      const centres = integers(0, size).map((c) => work(CENTRES, c));
      const sampled = sampleCells(cells, centres, components.slice(0, size));
      if (!nodes.length) return sampled;
      return { ...sampled, ...cellwise(cells, [centres[0], ...nodes.map((_, i) => work(NODES, i))]) };
    },
  };
}
