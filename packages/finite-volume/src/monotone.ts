import {
  add,
  formula,
  hull,
  max,
  mul,
  rangeParameters,
  select,
  stepSize,
  sub,
  type Expr,
  type Operand,
  type TrackedRange,
} from "@hjkit/method";
import { crossesInflection } from "./convexity.js";
import type { Jet } from "./equation.js";
import type { Context } from "./formulation.js";
import { momentsAt } from "./lines.js";
import { tuples } from "./moments.js";
import { step, widened, type Stored, type Zone } from "./workspace.js";

// The monotone modification of Zheng and Qiu (2016). In a cell where H is neither convex nor concave, an Euler step's
// new mean is blended with that of Lax-Friedrichs, and its other moments are rebuilt from the neighbours.

/** The reconstruction at a point of the cell at an offset, as a later pass reads it. */
export type Traces = (zone: Zone, xi: readonly number[], offset?: readonly number[]) => Jet;

/** The scheme without the modification. */
interface Unmodified {
  readonly moments: readonly Stored[];
  readonly traces: Traces;
  ratesIn(zone: Zone): Expr[];
  /** The cell's mean of a formula. */
  meanOf(expr: Expr): Stored;
}

/** Near 1 at a jump in the five mean slopes that is large beside their whole range, and of second order where they are smooth. */
function jumpIndicator(slopes: readonly Expr[], range: Expr, threshold: number, unit: Operand): Expr {
  const gap = (i: number, j: number): Expr =>
    formula("(a - b)^2 + 1e-6 * unit^2", { a: slopes[i], b: slopes[j], unit });
  const beta = formula("across * (1/left + 1/right)", {
    across: gap(1, 3),
    left: gap(0, 1),
    right: gap(3, 4),
  });
  const gamma = formula("threshold * range^2 * (1/left + 1/right)", {
    threshold,
    range,
    left: gap(1, 2),
    right: gap(2, 3),
  });
  return formula("beta / (beta + gamma)", { beta, gamma });
}

/** The gradients at the cell's corners, and across its faces there, since a kink may lie on a face. */
function isTroubled({ equation, work }: Context, zone: Zone, { traces, moments }: Unmodified): Expr {
  const corners = tuples([-0.5, 0.5], work.axes.length);
  const box = work.axes.map((_, axis) => {
    const sides = corners.flatMap((xi) => [
      traces(zone, xi),
      traces(zone, xi.with(axis, -xi[axis]), step(axis, 2 * xi[axis])),
    ]);
    return hull(...sides.map((jet) => jet(equation.along(axis))));
  });
  return equation.at(crossesInflection(equation.h, box), zone.position(box.map(() => 0)), () =>
    zone.read(moments[0]),
  );
}

export function modified(
  context: Context,
  scheme: Unmodified,
  threshold: number,
): { rates: Expr[]; ranges: TrackedRange[] } {
  const { equation, work, lines } = context;
  const { cells, widths } = work;
  const { moments } = scheme;
  const slopes = equation.h.gradient.map(scheme.meanOf);
  const ranges = slopes.map((slope, axis) => ({
    ...rangeParameters(axis),
    of: hull(cells.read(slope)),
  }));

  const zone = work.pass("euler step", widened(cells, 1));
  const centre = zone.position(widths.map(() => 0));
  const mean = (offset: readonly number[] = []): Expr => zone.read(moments[0], offset);
  const sides = widths.map((width, axis) => ({
    before: mean(step(axis, -1)),
    own: mean(),
    after: mean(step(axis, 1)),
    width,
    alpha: equation.h.speedBound(axis, ranges),
  }));
  const laxFriedrichs = sub(
    add(...sides.map((names) => formula("alpha * (after - 2*own + before) / (2*width)", names))),
    equation.h.at(sides.map((names) => formula("(after - before) / (2*width)", names))),
  );
  const monotone = sub(
    equation.at(laxFriedrichs, centre, () => mean()),
    zone.read(scheme.meanOf(equation.diffusion)),
  );
  // The paper takes each axis's own range, which marks every cell where the data are flat along one axis.
  const widest = max(...ranges.map(({ lower, upper }) => sub(upper, lower)));
  const indicators = slopes.map((slope, axis) => {
    const line = [-2, -1, 0, 1, 2].map((shift) => zone.read(slope, step(axis, shift)));
    return jumpIndicator(line, widest, threshold, lines.units.slopes[axis]);
  });
  const [own, ...others] = scheme.ratesIn(zone);
  const trouble = isTroubled(context, zone, scheme);
  const blend = formula("own + share^2 * (monotone - own)", { own, monotone, share: max(...indicators) });
  const [troubled, ...rates] = [trouble, select(trouble, blend, own), ...others].map((value) =>
    zone.store(value),
  );

  /** A moment after the Euler step, rebuilt along each axis up to `last` on which its degree is 1. */
  function rebuilt(m: number, offset: readonly number[], last: number): Expr {
    if (last < 0) return add(cells.read(moments[m], offset), mul(stepSize(), cells.read(rates[m], offset)));
    if (!(m & (1 << last))) return rebuilt(m, offset, last - 1);
    return lines.apply(["parabolas", momentsAt(0)[1]], (degree, shift) =>
      rebuilt(m - ((1 - degree) << last), offset.with(last, offset[last] + shift), last - 1),
    );
  }

  const here = widths.map(() => 0);
  return {
    ranges,
    rates: rates.map((rate, m) => {
      if (!m) return cells.read(rate);
      const names = { fresh: rebuilt(m, here, here.length - 1), old: cells.read(moments[m]), dt: stepSize() };
      return select(
        cells.read(troubled),
        formula("(fresh - old) * if(dt > 0, 1/dt, 0)", names),
        cells.read(rate),
      );
    }),
  };
}
