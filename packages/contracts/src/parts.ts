import type { Expr, Interval, Operand } from "@hjkit/expr";
import type { Precision } from "@hjkit/kernel";
import type { Hamiltonian } from "./hamiltonian.js";
import type { NumericalFlux } from "./law.js";
import type {
  HermiteTriangleReconstruction,
  TriangleHamiltonian,
  TriangleReconstruction,
} from "./triangle-parts.js";

/** What an option of a part may hold. */
export type OptionValue = number | string | readonly number[];

export interface PartOf<Kind extends string, Self> {
  readonly kind: Kind;
  /** Its word in a scheme's name, such as `weno5` in `weno5+lf`. */
  readonly name: string;
  readonly description?: string;
  /** Like `"Jiang, Peng 2000"`. */
  readonly sources?: readonly string[];
  /** The options that a problem file may set, with their present values. */
  readonly options?: Readonly<Record<string, OptionValue>>;
  /** The same part with some of its options changed. */
  tune?(options: Readonly<Record<string, OptionValue>>): Self;
}

/** The sources of all these parts, each once. */
export const sourcesOf = (...parts: { readonly sources?: readonly string[] }[]): string[] => [
  ...new Set(parts.flatMap(({ sources = [] }) => sources)),
];

/** Typical sizes of phi's variation and of its slope. A threshold that is measured in them does not depend on the units. */
export interface Scale {
  readonly height: Operand;
  readonly slope: Operand;
}

/** The values of phi along one axis, seen from one node. */
export interface Line {
  /** The value `offset` nodes further on. */
  value(offset: number): Expr;
  /**
   * Present if the values are running sums of cell means, as for a conservation law: the mean between the nodes
   * `offset` and `offset + 1`. The slopes are then the values at the face, from its left and from its right.
   */
  readonly mean?: (offset: number) => Expr;
  /** The distance between nodes; on a non-uniform axis, its mean. */
  readonly spacing: number;
  /** Present only on a non-uniform axis: the signed distance to the node `offset` further on. */
  readonly distance?: (offset: number) => Expr;
  readonly precision: Precision;
  /** Present for a problem in phi. */
  readonly scale?: Scale;
  /** Present unless H is known to be convex or concave: the scales that tell a kink from smooth variation. */
  readonly nonConvex?: { readonly cells: number; readonly range: Interval };
}

/** The derivative at a node, biased to the left and to the right. */
export interface Slopes {
  readonly minus: Expr;
  readonly plus: Expr;
}

/** Approximates one-sided derivatives from node values. */
export interface Reconstruction extends PartOf<"reconstruction", Reconstruction> {
  readonly order: number;
  /** Whether it honours `Line.distance`. If not, non-uniform axes are refused. */
  readonly nonUniform?: boolean;
  /** A factor on the stepper's default Courant number, for a reconstruction that needs shorter steps. */
  readonly cflFactor?: number;
  /** Whether, with a monotone numerical Hamiltonian, it reaches the viscosity solution for any H. */
  readonly viscosity?: boolean;
  slopes(line: Line): Slopes;
  /** Takes `line.mean` for the values at the cells' centres instead, and gives those at the face. */
  readonly interpolate?: (line: Line) => Slopes;
}

/** One axis as a numerical Hamiltonian sees it. */
export interface AxisSlopes extends Slopes {
  /** The range of both slopes over the whole grid. It is only tracked if it is used. */
  readonly range: Interval;
}

/** Combines one-sided derivatives into one value of H. */
export interface NumericalHamiltonian extends PartOf<"hamiltonian", NumericalHamiltonian> {
  /** Whether it rises with each `minus` and falls with each `plus`. */
  readonly monotone: boolean;
  /** Whether `speeds` also bound its own derivatives, so that a stable Euler step is monotone too. */
  readonly monotoneStep?: boolean;
  /** `speeds` bound the speed along each axis; the time step is chosen from them. */
  evaluate(h: Hamiltonian, slopes: readonly AxisSlopes[]): { value: Expr; speeds: readonly Expr[] };
}

/** `target = sum of weight * register + rate * dt * L`, where L is the stage's time derivative. */
export interface Update {
  readonly target: number;
  readonly terms: readonly (readonly [register: number, weight: number])[];
  readonly rate: number;
}

/** One pass over the mesh: evaluates L on register `source` at `t + time * dt`, and makes all updates at once. */
export interface Stage {
  readonly source: number;
  readonly time: number;
  /**
   * If set to k, L stands for its own Taylor coefficient of (time / dt)^k along the solution. Registers 1 to k
   * then hold the solution's coefficients.
   */
  readonly taylor?: number;
  readonly updates: readonly Update[];
}

/** A step starts with the solution in register 0. It leaves its inputs alone, so that it can be taken again. */
export interface Step {
  readonly stages: readonly Stage[];
  /** For the next step, register i is this step's register `next[i]`. Every register appears once. */
  readonly next: readonly number[];
}

/** Advances a semi-discrete system in time. */
export interface Stepper extends PartOf<"stepper", Stepper> {
  readonly order: number;
  /** The default Courant number: the step times the sum over axes of speed / spacing. */
  readonly cfl: number;
  /** The Courant number above which a run may be unstable. */
  readonly stableCfl: number;
  /** Whether at its default Courant number it is a convex combination of stable Euler steps. */
  readonly monotone?: boolean;
  readonly step: Step;
  /** For a multistep method, which needs equal steps: those to take first, and again after the step changes. */
  readonly startUp?: readonly Step[];
}

/** A part whose workings only one family of methods knows, such as a DG formulation or its limiter. */
export interface MethodPart extends PartOf<
  "formulation" | "limiter" | "indicator" | "fallback" | "guard",
  MethodPart
> {
  /** The family that can use it, such as `dg`. Any other refuses it. */
  readonly family?: string;
}

/** Any interchangeable part of a scheme, told apart by `kind`. */
export type Part =
  | Reconstruction
  | NumericalHamiltonian
  | NumericalFlux
  | Stepper
  | MethodPart
  | TriangleReconstruction
  | HermiteTriangleReconstruction
  | TriangleHamiltonian;
