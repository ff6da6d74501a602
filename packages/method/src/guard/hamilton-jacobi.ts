import {
  InputError,
  stepSize,
  symbols,
  type HamiltonJacobiProblem,
  type Precision,
  type SemiDiscreteSystem,
  type Side,
} from "@hjkit/contracts";
import { isOpen, positionAt, rangeParameters, secondDerivativesIn } from "@hjkit/contracts/internal";
import { add, constant, div, dot, formula, hull, max, mul, select, sub, substitute } from "@hjkit/expr";
import type { Expr, Interval, Operand } from "@hjkit/expr";
import { gaussRule } from "@hjkit/mesh";
import { hamiltonianOf } from "@hjkit/problem";
import { isConvexOrConcaveProblem, scalesOf } from "@hjkit/problem/internal";
import { GuardCells, type Kept } from "./cells.js";
import { findKinks, ROUNDING } from "./kinks.js";
import type { Guard } from "./part.js";

/** What the guard needs to know of a scheme's unknowns. */
export interface GuardedUnknowns {
  /** The means of phi and of its gradient in the current cell. */
  readonly mean: Expr;
  readonly gradient: readonly Expr[];
  /** Whether that gradient is of first order only. */
  readonly isCrude?: boolean;
  /** The unknowns of the linear function with this mean and gradient. Given their rates, it gives its own. */
  linear(mean: Expr, gradient: readonly Expr[]): Expr[];
  /** The scheme's unknowns in the current cell. */
  readonly values: readonly Expr[];
  /**
   * Present for a scheme that conserves the gradient: the rates of the two means near a kink. Such a scheme is its own
   * first-order form once the gradient is constant in each cell, so it needs no other.
   */
  readonly conserved?: { readonly mean: Expr; readonly gradient: readonly Expr[] };
}

/** The slope across one face of the current cell, and how far that is from what the cells' own slopes foretell. */
interface Crossing {
  readonly slope: Expr;
  readonly mismatch: Expr;
}

interface Setting {
  readonly problem: HamiltonJacobiProblem;
  readonly cells: GuardCells;
  readonly mean: Kept;
  readonly gradient: readonly Kept[];
  readonly centre: readonly Expr[];
  readonly widths: readonly Expr[];
}

/** Whether the guard has anything to do on this problem. @throws InputError if it has, and cannot. */
export function needsGuard(guard: Guard | undefined, problem: HamiltonJacobiProblem): boolean {
  if (!guard?.active || isConvexOrConcaveProblem(problem)) return false;
  const reason = problem.triangles
    ? "on triangles, where these schemes have no monotone form"
    : secondDerivativesIn(problem).length && "with second derivatives, which its first-order update lacks";
  if (reason)
    throw new InputError(`${guard.name} is not available ${reason}; use the default scheme`, {
      path: ["scheme"],
    });
  return true;
}

/** The mean of a boundary's formula over the current cell's face. */
function meanOnFace({ problem, centre, widths }: Setting, axis: number, sign: number, data: Expr): Expr {
  const { lower, upper } = problem.axes[axis];
  const { points, weights } = gaussRule(2, centre.length - 1);
  const values = points.map((along) => {
    const offsets = along.toSpliced(axis, 0, 0);
    const point = centre.map((x, k) => add(x, mul(offsets[k], widths[k])));
    return substitute(data, positionAt(point.with(axis, constant(sign < 0 ? lower : upper))));
  });
  return dot(weights, values);
}

function onBoundary(setting: Setting, axis: number, sign: number, side: Side, inner: Expr): Crossing {
  if (isOpen(side)) return { slope: inner, mismatch: constant(0) };
  const { mean, gradient, widths } = setting;
  const data = "formula" in side ? meanOnFace(setting, axis, sign, side.formula) : constant(0);
  const isValue = side.kind === "value";
  const slope = isValue
    ? formula("2 * sign * (data - mean) / width", { sign, data, mean: mean(), width: widths[axis] })
    : data;
  // A given slope is that at the face. The one from the mean to a given value is that a sixth of a cell off centre.
  const mismatch = formula("slope - own - offCentre * (own - before)", {
    slope,
    own: gradient[axis](),
    before: gradient[axis](axis, -sign),
    offCentre: isValue ? 1 / 6 : 1 / 2,
  });
  return { slope, mismatch };
}

