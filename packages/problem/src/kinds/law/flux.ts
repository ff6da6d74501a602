import { InputError, symbols, type Path } from "@hjkit/contracts";
import { describe, entriesOf, isMapping } from "@hjkit/contracts/internal";
import { constant, type Expr } from "@hjkit/expr";
import { isArray } from "../../arrays/read-array.js";
import type { Frame, ProblemKind } from "../../kind.js";
import type { FormulaReader, Unknown } from "../../read/formulas.js";
import { schemaOf } from "../../schema.js";
import { pose } from "./pose.js";
import { readState } from "./states.js";

const MAX_UNKNOWNS = 12;

function namesOf(keys: Frame["keys"]): string[] {
  const names = keys.get("unknowns") ?? ["u"];
  if (!Array.isArray(names) || !names.length || names.some((name) => typeof name !== "string"))
    throw new InputError(`expected names such as [h, m], found ${describe(names)}`, { path: ["unknowns"] });
  if (names.length > MAX_UNKNOWNS)
    throw new InputError(`expected at most ${MAX_UNKNOWNS} names, found ${names.length}`, {
      path: ["unknowns"],
    });
  return names;
}

function readFlux(value: unknown, axes: readonly string[], names: string[], reader: FormulaReader): Expr[][] {
  const read = (entry: unknown, path: Path): Expr[] => readState(entry, path, names, reader, "solution");
  if (!isMapping(value) && axes.length === 1) return [read(value, ["flux"])];
  const entries = entriesOf(value, ["flux"], `a flux per axis, such as { ${axes[0]}: ... }`, axes);
  return axes.map((axis) => {
    if (entries.has(axis)) return read(entries.get(axis), ["flux", axis]);
    throw new InputError(`the flux along "${axis}" is missing; write 0 if there is none`, { path: ["flux"] });
  });
}

/** `u_t + div flux = source`, with the user's formulas. */
export const conservationLaw: ProblemKind = {
  key: "flux",
  schema: schemaOf("FluxKeys"),
  readsBoundary: true,
  at: "cells",
  unknowns: (_, keys): Unknown[] =>
    namesOf(keys).map((name, c) => ({
      name,
      symbol: symbols.unknown(c),
      ...(keys.has("unknowns") && { from: ["unknowns", c] }),
    })),
  read(frame) {
    const { keys, reader, axes } = frame;
    const names = namesOf(keys);
    const flux = readFlux(
      keys.get("flux"),
      axes.map(({ name }) => name),
      names,
      reader,
    );
    const source = keys.has("source")
      ? readState(keys.get("source"), ["source"], names, reader, "solution")
      : names.map(() => constant(0));
    const given = keys.get("diffusion");
    const each = typeof given === "object" && !isArray(given) ? given : names.map(() => given);
    const diffusion =
      given === undefined
        ? undefined
        : readState(names.length > 1 ? each : given, ["diffusion"], names, reader, "solution");
    return pose(frame, names, { kind: "formulas", flux, source, diffusion });
  },
};
