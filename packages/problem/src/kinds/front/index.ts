import { InputError, symbols } from "@hjkit/contracts";
import { entriesOf } from "@hjkit/contracts/internal";
import { add, dot, mul, neg, pow, sqrt, type Expr } from "@hjkit/expr";
import type { EquationReader, Frame } from "../../kind.js";
import { boundaryFormulas } from "../../read/boundaries.js";
import { hamiltonianFrom } from "../../read/coefficients.js";
import { curvature } from "../../read/curvature.js";
import { initialFrom, readGiven, refuseTest } from "../../read/node-values.js";
import { readExact, readTime } from "../../read/time-and-exact.js";

function readMotion({ keys, reader, axes }: Frame): Expr {
  const kinds = ["velocity", "normal", "curvature"];
  const motion = entriesOf(keys.get("motion") ?? {}, ["motion"], `some of ${kinds.join(", ")}`, kinds);
  const names = axes.map(({ name }) => name);
  const path = ["motion", "velocity"];
  const given = entriesOf(motion.get("velocity") ?? {}, path, "a component for each axis name", names);
  const velocity = names.map((name) => reader.read(given.get(name) ?? 0, [...path, name], "place", [], true));
  const [normal, smoothing] = kinds
    .slice(1)
    .map((key) => reader.read(motion.get(key) ?? 0, ["motion", key], "place", [], true));
  if (smoothing.op === "constant" && smoothing.value < 0)
    throw new InputError("this cannot be negative: bumps would grow without bound", {
      path: ["motion", "curvature"],
    });
  const gradient = names.map((_, k) => symbols.gradient(k));
  const steepness = sqrt(add(...gradient.map((p) => pow(p, 2))));
  return add(
    dot(velocity, gradient),
    mul(normal, steepness),
    neg(mul(smoothing, mul(curvature(names.length), steepness))),
  );
}

/** A front as the zero level of phi (Osher, Sethian 1988). */
export const front: EquationReader = {
  required: ["front", "time"],
  optional: ["motion", "boundary"],
  unknowns: () => [],
  read(frame) {
    const { keys, reader, axes } = frame;
    const hamiltonian = readMotion(frame);
    const time = readTime(keys.get("time"), [hamiltonian, ...boundaryFormulas(axes)], reader);
    if (time && !keys.has("motion")) throw new InputError('the key "motion" is missing', { path: [] });
    const start = initialFrom(refuseTest(readGiven(keys.get("front"), ["front"], frame), ["front"]), axes);
    const exact = readExact(keys.get("exact"), axes.length, reader);
    return {
      equation: "hamilton-jacobi",
      axes,
      ...hamiltonianFrom(hamiltonian, frame),
      ...start,
      time,
      exact,
    };
  },
};
