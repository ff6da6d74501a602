import { requireOption, withDefaults, type MethodPart } from "@hjkit/core";
import { add, formula, max, mul, type Expr } from "@hjkit/expr";
import { wenoPolynomial } from "./weno-rebuild.js";

/** A limited quantity, phi or a component of its gradient, in the current cell. */
export interface Quantity {
  readonly degree: number;
  readonly uniform: boolean;
  /** Its mean in the cell at this offset. */
  mean(offset: readonly number[]): Expr;
  readonly axes: readonly {
    readonly width: Expr;
    /** Its coefficient of the reference coordinate: the change across the cell. */
    readonly slope: Expr;
    /** The changes of the mean from the cell below and to the cell above, scaled to this cell's width. */
    readonly steps: readonly [Expr, Expr];
    /** The changes from the lower face to the mean, and from the mean to the upper face. */
    readonly halves: readonly [Expr, Expr];
  }[];
}

/** Finds troubled cells and rebuilds their polynomials. */
export interface Limiter extends MethodPart {
  readonly kind: "limiter";
  /** What it acts on. Absent for the limiter that does nothing. */
  readonly on?: "gradient" | "phi";
  troubled(quantity: Quantity): Expr;
  /** The new Legendre coefficients, with the mean kept. Missing ones are zero. */
  rebuild(quantity: Quantity): Expr[];
}

export interface LimiterOptions {
  /** Changes within a cell up to `bound` times its squared width are never limited. About the size of phi's third derivative. */
  readonly bound?: number;
}

const minmod = (a: Expr, [b, c]: readonly Expr[]): Expr =>
  formula("max(min(a, b, c), min(max(a, b, c), 0))", { a, b, c });

const linear = ({ mean, axes }: Quantity): Expr[] => [
  mean([]),
  ...axes.map(({ slope, steps }) => minmod(slope, steps)),
];

/** The TVB test of Cockburn and Shu: whether the minmod function would change a value at a face. */
function tvbTest(
  name: string,
  options: LimiterOptions,
  standard: number,
): Pick<Limiter, "kind" | "name" | "on" | "options" | "troubled"> {
  const { bound } = withDefaults(name, options, { bound: standard });
  requireOption(name, "bound", bound, bound >= 0, "zero or more");
  const changed = (a: Expr, steps: readonly Expr[], width: Expr): Expr =>
    formula("abs(a) > allowed and limited != a", {
      a,
      allowed: mul(bound, width, width),
      limited: minmod(a, steps),
    });
  return {
    kind: "limiter",
    name,
    on: "gradient",
    options: { bound },
    troubled: ({ axes }) =>
      max(...axes.flatMap(({ halves, steps, width }) => halves.map((half) => changed(half, steps, width)))),
  };
}

/** Leaves every cell as it is. */
export function noLimiter(): Limiter {
  return {
    kind: "limiter",
    name: "no-limiter",
    description: "No limiter",
    troubled: () => add(),
    rebuild: linear,
  };
}

/** Makes the gradient linear, with minmod slopes, in troubled cells. With the default bound of 0 it also clips smooth extremes. */
export function minmodLimiter(options: LimiterOptions = {}): Limiter {
  return {
    ...tvbTest(options.bound ? "tvb-limiter" : "minmod-limiter", options, 0),
    description: "Minmod on the gradient, outside a TVB bound",
    sources: ["Hu, Shu 1999"],
    tune: (changes) => minmodLimiter({ ...options, ...changes }),
    rebuild: linear,
  };
}

/** Rebuilds the gradient in troubled cells by WENO from the neighbours' means, which keeps the order. */
export function wenoLimiter(options: LimiterOptions = {}): Limiter {
  return {
    ...tvbTest("weno-limiter", options, 0.01),
    description: "WENO on the gradient, in the cells that a TVB test flags",
    sources: ["Guo, Li, Qiu 2011"],
    tune: (changes) => wenoLimiter({ ...options, ...changes }),
    rebuild: wenoPolynomial,
  };
}

/** Makes phi itself linear wherever minmod changes a slope, which is nearly everywhere: robust, and of low order. */
export function phiLimiter(): Limiter {
  return {
    kind: "limiter",
    name: "phi-limiter",
    description: "Minmod on phi itself, for the direct formulations",
    sources: ["Duan, Tang"],
    on: "phi",
    troubled: ({ axes }) =>
      max(
        ...axes.map(({ slope, steps }) =>
          formula("limited != slope", { slope, limited: minmod(slope, steps) }),
        ),
      ),
    rebuild: linear,
  };
}
