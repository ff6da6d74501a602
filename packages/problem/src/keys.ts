import type { ExactSolution } from "@hjkit/contracts";
import type { DynamicsKeys } from "./kinds/dynamics/keys.js";
import type { EikonalKeys } from "./kinds/eikonal/keys.js";
import type { FrontKeys } from "./kinds/front/keys.js";
import type { ConservationKeys, InflowDefinition, StateDefinition } from "./kinds/law/keys.js";
import type { TrianglesDefinition } from "./meshes/keys.js";
import type { FunctionDefinition } from "./read/node-values.js";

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
