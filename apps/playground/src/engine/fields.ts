import type { Problem, Sampled } from "@hjkit/core";
import { linearPieces, nodeAt, onTriangles } from "@hjkit/mesh";
import { onlyField } from "@hjkit/plot/internal";
import { InputError } from "hjkit";
import { ERROR_IN } from "./messages.js";

/** A field's exact value at a point, or NaN where or when it is not known. */
export type Exact = (point: readonly number[]) => number;

export function exactOf(
  problem: Problem,
  state: Sampled | undefined,
  field: string,
  time: number,
): Exact | undefined {
  const named = "exactFields" in problem ? problem.exactFields : undefined;
  const isFirst = !state || field === Object.keys(state.fields)[0];
  const exact = named && Object.hasOwn(named, field) ? named[field] : isFirst ? problem.exact : undefined;
  let isKnown = true;
  return (
    exact &&
    ((point) => {
      try {
        return isKnown ? exact(point, problem.time === Infinity ? Infinity : time) : NaN;
      } catch {
        isKnown = false;
        return NaN;
      }
    })
  );
}

/** The fields that can be drawn. A curve shows its error beneath it, so only maps have that as a field. */
export function fieldNames(problem: Problem, state?: Sampled): string[] {
  const own = state ? Object.keys(state.fields) : ["phi"];
  const known = own.filter((field) => problem.axes.length > 1 && exactOf(problem, state, field, 0));
  return [...own, ...known.map((field) => ERROR_IN + field)];
}

export function errorsAtPoints(state: Sampled, field: string, exact: Exact): Float64Array {
  const point: number[] = [];
  return Float64Array.from(state.fields[field], (value, i) => value - exact(nodeAt(state, i, point)));
}

/** A state with one field alone, which is one of `fieldNames`. */
export function fieldOf(problem: Problem, state: Sampled, field: string, time: number): Sampled {
  if (!field.startsWith(ERROR_IN)) return onlyField(state, field);
  const own = field.slice(ERROR_IN.length);
  const errors = errorsAtPoints(state, own, exactOf(problem, state, own, time) as Exact);
  if (errors.every(Number.isNaN)) throw new InputError("The exact solution is not known at this time.");
  if (!state.triangles) return onlyField({ ...state, fields: { ...state.fields, [field]: errors } }, field);
  const { mesh, points } = state.triangles;
  const pieces = points === "nodes" ? linearPieces(mesh, errors) : (t: number) => [errors[t], 0, 0];
  return { ...onTriangles(mesh, points, pieces), fields: { [field]: errors } };
}
