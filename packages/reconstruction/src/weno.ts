import { requireOption, withDefaults, type Reconstruction } from "@hjkit/core";
import { add, div, dot, mul, type Expr } from "@hjkit/expr";
import { bothSides } from "./differences.js";
import { linearWeights, Stencil } from "./stencils.js";
import { inverseSquares } from "./weights.js";

export interface WenoOptions {
  /** Default: 5. */
  readonly order?: number;
  /** Added to the smoothness indicators, which are squared jumps of the slope. Default: 1e-6. */
  readonly epsilon?: number;
}

/** The weighted ENO derivative of Jiang and Peng. */
export function weno(options: WenoOptions = {}): Reconstruction {
  const { order, epsilon } = withDefaults("weno", options, { order: 5, epsilon: 1e-6 });
  requireOption("weno", "order", order, order === 5, "5");
  requireOption("weno", "epsilon", epsilon, epsilon > 0, "positive");
  const r = (order + 1) / 2;
  return {
    kind: "reconstruction",
    name: `weno${order}`,
    description: `Weighted ENO of order ${order}`,
    sources: ["Jiang, Peng 2000"],
    order,
    options: { epsilon },
    tune: (changes) => weno({ ...options, ...changes }),
    slopes(line) {
      const stencils = Array.from({ length: r }, (_, k) => new Stencil(k - r, r));
      const ideal = linearWeights(stencils, new Stencil(-r, order));
      const relative = ideal.map((weight) => weight.div(ideal[0]).valueOf());
      // Jiang and Peng's indicators are 12 times the integrals, on divided differences.
      const floor = Math.max(
        (epsilon * line.spacing ** 2) / 12,
        line.precision === "f64" ? 1e-280 ** (1 / (order - 1)) : 1e-30,
      );
      const middle = r >> 1;
      return bothSides(line, (difference) => {
        const shares = inverseSquares(
          stencils.map((stencil) => stencil.smoothness(difference, floor)),
          line.precision,
        );
        // Neighbouring candidates differ by a multiple of one difference, so only the middle one is formed.
        const rise = (k: number): Expr =>
          mul(stencils[k + 1].weightOf(k + 1).valueOf(), difference(r + 1, k - r));
        const departure = (k: number): Expr =>
          k === middle
            ? add()
            : k > middle
              ? add(departure(k - 1), rise(k - 1))
              : add(departure(k + 1), mul(-1, rise(k)));
        const pull = dot(
          shares,
          stencils.map((_, k) => mul(relative[k], departure(k))),
        );
        return add(stencils[middle].slope(difference), div(pull, dot(relative, shares)));
      });
    },
  };
}
