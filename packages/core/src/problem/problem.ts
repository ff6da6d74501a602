import { variable, variablesOf, type Expr, type Variable } from "@hjkit/expr";
import type {
  ConservationKeys,
  ConservationProblem,
  InflowDefinition,
  StateDefinition,
} from "./equations/conservation-problem.js";
import type { DynamicsKeys, Reachability } from "./equations/dynamics.js";
import type { EikonalKeys, EikonalProblem } from "./equations/eikonal.js";
import type { FrontKeys } from "./equations/front.js";
import type { CoefficientField, FunctionDefinition } from "./node-values.js";
import type { TriangleDomain, TrianglesDefinition } from "./triangles/definition.js";

/** A number, or the text of a formula. */
export type Formula = number | string;

/** The condition at one end of an axis. `slope` is the derivative along the axis, at either end. */
export type SideDefinition =
  | "extrapolate"
  | "outflow"
  | "wall"
  | { readonly value: Formula }
  | { readonly slope: StateDefinition }
  | InflowDefinition;

/** The boundary of one axis: periodic, one condition for both ends, or one for each. */
export type BoundaryDefinition = "periodic" | SideDefinition | readonly [SideDefinition, SideDefinition];

/** Intervals per axis: one number for all, or one per axis name. */
export type Cells = Formula | Readonly<Record<string, Formula>>;

/** Parts or a named scheme, as in `weno5+lf`, alone or with values for the parts' options. */
export type SchemeDefinition = string | { readonly name: string; readonly [option: string]: unknown };

/** The solution at a point and a time. For a steady state the time is infinite. */
export type ExactSolution = (point: readonly number[], time: number) => number;

/** A problem as its user writes it: the keys of a problem file. */
export interface ProblemDefinition extends ConservationKeys, EikonalKeys, DynamicsKeys, FrontKeys {
  /** H in `phi_t + H = 0`. */
  readonly hamiltonian?: Formula;
  readonly domain: Readonly<Record<string, readonly [Formula, Formula]>>;
  readonly boundary?: BoundaryDefinition | Readonly<Record<string, BoundaryDefinition>>;
  /** With `speed` or `dynamics`: paths stay out of where any of these is at most 0. */
  readonly obstacles?: FunctionDefinition | readonly FunctionDefinition[];
  readonly initial?:
    FunctionDefinition | readonly FunctionDefinition[] | Readonly<Record<string, FunctionDefinition>>;
  /** The end time, or `"steady"`. */
  readonly time?: Formula;
  /** `stretch` makes axes non-uniform: the nodes are evenly spaced ones mapped by a rising formula, rescaled to the domain. */
  readonly mesh?: "grid" | TrianglesDefinition | { readonly stretch: Readonly<Record<string, string>> };
  readonly cells?: Cells;
  readonly parameters?: Readonly<Record<string, FunctionDefinition>>;
  readonly exact?: Formula | ExactSolution | Readonly<Record<string, Formula | ExactSolution>>;
  readonly scheme?: SchemeDefinition;
}

/** The condition at one end of an axis, once checked. */
export type Side =
  | { readonly kind: "extrapolate" | "outflow" | "wall" }
  | { readonly kind: "value" | "slope"; readonly formula: Expr };

/** One axis of a checked problem, with its cells and its boundary. */
export interface DomainAxis<Condition = Side> {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly cells: number;
  /** Present on a non-uniform axis: the ends of its cells. */
  readonly edges?: Float64Array;
  readonly boundary: "periodic" | readonly [Condition, Condition];
}

/** What problems of every equation have. */
export interface Posed {
  readonly axes: readonly DomainAxis[];
  /** Present if the mesh is of triangles, and not the grid of the axes. */
  readonly triangles?: TriangleDomain;
  /** The end time; infinite if the steady state is wanted. */
  readonly time: number;
  readonly exact?: ExactSolution;
}

/** `phi_t + hamiltonian = 0`. */
export interface HamiltonJacobiProblem extends Posed {
  readonly equation: "hamilton-jacobi";
  readonly hamiltonian: Expr;
  readonly initial: Expr;
  /** If present, phi at the nodes in place of `initial`, which then only stands for their slopes. */
  readonly initialValues?: ArrayLike<number>;
  /** Present if H uses arrays at the nodes. This is then the true H, and `hamiltonian` has stand-ins for them. */
  readonly coefficients?: { readonly hamiltonian: Expr; readonly fields: readonly CoefficientField[] };
  /** Present if the problem was given by its `dynamics`. */
  readonly reachability?: Reachability;
}

/** A checked problem. Its expressions use `symbols`, so the user's names reach no generated code. */
export type Problem = HamiltonJacobiProblem | ConservationProblem | EikonalProblem;

/** The variables of a problem's expressions. */
export const symbols = {
  position: (axis: number): Variable => variable(`x:${axis}`),
  gradient: (axis: number): Variable => variable(`p:${axis}`),
  second: (a: number, b: number): Variable => variable(`pp:${Math.min(a, b)},${Math.max(a, b)}`),
  phi: (): Variable => variable("phi:"),
  unknown: (index: number): Variable => variable(`u:${index}`),
  time: (): Variable => variable("t:"),
} as const;

/** What to substitute to take a problem's formula at a point. */
export const positionAt = (point: readonly Expr[]): [Variable, Expr][] =>
  point.map((x, axis) => [symbols.position(axis), x]);

/** Whether a side gives neither a value nor a slope. */
export const isOpen = ({ kind }: Side): boolean => kind === "extrapolate" || kind === "outflow";

/** The second derivatives that H uses, each as its two axes. */
export function secondDerivativesIn({
  hamiltonian,
  axes,
}: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">): [number, number][] {
  const used = new Set(variablesOf(hamiltonian).map(({ name }) => name));
  const pairs = axes.flatMap((_, b) => axes.slice(0, b + 1).map((_, a): [number, number] => [a, b]));
  return pairs.filter(([a, b]) => used.has(symbols.second(a, b).name));
}

/** Whether the equation spreads the solution by diffusion, which takes many more steps than waves do. */
export const isDiffusive = (problem: Problem): boolean =>
  problem.equation === "hamilton-jacobi"
    ? secondDerivativesIn(problem).length > 0
    : problem.equation === "convection-diffusion";
