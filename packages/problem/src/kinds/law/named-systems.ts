import { InputError, symbols, type ConservationProblem } from "@hjkit/contracts";
import { brief, wordOf } from "@hjkit/contracts/internal";
import type { Frame, ProblemKind } from "../../kind.js";
import { schemaOf } from "../../schema.js";
import { SYSTEMS, type SystemKeys } from "./keys.js";
import { pose } from "./pose.js";

const VELOCITIES = ["u", "v", "w"];

const systemOf = (keys: Frame["keys"]): SystemKeys["system"] =>
  wordOf(keys.get("system"), ["system"], SYSTEMS);

const variablesOf = (keys: Frame["keys"], dimensions: number): string[] =>
  systemOf(keys) === "euler" ? ["rho", ...VELOCITIES.slice(0, dimensions), "p"] : ["omega"];

/** A constant that has to pass a test. `wanted` finishes the sentence "it must be ...". */
function constantOf(
  { keys, reader }: Frame,
  key: string,
  usual: number,
  holds: (value: number) => boolean,
  wanted: string,
): number {
  const value = reader.number(keys.get(key) ?? usual, [key]);
  if (holds(value)) return value;
  throw new InputError(`it must be ${wanted}, and is ${brief(value)}`, { path: [key] });
}

const viscosityOf = (frame: Frame): number =>
  constantOf(
    frame,
    "viscosity",
    0,
    (value) => value >= 0,
    "at least 0, since diffusion backwards in time has no stable solution",
  );

function refuseKey({ keys }: Frame, key: string, cause: string): void {
  if (keys.has(key)) throw new InputError(`"${key}" ${cause}`, { path: [key], isKey: true });
}

function readGas(frame: Frame): ConservationProblem["law"] {
  if (frame.axes.length > VELOCITIES.length)
    throw new InputError(`a gas has 1 to 3 axes, not ${frame.axes.length}`, { path: ["domain"] });
  if (!frame.keys.has("viscosity")) refuseKey(frame, "prandtl", 'needs a "viscosity"');
  return {
    kind: "euler",
    gamma: constantOf(frame, "gamma", 1.4, (value) => value > 1, "above 1"),
    viscosity: viscosityOf(frame),
    prandtl: constantOf(frame, "prandtl", 0.72, (value) => value > 0, "positive"),
  };
}

function readFlow(frame: Frame): ConservationProblem["law"] {
  if (frame.axes.length !== 2)
    throw new InputError(`the vorticity form has 2 axes, not ${frame.axes.length}`, { path: ["domain"] });
  for (const key of ["gamma", "prandtl"]) refuseKey(frame, key, "is for a gas");
  return { kind: "vorticity", viscosity: viscosityOf(frame) };
}

/** A system that is known by name. */
export const namedSystem: ProblemKind = {
  key: "system",
  schema: schemaOf("SystemKeys"),
  readsBoundary: true,
  at: "cells",
  unknowns: (axes, keys) =>
    variablesOf(keys, axes.length).map((name, c) => ({ name, symbol: symbols.unknown(c) })),
  read(frame) {
    const variables = variablesOf(frame.keys, frame.axes.length);
    if (systemOf(frame.keys) === "euler") return pose(frame, variables, readGas(frame));
    return {
      ...pose(frame, variables, readFlow(frame)),
      fields: [...variables, "psi", "u", "v"],
      unsplittable: "the stream function comes from transforms of the whole grid",
    };
  },
};
