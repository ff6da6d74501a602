import { requireOption, withDefaults, type Reconstruction } from "@hjkit/contracts";
import { div, formula, max, mul, pow } from "@hjkit/expr";
import { requireChoice } from "./choices.js";
import { bothSides } from "./differences.js";
import { unitsOf } from "./scale.js";
import { candidates, Stencil } from "./stencils.js";
import { centralBlend, contrastRatios, proportions, safeFloor } from "./weights.js";

/** The options of `symmetricalWenoZ`. */
export interface SymmetricalWenoZOptions {
  /** The linear weights of the large stencil and the three small ones. Default: 0.85, 0.05, 0.05, 0.05. */
  readonly weights?: readonly number[];
  /** The large stencil's indicator: its own (`full`), or the largest of the others (`max`, the default). */
  readonly indicator?: "full" | "max";
  /** This times the spacing squared is added to the smoothness indicators. Default: 1, with the data scaled to unit size. */
  readonly epsilon?: number;
}

/** Abedian's fifth-order derivative: a blend of the six-node stencil with the three candidates of WENO5. */
export function symmetricalWenoZ(options: SymmetricalWenoZOptions = {}): Reconstruction {
  const defaults: Required<SymmetricalWenoZOptions> = {
    weights: [0.85, 0.05, 0.05, 0.05],
    indicator: "max",
    epsilon: 1,
  };
  const { weights, indicator, epsilon } = withDefaults("sweno5", options, defaults);
  const d = proportions("sweno5", weights, 4);
  requireChoice("sweno5", "indicator", indicator, ["full", "max"]);
  requireOption("sweno5", "epsilon", epsilon, epsilon > 0, "positive");
  return {
    kind: "reconstruction",
    name: "sweno5",
    description: "Symmetrical WENO-Z of order 5",
    sources: ["Abedian 2021"],
    order: 5,
    cflFactor: 0.55,
    options: { weights, indicator, epsilon },
    tune: (changes) => symmetricalWenoZ({ ...options, ...changes }),
    slopes: (line) =>
      bothSides(line, (difference, side) => {
        const { spacing, precision } = side;
        const { height, slope } = unitsOf(options.epsilon, side);
        const large = new Stencil(-3, 5);
        const small = candidates(3);
        // The paper's unit of length is half a wavelength of its data.
        const length = options.epsilon === undefined && side.scale ? div(mul(Math.PI, height), slope) : 1;
        // Undivided indicators carry the spacing squared once more.
        const floor = safeFloor(
          mul(epsilon, pow(height, 2), pow(mul(spacing, div(1, length)), 4)),
          precision,
          4,
        );
        const [b1, b2, b3] = small.map((stencil) => stencil.smoothness(difference, floor));
        const b0 = indicator === "full" ? large.smoothness(difference, floor) : max(b1, b2, b3);
        const contrast = formula("abs(b1 - b3)", { b1, b3 });
        const slopes = [large, ...small].map((stencil) => stencil.slope(difference));
        return centralBlend(slopes, d, contrastRatios([b0, b1, b2, b3], { contrast }, precision));
      }),
  };
}
