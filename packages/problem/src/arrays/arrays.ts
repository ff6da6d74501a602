import { InputError, type Path } from "@hjkit/contracts";
import type { CoefficientField } from "@hjkit/contracts/internal";
import { substitute, variable, variablesOf, type Expr, type Variable } from "@hjkit/expr";
import type { Grid } from "@hjkit/mesh";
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

  symbolFor(source: ArraySource): Variable {
    const same = ([, { definition, wanted }]: [Variable, Known]): boolean =>
      definition === source.definition && wanted.names[0] === source.wanted.names[0];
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
      symbols.map((symbol) => [symbol, (this.entry(symbol).formula ??= formulaOf(this.arrayOf(symbol)))]),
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
      const values = (): ArrayLike<number> => (this.entry(symbol).values ??= valuesOf(array, this.grid));
      return {
        symbol,
        get values() {
          return values();
        },
      };
    });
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
    return (entry.array ??= readArray(entry, this.layout as Layout));
  }
}
