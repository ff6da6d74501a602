import { requireOption, withDefaults, type Hamiltonian, type Star } from "@hjkit/contracts";
import { add, dot, formula, max, mul, type Expr, type Interval } from "@hjkit/expr";
import type { Fan, Point } from "@hjkit/mesh";

/** Each sector's weight in a mean, and the two factors on its gradient in the dissipation at unit speed. */
export type Weights = (fan: Fan) => readonly (readonly number[])[];

export interface SpeedOptions<Reach extends string> {
  readonly speeds?: Reach;
  /**
   * What is bounded: the `length` of the velocity (default), which a monotone scheme needs, or only its larger
   * `component`, as the papers print.
   */
  readonly bound?: "length" | "component";
}

/** Checks the options. The first of `reaches` is the default. */
export function speedOptions<Reach extends string>(
  part: string,
  options: SpeedOptions<Reach>,
  reaches: readonly Reach[],
): Required<SpeedOptions<Reach>> {
  const { speeds, bound } = withDefaults<Required<SpeedOptions<Reach>>>(part, options, {
    speeds: reaches[0],
    bound: "length",
  });
  requireOption(part, "speeds", speeds, reaches.includes(speeds), reaches.join(" or "));
  requireOption(part, "bound", bound, bound === "length" || bound === "component", "length or component");
  return { speeds, bound };
}

export function speedOver(h: Hamiltonian, box: readonly Interval[], bound: "length" | "component"): Expr {
  const [x, y] = [0, 1].map((axis) => h.speedBound(axis, box));
  return bound === "length" ? formula("hypot(x, y)", { x, y }) : max(x, y);
}

/** The sum over sectors of the dissipation's factors times the gradient. */
export const dissipationOf = ({ gradients }: Star, weights: readonly (readonly Expr[])[]): Expr =>
  add(...gradients.map((gradient, l) => dot(weights[l].slice(1), gradient)));

/** The most by which H at this speed can change with the node's own value. */
export function frequencyOf(
  star: Star,
  name: string,
  weightsOf: Weights,
  speed: Expr,
  isOneMean: boolean,
): Expr {
  function atUnitSpeed(fan: Fan, pulls: readonly Point[]): number {
    let damping = 0;
    let x = 0;
    let y = 0;
    let apart = 0;
    weightsOf(fan).forEach(([share, dx, dy], l) => {
      const [p, q] = pulls[l];
      damping -= dx * p + dy * q;
      x += share * p;
      y += share * q;
      apart += share * Math.sqrt(p * p + q * q);
    });
    return damping + (isOneMean ? Math.sqrt(x * x + y * y) : apart);
  }
  return mul(speed, star.perNode(`${name} frequency`, atUnitSpeed));
}
