import {
  InputError,
  symbols,
  type DomainAxis,
  type Given,
  type HamiltonJacobiProblem,
  type Path,
} from "@hjkit/contracts";
import {
  describePoint,
  firstIndexIn,
  isLazy,
  isMapping,
  type CoefficientField,
} from "@hjkit/contracts/internal";
import { add, evaluator, substitute, variablesOf, type Expr } from "@hjkit/expr";
import { nodeAt } from "@hjkit/mesh";
import type { Frame } from "../kind.js";
import { gridOf } from "../meshes/points.js";
import { misfit, storedValues, type Points, type Wanted } from "./stored.js";

export const nodesOf = (axes: readonly DomainAxis[]): Points => ({ grid: gridOf(axes), noun: "nodes" });

function refuseWhere(
  values: ArrayLike<number>,
  path: Path,
  { grid }: Points,
  isBad: (value: number) => boolean,
  fault: string,
): void {
  const index = firstIndexIn(values, (i) => isBad(values[i]));
  if (index !== undefined)
    throw new InputError(`the value at ${describePoint(grid.axes, nodeAt(grid, index))} is ${fault}`, {
      path,
    });
}

const isNoNumber = (value: unknown): boolean => typeof value !== "number" || Number.isNaN(value);

export const checkFinite = (values: ArrayLike<number>, path: Path, points: Points): void =>
  refuseWhere(values, path, points, (value) => !Number.isFinite(value), "not finite");

function readValues(value: object, path: Path, points: Points, wanted: Wanted): ArrayLike<number> {
  const own = "file" in value ? { values: storedValues(value, path, points, wanted) } : value;
  const { shape, values } = (ArrayBuffer.isView(own) ? { values: own } : own) as {
    shape?: readonly number[];
    values?: ArrayLike<number>;
  };
  if (typeof values?.length !== "number")
    throw new InputError("expected a formula, { file: ... }, a typed array or { shape, values }", { path });
  const fault = misfit(values.length, shape, points);
  if (fault) throw new InputError(fault, { path });
  refuseWhere(values, path, points, isNoNumber, "not a number");
  return values;
}

/** The parameters that are arrays among those that these formulas use. */
export function fieldsIn(
  formulas: readonly Expr[],
  { reader, triangles }: Frame,
  points: Points,
): CoefficientField[] {
  const used = new Set(formulas.flatMap((formula) => variablesOf(formula)));
  return [...reader.fields]
    .filter(([symbol]) => used.has(symbol))
    .map(([symbol, { name, definition }]) => {
      const path = ["parameters", name];
      if (triangles) throw new InputError("on triangles this has to be a formula", { path });
      const values = readValues(definition, path, points, { names: [name] });
      checkFinite(values, path, points);
      return { symbol, values };
    });
}

/** A formula's values at the points, at t = 0. They are lazy if any array is that it uses, or that goes `beside` it. */
export function tabulate(
  formula: Expr,
  fields: readonly CoefficientField[],
  { grid }: Points,
  beside = fields.map(({ values }) => values),
): ArrayLike<number> {
  const position = grid.axes.map((_, k) => symbols.position(k));
  const evaluate = evaluator(
    [substitute(formula, [[symbols.time(), 0]])],
    [...position, ...fields.map(({ symbol }) => symbol)],
  );
  const inputs: number[] = [];
  function valueAt(i: number): number {
    nodeAt(grid, i, inputs);
    fields.forEach(({ values }, k) => (inputs[position.length + k] = values[i]));
    return evaluate(inputs)[0];
  }
  return beside.find(isLazy)?.derive(valueAt) ?? new Float64Array(grid.size).map((_, i) => valueAt(i));
}

/** A formula, which may use t, or values at the points. A formula that uses an array becomes one. */
export function readGiven(
  value: unknown,
  path: Path,
  frame: Frame,
  points = (): Points => nodesOf(frame.axes),
  wanted: Wanted = {
    names: path[0] === "speed" ? ["speed"] : [String(path.findLast((key) => typeof key === "string")), "phi"],
  },
): Given {
  if (isMapping(value)) {
    if (frame.triangles) throw new InputError("on triangles this has to be a formula", { path });
    return { op: "values", values: readValues(value, path, points(), wanted) };
  }
  const formula = frame.reader.read(value, path, "place", [], true);
  const variables = variablesOf(formula);
  if (!variables.some((symbol) => frame.reader.fields.has(symbol))) return formula;
  if (!["initial", "front"].includes(String(path[0])) && variables.includes(symbols.time()))
    throw new InputError('this cannot depend on "t"', { path });
  const own = points();
  const values = tabulate(formula, fieldsIn([formula], frame, own), own);
  refuseWhere(values, path, own, isNoNumber, "not a number");
  return { op: "values", values, formula };
}

/** Phi at t = 0, as a Hamilton-Jacobi problem holds it. */
export function initialFrom(
  given: Given,
  axes: readonly DomainAxis[],
): Pick<HamiltonJacobiProblem, "initial" | "initialValues"> {
  if (given.op !== "values") return { initial: substitute(given, [[symbols.time(), 0]]) };
  return { initial: add(...axes.map((_, k) => symbols.position(k))), initialValues: given.values };
}

/** Refuses a test where a set is wanted as the place at which a formula is at most 0: it would turn the set inside out. */
export function refuseTest<T extends Given>(given: T, path: Path): T {
  const isTest = (node: Given): boolean =>
    ["lt", "le", "eq"].includes(node.op) ||
    (node.op !== "values" &&
      ["mul", "min", "max", "sub"].includes(node.op) &&
      node.args.every((arg) => isTest(arg) || (arg.op === "constant" && arg.value === 1)));
  if (!isTest((given.op === "values" && given.formula) || given)) return given;
  throw new InputError(
    "expected a formula that is negative inside and positive outside, not a test: write a - b for a < b",
    {
      path,
    },
  );
}
