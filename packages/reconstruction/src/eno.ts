import { requireOption, withDefaults, type Reconstruction } from "@hjkit/core";
import { formula } from "@hjkit/expr";
import { bothSides } from "./differences.js";
import { candidates } from "./stencils.js";

export interface EnoOptions {
  /** A whole number from 2 up. Default: 3. */
  readonly order?: number;
}

/** The essentially non-oscillatory derivative: the stencil grows, a node at a time, towards the smoother side. */
export function eno(options: EnoOptions = {}): Reconstruction {
  const { order } = withDefaults("eno", options, { order: 3 });
  requireOption("eno", "order", order, Number.isInteger(order) && order >= 2, "a whole number from 2 up");
  return {
    kind: "reconstruction",
    name: `eno${order}`,
    description: `Essentially non-oscillatory, of order ${order}`,
    sources: ["Osher, Shu 1991"],
    order,
    nonUniform: true,
    slopes: (line) =>
      bothSides(line, (difference, { position }) => {
        // Working back from the last choice, entry k is the slope that the stencil from node k - degree ends in.
        let outcomes = candidates(order, position).map((stencil) => stencil.slope(difference));
        for (let degree = order - 1; degree >= 1; degree--)
          outcomes = outcomes.slice(1).map((right, k) => {
            const [a, b] = [difference(degree + 1, k - degree), difference(degree + 1, k - degree - 1)];
            return formula("if(abs(a) >= abs(b), left, right)", { a, b, left: outcomes[k], right });
          });
        return outcomes[0];
      }),
  };
}
