import { symbols } from "@hjkit/contracts";
import type { EquationReader } from "../../kind.js";
import { boundaryFormulas } from "../../read/boundaries.js";
import { hamiltonianFrom } from "../../read/coefficients.js";
import { curvature } from "../../read/curvature.js";
import type { Unknown } from "../../read/formulas.js";
import { initialFrom, readGiven } from "../../read/node-values.js";
import { readExact, readTime } from "../../read/time-and-exact.js";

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
export const hamiltonJacobi: EquationReader = {
  required: ["hamiltonian", "initial", "time"],
  optional: ["boundary"],
  takesTriangles: true,
  unknowns,
  read(frame) {
    const { keys, reader, axes, triangles } = frame;
    const hamiltonian = reader.read(keys.get("hamiltonian"), ["hamiltonian"], "solution", [], true);
    const start = initialFrom(readGiven(keys.get("initial"), ["initial"], frame), axes);
    const sides = triangles?.conditions.flatMap(({ side }) => ("formula" in side ? [side.formula] : []));
    const time = readTime(keys.get("time"), [hamiltonian, ...(sides ?? boundaryFormulas(axes))], reader);
    const exact = readExact(keys.get("exact"), axes.length, reader);
    return {
      equation: "hamilton-jacobi",
      axes,
      ...(triangles && { triangles }),
      ...hamiltonianFrom(hamiltonian, frame),
      ...start,
      time,
      exact,
    };
  },
};