/** The lower and the upper face on an axis. Only if phi is `joined` from cell to cell do its means tell its slope. */
function crossings(setting: Setting, axis: number, joined: boolean): Crossing[] {
  const { problem, cells, mean, gradient } = setting;
  const { boundary } = problem.axes[axis];
  const signs = [-1, 1];
  const inside = signs.map((sign): Crossing => {
    const distance = cells.table(
      `distance ${sign}`,
      axis,
      (i) => cells.centre(axis, i + sign) - cells.centre(axis, i),
    );
    const slope = div(sub(mean(axis, sign), mean()), distance);
    const own = gradient[axis]();
    const next = gradient[axis](axis, sign);
    return joined
      ? { slope, mismatch: formula("slope - (own + next) / 2", { slope, own, next }) }
      : { slope: own, mismatch: constant(0) };
  });
  if (boundary === "periodic") return inside;
  return signs.map((sign, end) => {
    const isInside = cells.table(`inside ${sign}`, axis, (i) => Number(cells.has(axis, i + sign)));
    const beyond = onBoundary(setting, axis, sign, boundary[end], inside[1 - end].slope);
    return {
      slope: select(isInside, inside[end].slope, beyond.slope),
      mismatch: select(isInside, inside[end].mismatch, beyond.mismatch),
    };
  });
}

/** The local Lax-Friedrichs scheme of Osher and Shu (1991) on the cells' means. */
function monotoneUpdate(
  { problem, mean, centre, widths }: Setting,
  slopes: readonly (readonly Expr[])[],
  ranges: readonly Interval[],
): { rate: Expr; gradient: Expr[]; frequency: Expr } {
  const h = hamiltonianOf(problem);
  const here = (term: Expr): Expr => substitute(term, [...positionAt(centre), [symbols.phi(), mean()]]);
  const gradient = slopes.map(([minus, plus]) => formula("(minus + plus) / 2", { minus, plus }));
  const speeds = slopes.map((_, axis) =>
    h.speedBound(
      axis,
      slopes.map((own, k) => (k === axis ? hull(...own) : hull(...own, ranges[k].lower, ranges[k].upper))),
    ),
  );
  const jumps = dot(
    speeds,
    slopes.map(([minus, plus]) => sub(plus, minus)),
  );
  return {
    rate: here(formula("jumps / 2 - central", { central: h.at(gradient), jumps })),
    gradient,
    frequency: here(add(...speeds.map((speed, axis) => div(speed, widths[axis])))),
  };
}

/**
 * The same system on the cells of a grid, guarded. Near a kink a cell's mean follows a monotone scheme, and its other
 * unknowns are drawn to those of a linear function, half of the way in each step.
 */
export function withGuard(
  system: SemiDiscreteSystem,
  problem: HamiltonJacobiProblem,
  unknowns: GuardedUnknowns,
  precision: Precision,
): SemiDiscreteSystem {
  const { axes } = problem;
  const { values, linear, conserved } = unknowns;
  const cells = new GuardCells(axes, { ...system.fields });
  const [mean, ...gradient] = cells.keep("means", [unknowns.mean, ...unknowns.gradient]);
  const centre = axes.map((_, axis) => cells.table("centre", axis, (i) => cells.centre(axis, i)));
  const widths = axes.map((_, axis) => cells.table("width", axis, (i) => cells.width(axis, i)));
  const setting = { problem, cells, mean, gradient, centre, widths };

  const faces = axes.map((_, axis) => crossings(setting, axis, !conserved));
  const slopes = faces.map((both) => both.map(({ slope }) => slope));
  const { ranges: tracked = [], preparations = [] } = system;
  const ranges = axes.map((_, axis) => rangeParameters(tracked.length + axis));
  const { height, slopes: typical } = scalesOf(problem);
  const share = findKinks(
    cells,
    axes.map((_, axis) => ({
      value: gradient[axis],
      range: ranges[axis],
      typical: typical[axis],
      isCrude: unknowns.isCrude,
      noise: formula("rounding * (abs(mean) + height) / width", {
        height,
        rounding: ROUNDING[precision],
        mean: mean(),
        width: widths[axis],
      }),
      mismatches: faces[axis].map(({ mismatch }) => mismatch),
    })),
  )();

  const monotone = conserved ? undefined : monotoneUpdate(setting, slopes, ranges);
  const targets = linear(unknowns.mean, monotone?.gradient ?? unknowns.gradient);
  const drifts = conserved
    ? linear(conserved.mean, conserved.gradient)
    : linear(
        monotone?.rate as Expr,
        axes.map(() => constant(0)),
      );
  const blend = (high: Expr, m: number): Expr => {
    const names: Record<string, Operand> = {
      drift: drifts[m],
      target: targets[m],
      value: values[m],
      dt: stepSize(),
    };
    const low = formula("drift + (target - value) * if(dt > 0, 1 / (2 * dt), 0)", names);
    return formula("if(share > 0, (1 - share) * high + share * low, high)", { share, high, low });
  };
  return {
    ...system,
    fields: cells.fields,
    preparations: [...preparations, ...cells.preparations],
    ranges: [...tracked, ...ranges.map((range, axis) => ({ ...range, of: hull(...slopes[axis]) }))],
    rates: system.rates.map(blend),
    frequency: monotone ? max(system.frequency, select(share, monotone.frequency, 0)) : system.frequency,
  };
}
