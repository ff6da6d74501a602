import { symbols } from "@hjkit/contracts";
import type { ProblemKind } from "../../kind.js";
import { hamiltonianFrom } from "../../read/coefficients.js";
import { curvature } from "../../read/curvature.js";
import type { Unknown } from "../../read/formulas.js";
import { initialFrom, readGiven } from "../../read/node-values.js";
import { schemaOf } from "../../schema.js";

const unknowns = (axes: readonly string[]): Unknown[] => [
  { name: "phi", symbol: symbols.phi() },
  { name: "curvature", symbol: curvature(axes.length) },
  ...axes.map((name, k) => ({ name: `phi_${name}`, symbol: symbols.gradient(k), from: ["domain", name] })),
  ...axes.flatMap((first, a) =>
    axes.map((second, b) => ({
      name: `phi_${first}_${second}`,
      symbol: symbols.second(a, b),
      from: ["domain", `${first}_${second}`],
    })),
  ),
];

/** `phi_t + H = 0`. */
export const hamiltonJacobi: ProblemKind = {
  key: "hamiltonian",
  schema: schemaOf("HamiltonianKeys"),
  takesTriangles: true,
  unknowns,
  read(frame) {
    const { keys, reader, axes } = frame;
    const hamiltonian = reader.withArrays(keys.get("hamiltonian"), ["hamiltonian"], "solution");
    const start = initialFrom(readGiven(keys.get("initial"), ["initial"], frame));
    return {
      equation: "hamilton-jacobi",
      axes,
      ...hamiltonianFrom(hamiltonian, frame),
      ...start,
      time: frame.endTime([hamiltonian]),
    };
  },
};
