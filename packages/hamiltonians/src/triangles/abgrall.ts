import type { TriangleHamiltonian } from "@hjkit/contracts";
import { add, mul, sub } from "@hjkit/expr";
import { circleWeights } from "@hjkit/mesh/internal";
import { dissipationOf, frequencyOf, speedOptions, speedOver, type SpeedOptions } from "./speeds.js";

/** `speeds` are bounded over the gradients of the whole mesh (`global`, the default), or of the node's sectors (`local`). */
export type AbgrallOptions = SpeedOptions<"global" | "local">;

/** Lax-Friedrichs on triangles: H at the mean gradient around a node, less a dissipation as strong as the fastest wave. */
export function abgrall(options: AbgrallOptions = {}): TriangleHamiltonian {
  const { speeds, bound } = speedOptions("abgrall", options, ["global", "local"]);
  return {
    kind: "triangle hamiltonian",
    name: speeds === "global" ? "abgrall" : "local-abgrall",
    description: `Lax-Friedrichs on triangles, with ${speeds} speeds`,
    sources: ["Abgrall 1996"],
    options: { bound },
    tune: (changes) => abgrall({ speeds, bound, ...changes }),
    monotoneStep: speeds === "global" && bound === "length",
    viscosity: bound === "length",
    evaluate(h, star) {
      const weights = star.perSector("circle", circleWeights);
      const mean = [0, 1].map((k) =>
        add(...star.gradients.map((gradient, l) => mul(weights[l][0], gradient[k]))),
      );
      const speed = speedOver(h, star[speeds], bound);
      return {
        value: sub(h.at(mean), mul(speed, dissipationOf(star, weights))),
        frequency: frequencyOf(star, "circle", circleWeights, speed, true),
      };
    },
  };
}
