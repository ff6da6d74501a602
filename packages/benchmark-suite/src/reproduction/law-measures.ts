// Measures for finite volumes, which hold the means of the conserved quantities.
import { InputError, type Solution } from "@hjkit/contracts";
import { gaussRule, nodeAt } from "@hjkit/mesh";
import type { ComparingMeasure, Measure } from "./series.js";

const NORMS = "l1 is the mean, l2 the root mean square and linf the maximum of";

const normsOf = (errors: readonly number[]): Record<string, number> => ({
  l1: errors.reduce((sum, error) => sum + Math.abs(error), 0) / errors.length,
  l2: Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length),
  linf: errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
});

function meansOf({ conserved }: Solution): number[] {
  if (!conserved) throw new InputError("this measure needs the solution of a conservation law");
  return [...conserved[0]];
}

export const ofConservedMeans: Measure = {
  says: `${NORMS} |error| of the cells' means`,
  columns(solution, exact) {
    const { points, weights } = gaussRule(4, solution.axes.length);
    const errors = meansOf(solution).map((mean, cell) => {
      const centre = nodeAt(solution, cell, []);
      const places = points.map((point) => point.map((xi, k) => centre[k] + xi * solution.axes[k].spacing));
      return places.reduce((error, place, q) => error - weights[q] * exact(place, solution.time), mean);
    });
    return normsOf(errors);
  },
};

export const atUpperEnds: Measure = {
  says: `${NORMS} |error| of each cell's reconstruction at its upper end`,
  columns({ axes: [{ nodes, spacing }], at, time }, exact) {
    // An edge belongs to the cell above it.
    const ends = [...nodes].map((centre) => [centre + (0.5 - 1e-10) * spacing]);
    return normsOf(ends.map((end) => at(end) - exact(end, time)));
  },
};

export const againstHalfTheCells: ComparingMeasure = {
  says: `${NORMS} |difference| between the means on n/2 cells and those of pairs of the n cells`,
  other: (n) => n / 2,
  compare(solution, other) {
    const fine = meansOf(solution);
    return normsOf(meansOf(other).map((mean, i) => mean - (fine[2 * i] + fine[2 * i + 1]) / 2));
  },
};
