import { requireOption, type MethodPart, type SemiDiscreteSystem, type Stepper } from "@hjkit/method";
import type { Equation } from "./equation.js";
import type { Lines } from "./lines.js";
import type { Workspace } from "./workspace.js";

/** What a formulation builds its rates from. */
export interface Context {
  readonly equation: Equation;
  readonly work: Workspace;
  readonly lines: Lines;
}

/** How the moments of phi change. */
export interface HermiteFormulation extends MethodPart {
  readonly kind: "formulation";
  readonly family?: "finite-volume";
  /** @internal */
  readonly epsilon: number;
  /** @internal Whether that is for the data scaled to unit size, as it is unless the user has set it. */
  readonly isRelative?: boolean;
  /** @internal Present if the rates are already means over the step. Such a formulation takes no stepper. */
  readonly oneStep?: Pick<Stepper, "order" | "cfl" | "stableCfl">;
  /** @internal Whether the rates include a correction that is made for one Euler step at a time. */
  readonly correctsEulerSteps?: boolean;
  /** @internal */
  discretise(
    context: Context,
  ): Pick<SemiDiscreteSystem, "rates" | "frequency" | "ranges" | "cflFactor" | "stabilityFactor">;
}

/** The options that all Hermite WENO formulations share. */
export interface HwenoOptions {
  /** Added to the smoothness indicators, which are squares of differences of phi. Default: 1e-6, with the data scaled to unit size. */
  readonly epsilon?: number;
}

export const requirePositive = (part: string, key: string, value: number): void =>
  requireOption(part, key, value, value > 0, "positive");
