import {
  add,
  formula,
  max,
  min,
  mul,
  requireOption,
  withDefaults,
  type Expr,
  type Field,
  type MethodPart,
} from "@hjkit/method";

/** A change within a cell, and the changes of the means that it is held against. */
export interface Change {
  readonly change: Expr;
  readonly steps: readonly Expr[];
}

/** A limited quantity, phi or a component of its gradient, in the current cell. */
export interface Quantity {
  /** The changes between its mean and each face, with the cell's width there. */
  readonly toFaces: readonly (Change & { readonly width: Expr })[];
  /** The changes that fix its linear part. */
  readonly slopes: readonly Change[];
  /** The coefficients of the linear function with the same mean and these changes in their place. */
  linear(slopes: readonly Expr[]): Expr[];
  /** The coefficients of a WENO reconstruction from the means. */
  weno(): Expr[];
}

/** The limited quantities, and the field that holds their means. */
export interface Quantities {
  readonly each: readonly Quantity[];
  readonly means: Field;
}

/** Finds troubled cells and rebuilds their polynomials. */
export interface Limiter extends MethodPart {
  readonly kind: "limiter";
  /** @internal What it acts on. Absent for the limiter that does nothing. */
  readonly on?: "gradient" | "phi";
  /** @internal The highest order that it leaves a scheme, if it lowers any. */
  readonly mostOrder?: number;
  /** @internal */
  troubled(quantity: Quantity): Expr;
  /** @internal The new coefficients, with the mean kept. Missing ones are zero. */
  rebuild(quantity: Quantity): Expr[];
}

/** The options of `minmodLimiter` and `wenoLimiter`. */
export interface LimiterOptions {
  /** Changes within a cell up to `bound` times its squared width are never limited. About the size of phi's third derivative. */
  readonly bound?: number;
}

const minmod = ({ change, steps }: Change): Expr => max(min(change, ...steps), min(max(change, ...steps), 0));

const linear = (quantity: Quantity): Expr[] => quantity.linear(quantity.slopes.map(minmod));

/** The TVB test of Cockburn and Shu: whether the minmod function would change a value at a face. */
function tvbTest(
  name: string,
  options: LimiterOptions,
  standard: number,
): Pick<Limiter, "kind" | "name" | "on" | "options" | "troubled"> {
  const { bound } = withDefaults(name, options, { bound: standard });
  requireOption(name, "bound", bound, bound >= 0, "zero or more");
  const changed = ({ width, ...own }: Quantity["toFaces"][number]): Expr =>
    formula("abs(a) > allowed and limited != a", {
      a: own.change,
      allowed: mul(bound, width, width),
      limited: minmod(own),
    });
  return {
    kind: "limiter",
    name,
    on: "gradient",
    options: { bound },
    troubled: ({ toFaces }) => max(...toFaces.map(changed)),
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
    mostOrder: 2,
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
    rebuild: (quantity) => quantity.weno(),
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
    mostOrder: 1,
    troubled: ({ slopes }) =>
      max(...slopes.map((own) => formula("limited != slope", { slope: own.change, limited: minmod(own) }))),
    rebuild: linear,
  };
}
