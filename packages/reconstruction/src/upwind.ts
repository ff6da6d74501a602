import type { Reconstruction } from "@hjkit/core";
import { bothSides } from "./differences.js";

/** One-sided first differences. With a monotone numerical Hamiltonian the scheme is monotone. */
export function upwind(): Reconstruction {
  return {
    kind: "reconstruction",
    name: "upwind1",
    description: "First-order one-sided differences",
    sources: ["Crandall, Lions 1984"],
    order: 1,
    slopes: (line) => bothSides(line, (difference) => difference(1, -1)),
  };
}
