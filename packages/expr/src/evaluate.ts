import { postorder, tableOf, type Expr, type Table, type Variable } from "./graph.js";
import { scalar } from "./scalar.js";

const readerOf =
  (table: Table) =>
  (_: number, index: number): number =>
    table.values[Math.min(Math.floor(index > 0 ? index : 0), table.values.length - 1)];

/**
 * Prepares expressions for evaluation on numbers, without generating code.
 * The function returned takes the inputs' values in order, and reuses its result array.
 */
export function evaluator(
  outputs: readonly Expr[],
  inputs: readonly Variable[],
): (values: ArrayLike<number>) => Float64Array {
  const nodes = postorder(outputs);
  const cells = new Float64Array(inputs.length + nodes.length);
  const cellOf = new Map<Expr, number>();
  const steps: { run: (typeof scalar)["add"]; to: number; a: number; b: number; c: number }[] = [];
  nodes.forEach((node, i) => {
    const isInput = node.op === "variable" && !tableOf(node);
    const to = isInput ? inputs.findIndex(({ name }) => name === node.name) : inputs.length + i;
    cellOf.set(node, to);
    if (node.op === "constant") cells[to] = node.value;
    else if (node.op !== "variable") {
      const [a, b = 0, c = 0] = node.args.map((arg) => cellOf.get(arg) as number);
      const table = node.op === "lookup" && tableOf(node.args[0]);
      steps.push({ run: table ? readerOf(table) : scalar[node.op], to, a, b, c });
    } else if (to < 0) throw new RangeError(`the variable "${node.name}" has no value`);
  });
  const resultCells = outputs.map((node) => cellOf.get(node) as number);
  const results = new Float64Array(outputs.length);
  return (values) => {
    for (let i = 0; i < inputs.length; i++) cells[i] = values[i];
    for (const { run, to, a, b, c } of steps) cells[to] = run(cells[a], cells[b], cells[c]);
    for (let i = 0; i < results.length; i++) results[i] = cells[resultCells[i]];
    return results;
  };
}
