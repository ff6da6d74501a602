import {
  InputError,
  symbols,
  type ConservationProblem,
  type ExactSolution,
  type Path,
} from "@hjkit/contracts";
import { describe, entriesOf, isMapping } from "@hjkit/contracts/internal";
import { constant, type Expr } from "@hjkit/expr";
import type { EquationReader, Frame } from "../../kind.js";
import { readSides } from "../../read/boundaries.js";
import type { FormulaReader, Unknown } from "../../read/formulas.js";
import { readExact, readTime } from "../../read/time-and-exact.js";
import { readInitialState } from "./initial-state.js";
import { formulasOfSide, readLawSide, readState, SIDE_KEYS } from "./states.js";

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

/** An `exact` formula is for the first unknown. Those of a mapping are for the unknowns that it names. */
function readExactFields(
  value: unknown,
  unknowns: readonly string[],
  { axes, reader }: Frame,
): Pick<ConservationProblem, "exact" | "exactFields"> {
  if (!isMapping(value)) return { exact: readExact(value, axes.length, reader) };
  const entries = entriesOf(value, ["exact"], "a formula per unknown", unknowns);
  if (!entries.has(unknowns[0]))
    throw new InputError(`the formula for the first unknown, "${unknowns[0]}", is missing`, {
      path: ["exact"],
    });
  const exactFields = Object.fromEntries(
    [...entries].map(([name, entry]) => [
      name,
      readExact(entry, axes.length, reader, ["exact", name]) as ExactSolution,
    ]),
  );
  return { exact: exactFields[unknowns[0]], exactFields };
}

/** The keys that all conservation laws share. */
export function pose(
  frame: Frame,
  unknowns: readonly string[],
  law: ConservationProblem["law"],
): ConservationProblem {
  const { keys, reader } = frame;
  const sides = readSides(
    keys.get("boundary"),
    frame.axes.map(({ name }) => name),
    SIDE_KEYS,
    (value, path) => readLawSide(value, path, unknowns, reader),
  );
  const axes = frame.axes.map((axis, k) => ({ ...axis, boundary: sides[k] }));
  const start = readInitialState(frame, unknowns);
  const formulas = [
    ...(law.kind === "formulas" ? [...law.flux.flat(), ...law.source, ...(law.diffusion ?? [])] : []),
    ...sides.flatMap((pair) => (pair === "periodic" ? [] : pair.flatMap(formulasOfSide))),
  ];
  const time = readTime(keys.get("time"), formulas, reader);
  const exact = readExactFields(keys.get("exact"), unknowns, frame);
  const diffuses = law.kind === "formulas" ? law.diffusion : law.kind === "vorticity" || law.viscosity;
  return {
    equation: diffuses ? "convection-diffusion" : "conservation-law",
    axes,
    unknowns,
    law,
    ...start,
    formulas,
    time,
    ...exact,
  };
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
export const conservationLaw: EquationReader = {
  required: ["flux", "initial", "time"],
  optional: ["boundary", "unknowns", "source", "diffusion"],
  readsBoundary: true,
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
    const each = typeof given === "object" ? given : names.map(() => given);
    const diffusion =
      given === undefined
        ? undefined
        : readState(names.length > 1 ? each : given, ["diffusion"], names, reader, "solution");
    return pose(frame, names, { kind: "formulas", flux, source, diffusion });
  },
};
