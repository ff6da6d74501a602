import type { Expr } from "@hjkit/expr";
import { formulaOf, limitsOf, type PlacedArray } from "../arrays/array-function.js";
import { isArray, readArray, type ArraySource, type Layout } from "../arrays/read-array.js";
import { Unfit, type Inputs } from "./inputs.js";

const areSame = (a: Float64Array, b: Float64Array): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

function liesAlike(a: PlacedArray, b: PlacedArray): boolean {
  if (a.degree !== b.degree || a.isOnPoints !== b.isOnPoints || a.samplings.length !== b.samplings.length)
    return false;
  return a.samplings.every(({ axis, nodes, span }, k) => {
    const other = b.samplings[k];
    return (
      axis === other.axis &&
      areSame(nodes, other.nodes) &&
      span[0] === other.span[0] &&
      span[1] === other.span[1]
    );
  });
}

/** An array whose values are those at its path in the definition of each run. They have to lie where the first did. */
export function changingArray(source: ArraySource, layout: Layout, inputs: Inputs): PlacedArray {
  const first = readArray(source, layout);
  const isFile = "file" in source.definition;
  let isFirst = true;
  const values = inputs.follow(() => {
    const definition = inputs.at(source.path);
    // An array in memory may have been changed in place. Where there is none in this run, its values are not used.
    const isNew = !isFirst && isArray(definition) && !(isFile && definition === source.definition);
    isFirst = false;
    if (!isNew) return first.values;
    const next = readArray({ ...source, definition }, layout);
    if (!liesAlike(first, next)) throw new Unfit();
    return next.values;
  });
  return { ...first, values };
}

/** The formula of such an array. */
export function changingFormulaOf(array: PlacedArray, inputs: Inputs): Expr {
  const limit = inputs.entriesOf(inputs.follow(() => limitsOf(array)));
  const at = inputs.entriesOf(array.values as Float64Array, array.degree > 0);
  return formulaOf(array, { at, least: limit(0), most: limit(1) });
}
