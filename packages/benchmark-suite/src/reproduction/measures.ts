import type { ExactSolution, Solution } from "@hjkit/contracts";
import { nodeAt } from "@hjkit/mesh";
import type { Measure } from "./series.js";

type Sums = Record<"nodes" | "error" | "size" | "largest", number>;

/** With `bothEnds`, the first node of a periodic axis counts again as its last. */
function sumOverNodes(solution: Solution, exact: ExactSolution, bothEnds: boolean): Sums {
  const { axes, values, time } = solution;
  const sums = { nodes: 0, error: 0, size: 0, largest: 0 };
  const point: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const phi = exact(nodeAt(solution, i, point), time);
    const error = Math.abs(values[i] - phi);
    let copies = 1;
    if (bothEnds)
      axes.forEach(({ periodic, lower }, k) => (copies *= periodic && point[k] === lower ? 2 : 1));
    sums.nodes += copies;
    sums.error += copies * error;
    sums.size += copies * Math.abs(phi);
    sums.largest = Math.max(sums.largest, error);
  }
  return sums;
}

function absolute(nodes: string, bothEnds: boolean): Measure {
  return {
    says: `l1 is the mean and linf the maximum of |error| over ${nodes}`,
    columns(solution, exact) {
      const sums = sumOverNodes(solution, exact, bothEnds);
      return { l1: sums.error / sums.nodes, linf: sums.largest };
    },
  };
}

export const meanAndMaximum = absolute("the nodes", false);
export const meanAndMaximumWithBothEnds = absolute("the nodes, with both ends of a period", true);

export const relativeToSum: Measure = {
  says: "l1 is the sum and linf the maximum of |error|, each over the sum of |phi|, with both ends of a period",
  columns(solution, exact) {
    const { error, largest, size } = sumOverNodes(solution, exact, true);
    return { l1: error / size, linf: largest / size };
  },
};
