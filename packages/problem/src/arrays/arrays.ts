import { InputError, type Path } from "@hjkit/contracts";
import type { CoefficientField } from "@hjkit/contracts/internal";
import { substitute, variable, variablesOf, type Expr, type Variable } from "@hjkit/expr";
import type { Grid } from "@hjkit/mesh";
import { changingArray, changingFormulaOf } from "../reuse/changing-array.js";
import type { Inputs } from "../reuse/inputs.js";
import { formulaOf, valuesOf, type PlacedArray } from "./array-function.js";
import { requireCover } from "./cover.js";
import { pointsOf } from "./own-grid.js";
import { readArray, type ArraySource, type Layout } from "./read-array.js";

interface Known extends ArraySource {
  array?: PlacedArray;
  formula?: Expr;
  values?: ArrayLike<number>;
}

/** The arrays of one problem. Each is a symbol in its formulas at first, and is read when one of those is used. */
export class Arrays {
  /** Known once the cells are, which arrays therefore cannot decide. */
  layout?: Layout;
  private readonly known = new Map<Variable, Known>();
  private points?: Grid;

  /** @param inputs are given for a prepared problem. */
  constructor(private readonly inputs?: Inputs) {}

  symbolFor(source: ArraySource): Variable {
    const same = ([, { definition, wanted, path }]: [Variable, Known]): boolean =>
      definition === source.definition &&
      wanted.names[0] === source.wanted.names[0] &&
      // A later run may have two arrays where this one has the same twice.
      (!this.inputs || String(path) === String(source.path));
    const symbol = [...this.known].find(same)?.[0] ?? variable(`field:${this.known.size}`);
    if (!this.known.has(symbol)) this.known.set(symbol, { ...source });
    return symbol;
  }

  symbolsIn(formula: Expr): Variable[] {
    return this.known.size ? variablesOf(formula).filter((symbol) => this.known.has(symbol)) : [];
  }

  /** Refuses a formula that uses an array. */
  refuseIn(formula: Expr, path: Path): void {
    const [symbol] = this.symbolsIn(formula);
    if (symbol)
      throw new InputError(`this cannot use the array "${this.entry(symbol).path.at(-1)}"`, { path });
  }

  /** The same formula with each array interpolated. */
  interpolated(formula: Expr): Expr {
    const symbols = this.symbolsIn(formula);
    if (!symbols.length) return formula;
    return substitute(
      formula,
      symbols.map((symbol) => [symbol, (this.entry(symbol).formula ??= this.formulaFor(symbol))]),
    );
  }

  /** The points of a problem on a grid: its nodes or, for a conservation law, the centres of its cells. */
  get grid(): Grid {
    const { axes, at = "nodes" } = this.layout as Layout;
    return (this.points ??= pointsOf(axes, at).grid);
  }

  /** The arrays that a formula uses, each with its values at those points. They are resampled when first asked for. */
  fieldsIn(formula: Expr): CoefficientField[] {
    return this.symbolsIn(formula).map((symbol) => {
      const array = this.arrayOf(symbol);
      const values = (): ArrayLike<number> =>
        (this.entry(symbol).values ??= array.isOnPoints
          ? array.values
          : this.derived(() => valuesOf(array, this.grid)));
      return {
        symbol,
        get values() {
          return values();
        },
      };
    });
  }

  /** Values that are made from the problem's numbers and arrays, and follow them from run to run. */
  derived(make: () => ArrayLike<number>): ArrayLike<number> {
    return this.inputs?.follow(make) ?? make();
  }

  /** Refuses any array that has been used and does not reach all of the problem's points. */
  requireCover(points: () => Grid): void {
    for (const { array, path } of this.known.values())
      if (array && !array.isOnPoints) requireCover(array, points(), path);
  }

  private entry(symbol: Variable): Known {
    return this.known.get(symbol) as Known;
  }

  private arrayOf(symbol: Variable): PlacedArray {
    const entry = this.entry(symbol);
    const layout = this.layout as Layout;
    return (entry.array ??= this.inputs
      ? changingArray(entry, layout, this.inputs)
      : readArray(entry, layout));
  }

  private formulaFor(symbol: Variable): Expr {
    const array = this.arrayOf(symbol);
    return this.inputs ? changingFormulaOf(array, this.inputs) : formulaOf(array);
  }
}
