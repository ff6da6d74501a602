import { withArgs } from "./arithmetic.js";
import { bottomUp, constant, operation, postorder, tableOf, toExpr, variable } from "./graph.js";
import type { Expr, Operand, Table } from "./graph.js";

// Numbers that stay out of compiled code, so that it can run again with others. Each is an entry of a table.

let made = 0;

/** The entries of a table whose values are replaced in place between runs. */
export function changingEntries(table: Required<Table>): (index: Operand) => Expr {
  const leaf = variable(`table:changing ${made++}`, table);
  return (index) => operation("lookup", leaf, toExpr(index));
}

const withNumbersFrom =
  (valuesOf: (table: Required<Table>) => ArrayLike<number>) =>
  (root: Expr): Expr =>
    bottomUp<Expr>((node, args) => {
      const table = node.op === "lookup" ? tableOf(args[0]) : undefined;
      if (table?.changing && args[1].op === "constant")
        return constant(valuesOf(table as Required<Table>)[args[1].value]);
      return args.every((arg, i) => arg === node.args[i]) ? node : withArgs(node, args);
    })(root);

/** The same formula with each such number as a constant. It holds only until they change. */
export const withPresentNumbers = withNumbersFrom(({ values }) => values);

/** The same for a choice between two ways that are both right. */
export const withLikelyNumbers = withNumbersFrom(({ changing }) => changing.unwatched);

/** The same for a formula that is kept: it is made again if one of the numbers changes. */
export const withPinnedNumbers = withNumbersFrom(({ changing }) => {
  changing.pin();
  return changing.unwatched;
});

/** Whether a formula is one number in each run. */
export const isNumber = (root: Expr): boolean =>
  root.op === "constant" ||
  postorder([root]).every((node) => node.op !== "variable" || tableOf(node)?.changing);

/** The value of a formula that has to be known before anything is compiled, or NaN if it is no number. */
export function numberOf(root: Expr): number {
  const known = isNumber(root) ? withPinnedNumbers(root) : root;
  return known.op === "constant" ? known.value : NaN;
}

/** Whether a formula reads anything that changes between runs. */
export const mayChange = (root: Expr): boolean => postorder([root]).some((node) => tableOf(node)?.changing);
