import { requireOption, withDefaults, type Reconstruction } from "@hjkit/contracts";
import { formula } from "@hjkit/expr";
import { bothSides } from "./differences.js";
import { candidates } from "./stencils.js";

/** The options of `eno`. */
export interface EnoOptions {
  /** A whole number from 2 up. Default: 3. */
  readonly order?: number;
  /**
   * The stencil turns away from the linearly stable one only if that makes the next difference this many times
   * smaller. 1 is the classical scheme, which loses its order on smooth data from order 3 on. Default: 2; 1 at order 2.
   */
  readonly bias?: number;
}

/** The essentially non-oscillatory derivative: the stencil grows, a node at a time, towards the smoother side. */
export function eno(options: EnoOptions = {}): Reconstruction {
  const { order, bias } = withDefaults("eno", options, { order: 3, bias: options?.order === 2 ? 1 : 2 });
  requireOption("eno", "order", order, Number.isInteger(order) && order >= 2, "a whole number from 2 up");
  requireOption(`eno${order}`, "bias", bias, bias >= 1, "at least 1");
  return {
    kind: "reconstruction",
    name: `eno${order}`,
    description: `Essentially non-oscillatory, of order ${order}`,
    sources: ["Osher, Shu 1991"],
    order,
    nonUniform: true,
    // Beside a kink the stencil is one-sided, and the stable step of such a stencil shrinks as it widens.
    cflFactor: Math.min(1, (bias < 2 ? 3 : 4) / order),
    options: { bias },
    tune: (changes) => eno({ ...options, ...changes }),
    slopes: (line) =>
      bothSides(line, (difference, { position }) => {
        // Working back from the last choice, entry k is the slope that the stencil from node k - degree ends in.
        let outcomes = candidates(order, position).map((stencil) => stencil.slope(difference));
        for (let degree = order - 1; degree >= 1; degree--)
          outcomes = outcomes.slice(1).map((right, k) => {
            const a = difference(degree + 1, k - degree);
            const b = difference(degree + 1, k - degree - 1);
            // A linearly stable stencil has one or two more nodes upwind than downwind.
            const prefersLeft = 2 * k >= degree - 1;
            const goesLeft = prefersLeft ? "bias * abs(a) >= abs(b)" : "abs(a) >= bias * abs(b)";
            return formula(`if(${goesLeft}, left, right)`, { a, b, bias, left: outcomes[k], right });
          });
        return outcomes[0];
      }),
  };
}
