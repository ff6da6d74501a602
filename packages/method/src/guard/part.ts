import type { MethodPart } from "@hjkit/contracts";

/** Says whether a scheme on cells falls back to a monotone one where a non-convex problem is not smooth. */
export interface Guard extends MethodPart {
  readonly kind: "guard";
  readonly active: boolean;
}

/**
 * Makes DG and Hermite schemes reach the viscosity or entropy solution: near the kinks of a non-convex problem they
 * take a monotone first-order update. Where H or the flux is shown to be convex or concave it does nothing.
 */
export const kinkGuard = (): Guard => ({
  kind: "guard",
  name: "guard",
  description: "First order at the kinks of a non-convex problem, so as to reach the viscosity solution",
  active: true,
});

/** Leaves a scheme as it is printed. */
export const noGuard = (): Guard => ({
  kind: "guard",
  name: "no-guard",
  description: "No guard",
  active: false,
});
