import {
  differentiate,
  div,
  evaluator,
  gaussRule,
  interpolant,
  interpolantWithGaps,
  symbols,
  type EikonalProblem,
  type Expr,
  type Given,
  type Grid,
  type Interpolant,
} from "@hjkit/method";

export type Point = readonly number[];

export const between = (from: Point, to: Point): number[] => to.map((x, k) => x - from[k]);
export const moved = (from: Point, share: number, step: Point): number[] =>
  from.map((x, k) => x + share * step[k]);
export const inner = (a: Point, b: Point): number => a.reduce((sum, x, k) => sum + x * b[k], 0);
export const lengthOf = (a: Point): number => Math.sqrt(inner(a, a));

/** The nearest point of the domain. */
export const within = ({ axes }: Pick<Grid, "axes">, point: Point): number[] =>
  axes.map(({ lower, upper }, k) => Math.min(Math.max(point[k], lower), upper));

/** The reciprocal of a speed. It is finite where the speed is a quotient whose divisor vanishes. */
export const slownessOf = (speed: Expr): Expr =>
  speed.op === "div" ? div(speed.args[1], speed.args[0]) : div(1, speed);

/** A function of position between the nodes too. Values at the nodes continue linearly beyond the domain. */
export function functionOf(given: Given, grid: Grid): Interpolant {
  if (given.op === "values") {
    const cubic = interpolant(grid, given.values, 3);
    const gradient = (point: Point): number[] => cubic.gradient(within(grid, point));
    function at(point: Point): number {
      const nearest = within(grid, point);
      const beyond = between(nearest, point);
      return cubic.at(nearest) + (beyond.some(Boolean) ? inner(beyond, gradient(nearest)) : 0);
    }
    return { at, gradient };
  }
  const position = grid.axes.map((_, k) => symbols.position(k));
  const value = evaluator([given], position);
  let slopes: ReturnType<typeof evaluator> | undefined;
  return {
    at: (point) => value(point)[0],
    gradient: (point) => [
      ...(slopes ??= evaluator(
        position.map((x) => differentiate(given, x)),
        position,
      ))(point),
    ],
  };
}

const PANELS = 4;

/** The slowness at any point, for the times close to a source. */
export class Medium {
  private readonly speed: Interpolant;
  private readonly obstacles: readonly Interpolant[];
  private readonly rule = gaussRule(2);

  constructor(
    private readonly problem: Pick<EikonalProblem, "speed" | "obstacles">,
    private readonly grid: Grid,
  ) {
    const { speed, obstacles } = problem;
    this.speed =
      speed.op === "values"
        ? interpolantWithGaps(grid, speed.values, 3)
        : functionOf(slownessOf(speed), grid);
    this.obstacles = obstacles.map((given) =>
      given.op === "values" ? interpolantWithGaps(grid, given.values, 1) : functionOf(given, grid),
    );
  }

  /** Infinite in an obstacle. */
  slowness(point: Point): number {
    const place = within(this.grid, point);
    if (this.obstacles.some(({ at }) => at(place) <= 0)) return Infinity;
    const value = this.speed.at(place);
    return this.problem.speed.op === "values" ? 1 / Math.max(value, 0) : Math.abs(value);
  }

  /** Where the slowness is finite: its gradient. */
  gradient(point: Point): number[] {
    const place = within(this.grid, point);
    if (this.problem.speed.op !== "values") return this.speed.gradient(place);
    const speed = this.speed.at(place);
    return Number.isFinite(speed)
      ? this.speed.gradient(place).map((slope) => -slope / speed ** 2)
      : place.map(() => 0);
  }

  /** The time along a straight line. A true ray bends, which gains only the cube of a short distance. */
  straightTime(from: Point, to: Point): number {
    const step = between(from, to);
    let sum = 0;
    for (let panel = 0; panel < PANELS; panel++)
      this.rule.points.forEach(([x], i) => {
        sum += this.rule.weights[i] * this.slowness(moved(from, (panel + 0.5 + x) / PANELS, step));
      });
    return (sum / PANELS) * lengthOf(step);
  }
}
