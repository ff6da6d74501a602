import {
  reuseOf,
  stepSize,
  symbols,
  type FaceStates,
  type SemiDiscreteSystem,
  type State,
  type TrackedRange,
} from "@hjkit/contracts";
import { rangeParameters } from "@hjkit/contracts/internal";
import { abs, add, div, max, mul, sqrt, substitute, type Expr, type Interval } from "@hjkit/expr";
import { sidesOf } from "./boundaries.js";
import type { LawCells } from "./cells.js";
import { jacobianOf, tracesOf } from "./formula-law.js";
import { atStart } from "./law.js";

/** The speeds of a law's waves on its cells: their bounds over the whole grid, and what they allow of a step. */
export class Signals {
  private readonly tracked = new Map<Interval["upper"], TrackedRange>();

  constructor(private readonly cells: LawCells) {}

  /** For each field, a bound on its speed along an axis over the whole grid, one pass behind. */
  globalSpeeds(axis: number): Expr[] {
    return this.localSpeeds(axis).map((upper) => this.range({ lower: add(), upper }).upper);
  }

  /** The extremes of an interval over the whole grid, one pass behind. */
  range(of: Interval): TrackedRange {
    const index = this.tracked.size;
    if (!this.tracked.has(of.upper))
      this.tracked.set(of.upper, {
        ...rangeParameters(index),
        of,
      });
    return this.tracked.get(of.upper) as TrackedRange;
  }

  /** What a numerical flux needs, at a point on the lower face of the current cell; by default, its middle. */
  face(axis: number, left: State, right: State, position?: readonly Expr[]): FaceStates {
    const { cells } = this;
    const globalSpeed = (): Expr =>
      this.range({ lower: add(), upper: max(...new Set(this.localSpeeds(axis))) }).upper;
    return {
      axis,
      left,
      right,
      law: cells.law.at(position ?? cells.position(cells.along(axis, -0.5))),
      get globalSpeed() {
        return globalSpeed();
      },
      ratio: div(stepSize(), cells.widths[axis]),
      cell: (steps) => cells.state(cells.along(axis, steps)),
    };
  }

  /**
   * The parts of a system that choose its step. Call it after all fluxes are formed.
   * @param spreading what a unit diffusivity on unit cells adds to the frequency. Default: that of `diffusiveFlux`.
   */
  stepping(spreading = 8 / 3): Pick<SemiDiscreteSystem, "frequency" | "expectedFrequency" | "ranges"> {
    const { cells } = this;
    const { problem, law, widths } = cells;
    const waves = widths.map((width, axis) => {
      const local = [...new Set(this.localSpeeds(axis))];
      // A flux that takes its dissipation from the whole grid needs the step that the fastest wave anywhere allows.
      const global = [...local, max(...local)].flatMap((speed) => this.tracked.get(speed)?.upper ?? []);
      const diffusivity = this.neighbours(axis).map(
        (other) => cells.lawAt().diffusion?.bound(cells.state(), other) ?? 0,
      );
      return add(mul(1 / width, max(...local, ...global)), mul(spreading / width ** 2, max(...diffusivity)));
    });
    const unknowns = cells.state().map((_, c) => symbols.unknown(c));
    const [sum, squares] = tracesOf(jacobianOf(cells.lawAt().source(unknowns)));
    const stiffness = substitute(
      law.size === 1 ? abs(sum) : max(abs(sum), sqrt(abs(squares))),
      cells.state().map((value, c) => [unknowns[c], value] as const),
    );
    const frequencyOf = (state: State): Expr[] => [
      add(
        ...widths.map((width, axis) =>
          div(
            add(
              max(...law.speedBounds(axis, state)),
              mul(spreading / width, law.diffusion?.bound(state) ?? 0),
            ),
            width,
          ),
        ),
      ),
    ];
    const starts = reuseOf(problem).guess(() => atStart(problem, law, frequencyOf));
    return {
      frequency: add(...waves, stiffness),
      expectedFrequency: Math.max(0, ...starts.map(({ values }) => values[0]).filter(Number.isFinite)),
      ranges: [...this.tracked.values()],
    };
  }

  /**
   * A scalar flux can be steepest between two cells' values, and the fastest state can be one that a boundary gives.
   * Else the cells' own states hold the greatest speeds.
   */
  private neighbours(axis: number): State[] {
    const { cells } = this;
    const isGiven = sidesOf(cells.problem.axes[axis]).some(({ kind }) => kind === "value");
    return (isGiven ? [-1, 1] : [cells.law.size === 1 ? 1 : 0]).map((step) =>
      cells.state(cells.along(axis, step)),
    );
  }

  private localSpeeds(axis: number): Expr[] {
    const { cells } = this;
    const law = cells.lawAt();
    const each = this.neighbours(axis).map((other) => law.speedBounds(axis, cells.state(), other));
    const bounds = each[0].map((_, k) => max(...each.map((speeds) => speeds[k])));
    // A wall's mirror image swaps the slow and the fast sound wave. Unless they share a bound, mass leaks through.
    const sound = max(bounds[0], bounds[law.size - 1]);
    return sidesOf(cells.problem.axes[axis]).some(({ kind }) => kind === "wall")
      ? bounds.with(0, sound).with(-1, sound)
      : bounds;
  }
}
