import { InputError, type ConservationProblem, type Path } from "@hjkit/contracts";
import { checkValues } from "../../arrays/read-array.js";
import type { Frame } from "../../kind.js";
import { readGiven, startOf, tabulate } from "../../read/node-values.js";
import { isWhole, perUnknown } from "./states.js";

/** The state at t = 0: formulas, arrays, or one file or solution that has the unknowns by name. */
export function readInitialState(
  frame: Frame,
  unknowns: readonly string[],
): Pick<ConservationProblem, "initial" | "initialValues"> {
  const { keys, reader } = frame;
  const value = keys.get("initial");
  const path = ["initial"];
  const isShared = isWhole(value, unknowns);
  const entries = isShared
    ? unknowns.map((): [unknown, Path] => [value, path])
    : perUnknown(value, path, unknowns);
  const strict = isShared && unknowns.length > 1;
  const { fields } = (isShared ? value : {}) as { fields?: Record<string, unknown> };
  const state = entries.map(([entry, place], c) => {
    const own = fields &&
      Object.hasOwn(fields, unknowns[c]) && { ...(entry as object), values: fields[unknowns[c]] };
    if (strict && !own && !("file" in (entry as object)))
      throw new InputError(`expected an array for each of ${unknowns.join(", ")}, by name`, { path });
    const given = readGiven(own || entry, place, frame, { names: [unknowns[c]], strict });
    if (given.op === "values") checkValues(given.values, place, reader.arrays.grid);
    return given;
  });
  const arrays = state.flatMap((given) => (given.op === "values" ? [given.values] : []));
  return {
    initial: state.map(startOf),
    ...(arrays.length > 0 && {
      initialValues: state.map((given) =>
        given.op === "values" ? given.values : tabulate(given, [], reader.arrays.grid, arrays),
      ),
    }),
  };
}
