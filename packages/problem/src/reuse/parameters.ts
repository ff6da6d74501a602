import type { Path } from "@hjkit/contracts";
import { constant, pow, type Expr } from "@hjkit/expr";
import { bottomUp, isNumber, numberOf, withArgs } from "@hjkit/expr/internal";
import { isArray } from "../arrays/read-array.js";
import { Unfit, type Inputs } from "./inputs.js";

/** What a parameter of a prepared problem stands for. A number may become any other, and an array any like it. */
export function changingParameter(meaning: Expr, path: Path, inputs: Inputs): Expr {
  const first = inputs.at(path);
  if (meaning.op !== "constant") {
    inputs.require(() => (isArray(first) ? isArray(inputs.at(path)) : inputs.at(path) === first));
    return meaning;
  }
  const values = inputs.follow(() => {
    const given = inputs.at(path);
    if (given === first) return [meaning.value];
    if (!Number.isFinite(given)) throw new Unfit();
    return [given as number];
  });
  return inputs.entriesOf(values)(0);
}

/** An exponent decides what kind of function a power is, and how it is computed. So it is compiled in. */
export const withFixedPowers = (formula: Expr): Expr =>
  bottomUp<Expr>((node, args) =>
    node.op === "pow" && args[0].op !== "constant" && isNumber(args[1])
      ? pow(args[0], constant(numberOf(args[1])))
      : withArgs(node, args),
  )(formula);
