import {
  abs,
  add,
  div,
  dot,
  formula,
  lt,
  max,
  min,
  mul,
  pow,
  select,
  STATE,
  sub,
  type Expr,
  type Kernel,
  type MethodPart,
} from "@hjkit/method";
import { choose, combine, type Condition, type State } from "@hjkit/method/laws";
import { overRule } from "../quadrature.js";
import { wenoPolynomial } from "../rectangles/weno.js";
import type { Modes, Point } from "./modes.js";

/** Finds the cells whose polynomials are rebuilt from their neighbours' means. */
export interface Indicator extends MethodPart {
  readonly kind: "indicator";
  /** @internal */
  troubled?(modes: Modes): Expr;
}

/** A cell's mean along one of its faces. */
function meanOnFace(modes: Modes, cell: readonly State[], axis: number, end: number): Expr[] {
  const basis = modes.basisAt(modes.cells.along(axis, end));
  return combine(
    modes.degrees.map((own, m) => (own.some((n, k) => n && k !== axis) ? 0 : basis[m])),
    cell,
  );
}

/** The cell's radius is measured as if the domain were 2 long, so that the verdict does not depend on the unit of length. */
function hasInflowJump(modes: Modes): Expr {
  const { cells, degree } = modes;
  const { law, shape } = cells;
  const faces = shape.flatMap((count, axis) =>
    [-1, 1].map((side) => {
      const own = meanOnFace(modes, modes.of(), axis, side / 2);
      const other = meanOnFace(modes, modes.of(cells.along(axis, side)), axis, -side / 2);
      // For a gas the flow decides, and for any other law every wave.
      const { lower, upper } = law.gamma
        ? { lower: own[axis + 1], upper: own[axis + 1] }
        : cells.lawAt().waves(axis, own, other);
      return { own, other, weight: mul(count, side < 0 ? lt(0, upper) : lt(lower, 0)) };
    }),
  );
  const radius = Math.hypot(...shape.map((count) => 1 / count));
  const watched = law.gamma ? [0, law.size - 1] : [...cells.state().keys()];
  const verdicts = watched.map((c) => {
    const jump = add(...faces.map(({ own, other, weight }) => mul(weight, abs(sub(own[c], other[c])))));
    const size = max(...faces.map(({ own }) => abs(own[c])));
    return lt(mul(radius ** ((degree + 1) / 2), add(...faces.map(({ weight }) => weight)), size), jump);
  });
  return max(...verdicts);
}

/** Rebuilds by WENO, in characteristic fields, the cells that jump where waves enter them. */
export const kxrcfIndicator = (): Indicator => ({
  kind: "indicator",
  name: "kxrcf",
  description: "The WENO limiter in characteristic fields, on the cells that jump at their inflow faces",
  sources: ["Krivodonova, Xin, Remacle, Chevaugeon, Flaherty 2004", "Qiu, Shu 2005"],
  troubled: hasInflowJump,
});

/** Marks no cell as troubled, so nothing is limited. */
export const noIndicator = (): Indicator => ({
  kind: "indicator",
  name: "no-limiter",
  description: "No limiter, for a conservation law with a smooth solution",
});

/** The WENO mean of the four one-sided mixed differences of the means. */
function twistOf({ cells }: Modes): Expr[] {
  return cells.state().map((own, c) => {
    const mean = (i: number, j: number): Expr => cells.state([i, j])[c];
    const twists = [-1, 1].flatMap((i) =>
      [-1, 1].map((j) => mul(i * j, sub(add(mean(i, j), own), add(mean(i, 0), mean(0, j))))),
    );
    const roughness = twists.map((twist) => formula("1e-6 + twist^2", { twist }));
    const shares = roughness.map((value) => pow(div(min(...roughness), value), 2));
    return div(dot(shares, twists), add(...shares));
  });
}

/** Modes that vary along one axis depend only on the means along it, and so are rebuilt in its characteristic fields. */
function rebuilt(modes: Modes): Expr[][] {
  const { cells, degree } = modes;
  const lines = cells.shape.map((_, axis) => {
    const waves = cells.lawAt().characteristics?.(axis, cells.state());
    const fields = (steps: number): State =>
      waves?.toFields(cells.state(cells.along(axis, steps))) ?? cells.state(cells.along(axis, steps));
    const polynomials = cells
      .state()
      .map((_, k) =>
        wenoPolynomial({ degree, uniform: true, axes: [axis], mean: ([steps = 0]) => fields(steps)[k] }),
      );
    return (n: number): Expr[] =>
      (waves?.fromFields ?? Array.from<Expr>)(polynomials.map((polynomial) => polynomial[n]));
  });
  return modes.degrees.map((own) => {
    const [axis, other] = [...own.keys()].filter((k) => own[k]);
    return axis === undefined ? cells.state() : other === undefined ? lines[axis](own[axis]) : twistOf(modes);
  });
}

/** A state has to hold this far beyond the polynomial's, which keeps the speeds at its points near those of the mean. */
const OVERSHOOT = 1.1;

/** Whether a polynomial is physical at every point at which it is evaluated. */
function isPhysical(modes: Modes, cell: readonly State[], conditions: readonly Condition[]): Expr {
  const onFaces = modes.cells.shape.flatMap((_, axis) =>
    modes.alongFace.points.flatMap((along) => [-0.5, 0.5].map((end) => along.toSpliced(axis, 0, end))),
  );
  const points = [...modes.inside.points, ...onFaces];
  function fails(point: Point): Expr[] {
    const state = combine(
      modes.basisAt(point).map((psi, m) => mul(m ? OVERSHOOT : 1, psi)),
      cell,
    );
    return [sub(1, mul(...conditions.map(({ holds }) => holds(state))))];
  }
  return sub(1, overRule({ points, weights: points.map(() => 1) }, fails, "max")[0]);
}

const LIMITED = "limited modes";

/** @internal The kernels that limit the state in place, keeping its means. A polynomial that is still not physical drops to its mean. */
export function limiterKernels(
  modes: Modes,
  { troubled }: Indicator,
  conditions: readonly Condition[],
): Kernel[] {
  const { cells } = modes;
  const flag = troubled?.(modes);
  const limited =
    flag &&
    rebuilt(modes)
      .map((mode, m) => choose(flag, mode, modes.of()[m]))
      .slice(1);
  if (!limited && !conditions.length) return [];
  const first = limited ? [cells.kernel({ [LIMITED]: limited.flat() })] : [];
  const cell = modes
    .of()
    .map((mode, m) => (m && limited ? cells.state([], LIMITED, (m - 1) * cells.law.size) : mode));
  const keeps = conditions.length ? isPhysical(modes, cell, conditions) : 1;
  return [
    ...first,
    cells.kernel({
      [STATE]: cell.flatMap((mode, m) => (m ? mode.map((value) => select(keeps, value, 0)) : mode)),
    }),
  ];
}
