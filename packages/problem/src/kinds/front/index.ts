import { InputError, symbols } from "@hjkit/contracts";
import { entriesOf } from "@hjkit/contracts/internal";
import { add, dot, mul, neg, pow, sqrt, type Expr } from "@hjkit/expr";
import type { Frame, ProblemKind } from "../../kind.js";
import { hamiltonianFrom } from "../../read/coefficients.js";
import { curvature } from "../../read/curvature.js";
import { initialFrom, readGiven, refuseTest } from "../../read/node-values.js";
import { keysAt, schemaOf } from "../../schema.js";

function readMotion({ keys, reader, axes }: Frame): Expr {
  const kinds = keysAt("FrontKeys", "motion");
  const motion = entriesOf(keys.get("motion") ?? {}, ["motion"], `some of ${kinds.join(", ")}`, kinds);
  const names = axes.map(({ name }) => name);
  const path = ["motion", "velocity"];
  const given = entriesOf(motion.get("velocity") ?? {}, path, "a component for each axis name", names);
  const velocity = names.map((name) => reader.withArrays(given.get(name) ?? 0, [...path, name], "place"));
  const term = (key: string): Expr => reader.withArrays(motion.get(key) ?? 0, ["motion", key], "place");
  const normal = term("normal");
  const smoothing = term("curvature");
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
export const front: ProblemKind = {
  key: "front",
  schema: schemaOf("FrontKeys"),
  read(frame) {
    const { keys, axes } = frame;
    const hamiltonian = readMotion(frame);
    const time = frame.endTime([hamiltonian]);
    if (time && !keys.has("motion")) throw new InputError('the key "motion" is missing', { path: [] });
    const start = initialFrom(refuseTest(readGiven(keys.get("front"), ["front"], frame), ["front"]));
    return {
      equation: "hamilton-jacobi",
      axes,
      ...hamiltonianFrom(hamiltonian, frame),
      ...start,
      time,
      zeroLevel: "front",
    };
  },
};
