import { type ConservationProblem, type Given, type Path } from "@hjkit/contracts";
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
  const { grid } = reader.arrays;
  const state = entries.map(([entry, place], c): Given => {
    const given = readGiven(entry, place, frame, { names: [unknowns[c]], strict });
    if (given.op !== "values") return given;
    return { ...given, values: reader.arrays.derived(() => checkValues(given.values, place, grid)) };
  });
  const arrays = state.flatMap((given) => (given.op === "values" ? [given.values] : []));
  return {
    initial: state.map(startOf),
    ...(arrays.length > 0 && {
      initialValues: state.map((given) =>
        given.op === "values" ? given.values : reader.arrays.derived(() => tabulate(given, [], grid, arrays)),
      ),
    }),
  };
}
