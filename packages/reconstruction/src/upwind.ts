import { withDefaults, type Reconstruction } from "@hjkit/contracts";
import { requireChoice } from "./choices.js";
import { bothSides } from "./differences.js";
import { Stencil } from "./stencils.js";

/** The options of `upwind`. */
export interface UpwindOptions {
  /** 1 (the default), 3, 5, 7 or 9. */
  readonly order?: number;
}

/**
 * The derivative on a fixed stencil with one more node upwind than downwind. At first order, and with a monotone
 * numerical Hamiltonian, the scheme is monotone. At higher orders it is WENO with its linear weights, and rings at
 * a kink.
 */
export function upwind(options: UpwindOptions = {}): Reconstruction {
  const { order } = withDefaults("upwind", options, { order: 1 });
  requireChoice("upwind", "order", order, [1, 3, 5, 7, 9]);
  const label =
    order === 1
      ? {
          name: "upwind1",
          description: "First-order one-sided differences",
          sources: ["Crandall, Lions 1984"],
        }
      : {
          name: `linear${order}`,
          description: `Order ${order} with the linear weights of WENO; for smooth solutions only`,
          sources: ["Bryson, Levy 2006"],
        };
  return {
    kind: "reconstruction",
    ...label,
    order,
    nonUniform: true,
    viscosity: order === 1,
    slopes: (line) =>
      bothSides(line, (difference, { position }) =>
        new Stencil(-(order + 1) / 2, order, position).slope(difference),
      ),
  };
}
