import { InputError, type ConservationProblem, type ExactSolution } from "@hjkit/contracts";
import { entriesOf, isMapping } from "@hjkit/contracts/internal";
import { lawDoubts } from "../../analysis/doubts.js";
import type { Frame } from "../../kind.js";
import { readSides } from "../../read/boundaries.js";
import { readExact } from "../../read/time-and-exact.js";
import { readInitialState } from "./initial-state.js";
import { formulasOfSide, isWhole, readLawSide, SIDE_KEYS } from "./states.js";

/** An `exact` formula is for the first unknown. Those of a mapping are for the unknowns that it names. */
function readExactFields(
  value: unknown,
  unknowns: readonly string[],
  { axes, reader }: Frame,
): Pick<ConservationProblem, "exact" | "exactFields"> {
  if (!isMapping(value) || isWhole(value, unknowns)) return { exact: readExact(value, axes.length, reader) };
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
  const time = frame.endTime(formulas);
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
    fields: unknowns,
    ...lawDoubts,
  };
}
