// Measures for solutions that are a polynomial in each cell.
import { InputError, type ExactSolution, type Solution } from "@hjkit/contracts";
import { gaussRule, nodeAt } from "@hjkit/mesh";
import type { Measure } from "./series.js";

function edgesOf({ edges }: Solution): readonly Float64Array[] {
  if (!edges) throw new InputError("this measure needs a solution with a polynomial in each cell");
  return edges;
}

interface Quadrature {
  /** Gauss points for each axis of a cell. */
  readonly points: number;
  /** Whether the integrals are divided by the size of the region. */
  readonly averaged: boolean;
  /** The cells that count, by their centres. Default: all. */
  readonly region?: { readonly says: string; holds(centre: readonly number[]): boolean };
}

/** Integral norms by Gauss quadrature, and the maximum over the same points. */
export function atGaussPoints({ points: count, averaged, region }: Quadrature): Measure {
  function columns(solution: Solution, exact: ExactSolution): Record<string, number> {
    const { shape, values, time } = solution;
    const edges = edgesOf(solution);
    const { points, weights } = gaussRule(count, shape.length);
    let size = 0;
    let sum = 0;
    let squares = 0;
    let linf = 0;
    for (let cell = 0; cell < values.length; cell++) {
      const centre = nodeAt(solution, cell, []);
      if (region && !region.holds(centre)) continue;
      const index = shape.length === 1 ? [cell] : [Math.floor(cell / shape[1]), cell % shape[1]];
      const widths = index.map((i, axis) => edges[axis][i + 1] - edges[axis][i]);
      const measure = widths.reduce((product, width) => product * width);
      size += measure;
      points.forEach((offsets, q) => {
        const point = offsets.map((offset, axis) => centre[axis] + offset * widths[axis]);
        const error = Math.abs(solution.at(point) - exact(point, time));
        sum += measure * weights[q] * error;
        squares += measure * weights[q] * error ** 2;
        linf = Math.max(linf, error);
      });
    }
    const divisor = averaged ? size : 1;
    return { l1: sum / divisor, l2: Math.sqrt(squares / divisor), linf };
  }
  const scale = `${averaged ? "" : "not "}divided by the domain's size`;
  const where = region ? `, over ${region.says}` : "";
  return {
    says: `the norms take ${count} Gauss points for each axis of a cell${where}, with integrals ${scale}`,
    columns,
  };
}

/** For a solution whose constants were found along x and then y: what changes if the path takes y first. */
export const betweenPaths: Measure = {
  says: "l1 is the mean over the cells of |difference| between the paths that take x first and y first",
  columns(solution) {
    const edges = edgesOf(solution);
    const [xs, ys] = solution.axes.map(({ nodes }) => nodes);
    // A point on an edge belongs to the cell above it.
    const jump = (point: number[], axis: number): number =>
      solution.at(point) - solution.at(point.with(axis, point[axis] - 1e-13));
    let sum = 0;
    for (let j = 0; j < ys.length; j++) {
      // The first column lies on both paths.
      let difference = 0;
      for (let i = 1; i < xs.length; i++) {
        difference += jump([edges[0][i], ys[j]], 0);
        sum += Math.abs(difference);
      }
    }
    return { l1: sum / solution.values.length };
  },
};

const meanAndLargest = (errors: readonly number[]): Record<string, number> => ({
  l1: errors.reduce((sum, error) => sum + error, 0) / errors.length,
  linf: errors.reduce((most, error) => Math.max(most, error), 0),
});

/** The errors of each cell's own function at its upper corner, in the whole domain or in some boxes. */
export function atUpperCorners(boxes?: readonly (readonly (readonly [number, number])[])[]): Measure {
  const counts = (point: readonly number[]): boolean =>
    boxes?.some((box) => box.every(([from, to], k) => point[k] > from - 1e-9 && point[k] < to + 1e-9)) ??
    true;
  const named = boxes?.map((box) =>
    box.map((ends) => `[${ends.map((end) => Number(end.toFixed(3))).join(", ")}]`).join(" x "),
  );
  return {
    says: `l1 is the mean and linf the maximum of |error| at the cells' corners${named ? ` in ${named.join(" and ")}` : ""}, each seen from the cell below it, with both ends of a period`,
    columns(solution, exact) {
      const corners = edgesOf(solution).reduce<number[][]>(
        (points, edges) => points.flatMap((point) => [...edges].map((x) => [...point, x])),
        [[]],
      );
      const errors = corners.filter(counts).map((corner) => {
        // The exact solution is taken at the same point, so the small shift adds no error.
        const point = corner.map((x, k) => {
          const { lower, periodic, spacing } = solution.axes[k];
          return x === lower && !periodic ? x : x - 1e-10 * spacing;
        });
        return Math.abs(solution.at(point) - exact(point, solution.time));
      });
      return meanAndLargest(errors);
    },
  };
}

/** For equal cells. Three Gauss points an axis are exact to a higher order than the fifth of the schemes. */
export const ofCellMeans: Measure = {
  says: "l1 is the mean and linf the maximum of |error| of the cells' means",
  columns(solution, exact) {
    const { axes, values, time } = solution;
    const { points, weights } = gaussRule(3, edgesOf(solution).length);
    const errors = Array.from(values, (_, cell) => {
      const centre = nodeAt(solution, cell, []);
      const places = points.map((offsets) =>
        offsets.map((offset, k) => centre[k] + offset * axes[k].spacing),
      );
      return Math.abs(
        places.reduce((sum, point, q) => sum + weights[q] * (solution.at(point) - exact(point, time)), 0),
      );
    });
    return meanAndLargest(errors);
  },
};
