import { variable, type Expr, type Variable } from "@hjkit/expr";

/** A number, or the text of a formula. */
export type Formula = number | string;

/** The condition at one end of an axis. `slope` is the derivative along the axis, at either end. */
export type SideDefinition =
  "extrapolate" | "outflow" | "wall" | { readonly value: Formula } | { readonly slope: Formula };

export type BoundaryDefinition = "periodic" | SideDefinition | readonly [SideDefinition, SideDefinition];

/** Intervals per axis: one number for all, or one per axis name. */
export type Cells = Formula | Readonly<Record<string, Formula>>;

/** Parts or a named scheme, as in `weno5+lf`, alone or with values for the parts' options. */
export type SchemeDefinition = string | { readonly name: string; readonly [option: string]: unknown };

/** The solution at a point and a time. */
export type ExactSolution = (point: readonly number[], time: number) => number;

/** A problem as its user writes it: the keys of a problem file. */
export interface ProblemDefinition {
  /** H in `phi_t + H = 0`. */
  readonly hamiltonian: Formula;
  readonly domain: Readonly<Record<string, readonly [Formula, Formula]>>;
  readonly boundary?: BoundaryDefinition | Readonly<Record<string, BoundaryDefinition>>;
  readonly initial: Formula;
  readonly time: Formula;
  readonly cells?: Cells;
  readonly parameters?: Readonly<Record<string, Formula>>;
  readonly exact?: Formula | ExactSolution;
  readonly scheme?: SchemeDefinition;
}

export type Side =
  | { readonly kind: "extrapolate" | "outflow" | "wall" }
  | { readonly kind: "value" | "slope"; readonly formula: Expr };

export interface DomainAxis {
  readonly name: string;
  readonly lower: number;
  readonly upper: number;
  readonly cells: number;
  readonly boundary: "periodic" | readonly [Side, Side];
}

/** A checked problem. Its expressions use `symbols`, so the user's names reach no generated code. */
export interface Problem {
  readonly equation: "hamilton-jacobi";
  readonly axes: readonly DomainAxis[];
  readonly hamiltonian: Expr;
  readonly initial: Expr;
  readonly time: number;
  readonly exact?: ExactSolution;
}

/** The variables of a problem's expressions. */
export const symbols = {
  position: (axis: number): Variable => variable(`x:${axis}`),
  gradient: (axis: number): Variable => variable(`p:${axis}`),
  phi: (): Variable => variable("phi:"),
  time: (): Variable => variable("t:"),
} as const;
