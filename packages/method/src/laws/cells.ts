import {
  InputError,
  reuseOf,
  STATE,
  symbols,
  type ConservationProblem,
  type Law,
  type Precision,
  type State,
} from "@hjkit/contracts";
import { positionAt } from "@hjkit/contracts/internal";
import { add, mul, sub, substitute, taylorSeries, type Expr } from "@hjkit/expr";
import { load, type Field, type Ghosts, type Kernel, type Store } from "@hjkit/kernel";
import { storesOf } from "@hjkit/kernel/internal";
import type { CellGrid } from "@hjkit/mesh";
import { cellsOf } from "@hjkit/problem/internal";
import { ghostRules, refuseBadBoundaries, stateContinuation, type Continuation } from "./boundaries.js";
import { lawOf, refuseIllPosed } from "./law.js";

/** Steps along each axis from a kernel's current cell. In a kernel over faces, that is the cell above the face. */
export type Offset = readonly number[];

/** The field that holds the fluxes through the faces across an axis. */
export const fluxField = (axis: number): string => `flux ${axis}`;

/**
 * A conservation law on a uniform grid, as kernels see it. It collects the fields that the expressions ask for. The
 * first components of the field `u` are the conserved quantities, as values or as means; a method may add more.
 */
export class LawCells {
  readonly law: Law;
  readonly grid: CellGrid;
  readonly shape: readonly number[];
  readonly widths: readonly number[];
  readonly fields: Record<string, Field> = {};
  /** False where `lawAt` gives more than the problem's own law. */
  readonly isSelfContained: boolean = true;

  /** @param reach how many ghost cells the method reads. @throws InputError for a problem that cannot be posed on cells. */
  constructor(
    readonly problem: ConservationProblem,
    readonly precision: Precision,
    readonly reach: number,
  ) {
    const stretched = problem.axes.find(({ edges }) => edges);
    if (stretched)
      throw new InputError(`conservation laws need even cells, and axis ${stretched.name} is stretched`, {
        path: ["mesh"],
      });
    this.law = lawOf(problem, precision);
    reuseOf(problem).assume((now) => {
      refuseIllPosed(now, this.law);
      refuseBadBoundaries(now, this.law, reach);
    });
    this.grid = cellsOf(problem.axes);
    this.shape = this.grid.centres.shape;
    this.widths = this.grid.centres.axes.map(({ spacing }) => spacing);
    this.declare(STATE, stateContinuation);
  }

  /** The offset of so many cells along one axis. */
  along(axis: number, steps: number): Offset {
    return this.shape.map((_, k) => (k === axis ? steps : 0));
  }

  /** The point at an offset from the cell's centre, which need not be whole. Periodic axes wrap, and walls mirror. */
  position(offset: Offset = []): Expr[] {
    return this.problem.axes.map(({ lower, cells, boundary }, axis) => {
      const shift = 0.5 + (offset[axis] ?? 0);
      const name = `coordinate ${axis} ${shift}`;
      function wrapped(i: number): number {
        if (boundary === "periodic") return i - Math.floor(i / cells) * cells;
        if (i < 0 && boundary[0].kind === "wall") return -i;
        return i > cells && boundary[1].kind === "wall" ? 2 * cells - i : i;
      }
      this.fields[name] ??= {
        shape: this.shape.map((extent, k) => (k === axis ? extent + 1 : 1)),
        values: new Float64Array(cells + 1).map((_, i) => lower + wrapped(i + shift) * this.widths[axis]),
      };
      return load(name);
    });
  }

  /** A problem's formula at an offset. */
  place(term: Expr, offset?: Offset): Expr {
    return substitute(term, positionAt(this.position(offset)));
  }

  lawAt(offset?: Offset): Law {
    return this.law.at(this.position(offset));
  }

  /** The state in a cell, or as many components of another field from `first` on. */
  state(offset: Offset = [], field = STATE, first = 0): Expr[] {
    return Array.from({ length: this.law.size }, (_, c) => load(field, offset, first + c));
  }

  /** The change of a cell's flux across its width along another axis, given that of its state. */
  fluxSlope(axis: number, along: number, offset: Offset, slope: State): Expr[] {
    return this.slopeOf((state) => this.law.flux(axis, state), along, offset, slope);
  }

  /** The same for the current cell's source. */
  sourceSlope(along: number, slope: State): Expr[] {
    return this.slopeOf(this.law.source, along, [], slope);
  }

  /** Adds a field on the cells that is read beyond the boundaries, or replaces `u`. */
  declare(field: string, continuation: Continuation): void {
    const ghosts: Ghosts[] = ghostRules(this.problem, this.law, this.position(), continuation);
    const components = continuation.given(this.law.conserved(this.problem.initial)).length;
    this.fields[field] = { shape: this.shape, components, ghosts };
  }

  /** A kernel that fills fields on the cells, or on the faces across an axis. Those not yet declared get no ghosts. */
  kernel(values: Readonly<Record<string, readonly Expr[]>>, across?: number): Kernel {
    const shape = this.shape.map((extent, axis) => extent + Number(axis === across));
    const stores = Object.entries(values).flatMap(([field, components]): Store[] => {
      this.fields[field] ??= { shape, components: components.length };
      return storesOf(field, components);
    });
    return { shape, fields: this.fields, stores };
  }

  /** Minus the divergence of fluxes on the faces. By default they are those in the flux fields. */
  inflow(
    flux: (axis: number, face: Offset) => State = (axis, face) => this.state(face, fluxField(axis)),
  ): Expr[] {
    const terms = this.widths.map((width, axis) => {
      const below = flux(axis, this.along(axis, 0));
      const above = flux(axis, this.along(axis, 1));
      return below.map((value, c) => mul(1 / width, sub(value, above[c])));
    });
    return terms[0].map((_, c) => add(...terms.map((term) => term[c])));
  }

  private slopeOf(terms: (state: State) => Expr[], along: number, offset: Offset, slope: State): Expr[] {
    const unknowns = slope.map((_, c) => symbols.unknown(c));
    const series = [
      ...this.position(offset).map(
        (x, k) => [symbols.position(k), [x, k === along ? this.widths[k] : 0]] as const,
      ),
      ...this.state(offset).map((value, c) => [unknowns[c], [value, slope[c]]] as const),
    ];
    return terms(unknowns).map((term) => taylorSeries(term, series, 1)[1]);
  }
}
