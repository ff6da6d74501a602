import { InputError, symbols, type ConservationProblem, type Path } from "@hjkit/contracts";
import { isMapping } from "@hjkit/contracts/internal";
import { substitute } from "@hjkit/expr";
import type { Frame } from "../../kind.js";
import { cellsOf } from "../../meshes/points.js";
import { checkFinite, readGiven, tabulate } from "../../read/node-values.js";
import { standIn } from "../../read/stand-in.js";
import type { Points } from "../../read/stored.js";
import { perUnknown } from "./states.js";

/** The state at t = 0: formulas, arrays at the cells' centres, or one file that has the unknowns by name. */
export function readInitialState(
  frame: Frame,
  unknowns: readonly string[],
): Pick<ConservationProblem, "initial" | "initialValues"> {
  const value = frame.keys.get("initial");
  const path = ["initial"];
  let known: Points | undefined;
  const centres = (): Points =>
    (known ??= {
      grid: cellsOf(frame.axes).centres,
      noun: "cell centres",
    });
  const isWhole =
    ArrayBuffer.isView(value) ||
    (isMapping(value) && ["file", "values"].some((key) => key in value && !unknowns.includes(key)));
  const entries = isWhole
    ? unknowns.map((): [unknown, Path] => [value, path])
    : perUnknown(value, path, unknowns);
  const strict = isWhole && unknowns.length > 1;
  const { fields } = (isWhole ? value : {}) as { fields?: Record<string, unknown> };
  const state = entries.map(([entry, place], c) => {
    const own = fields &&
      Object.hasOwn(fields, unknowns[c]) && { ...(entry as object), values: fields[unknowns[c]] };
    if (strict && !own && !("file" in (entry as object)))
      throw new InputError(`expected an array for each of ${unknowns.join(", ")}, by name`, { path });
    const given = readGiven(own || entry, place, frame, centres, { names: [unknowns[c]], strict });
    if (given.op !== "values") return substitute(given, [[symbols.time(), 0]]);
    checkFinite(given.values, place, centres());
    return given;
  });
  const arrays = state.flatMap((given) => (given.op === "values" ? [given.values] : []));
  return {
    initial: state.map((given) => (given.op === "values" ? standIn(given.values, centres().grid) : given)),
    ...(arrays.length > 0 && {
      initialValues: state.map((given) =>
        given.op === "values" ? given.values : tabulate(given, [], centres(), arrays),
      ),
    }),
  };
}
