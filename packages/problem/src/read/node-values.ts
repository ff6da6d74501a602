import { InputError, symbols, type Given, type HamiltonJacobiProblem, type Path } from "@hjkit/contracts";
import { isLazy, isMapping, type CoefficientField } from "@hjkit/contracts/internal";
import { dependsOn, evaluator, substitute, type Expr } from "@hjkit/expr";
import { nodeAt, type Grid } from "@hjkit/mesh";
import { checkValues } from "../arrays/read-array.js";
import type { Wanted } from "../arrays/stored.js";
import type { Frame } from "../kind.js";

/** A formula's values at the points, at t = 0. They are lazy if any array is that it uses, or that goes `beside` it. */
export function tabulate(
  formula: Expr,
  fields: readonly CoefficientField[],
  grid: Grid,
  beside?: readonly ArrayLike<number>[],
): ArrayLike<number> {
  const arrays = fields.map(({ values }) => values);
  if (fields[0]?.symbol === formula) return arrays[0];
  const position = grid.axes.map((_, k) => symbols.position(k));
  const evaluate = evaluator(
    [substitute(formula, [[symbols.time(), 0]])],
    [...position, ...fields.map(({ symbol }) => symbol)],
  );
  const inputs: number[] = [];
  function valueAt(i: number): number {
    nodeAt(grid, i, inputs);
    arrays.forEach((values, k) => (inputs[position.length + k] = values[i]));
    return evaluate(inputs)[0];
  }
  return (
    (beside ?? arrays).find(isLazy)?.derive(valueAt) ?? new Float64Array(grid.size).map((_, i) => valueAt(i))
  );
}

/** A formula, which may use t. On a grid, one that is or uses an array also has its values at the points. */
export function readGiven(value: unknown, path: Path, { reader, triangles }: Frame, wanted?: Wanted): Given {
  const { arrays } = reader;
  const own = isMapping(value)
    ? reader.array(value, path, { wanted, mayBeInfinite: true })
    : reader.withArrays(value, path, "place");
  if (triangles || !arrays.symbolsIn(own).length) return arrays.interpolated(own);
  if (!["initial", "front"].includes(String(path[0])) && dependsOn(symbols.time())(own))
    throw new InputError('this cannot depend on "t"', { path });
  const fields = arrays.fieldsIn(own);
  const values = arrays.derived(() =>
    checkValues(tabulate(own, fields, arrays.grid), path, arrays.grid, true),
  );
  return {
    op: "values",
    values,
    get formula() {
      return arrays.interpolated(own);
    },
  };
}

/** A function as a formula, at t = 0. */
export const startOf = (given: Given): Expr =>
  substitute(given.op === "values" ? given.formula : given, [[symbols.time(), 0]]);

/** Phi at t = 0, as a Hamilton-Jacobi problem holds it. */
export const initialFrom = (given: Given): Pick<HamiltonJacobiProblem, "initial" | "initialValues"> => ({
  initial: startOf(given),
  ...(given.op === "values" && { initialValues: given.values }),
});

/** Refuses a test where a set is wanted as the place at which a formula is at most 0: it would turn the set inside out. */
export function refuseTest<T extends Given>(given: T, path: Path): T {
  const isTest = (node: Expr): boolean =>
    ["lt", "le", "eq"].includes(node.op) ||
    (["mul", "min", "max", "sub"].includes(node.op) &&
      node.args.every((arg) => isTest(arg) || (arg.op === "constant" && arg.value === 1)));
  if (!isTest(given.op === "values" ? given.formula : given)) return given;
  throw new InputError(
    "expected a formula that is negative inside and positive outside, not a test: write a - b for a < b",
    { path },
  );
}
