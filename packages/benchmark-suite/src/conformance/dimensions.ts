import type { ExactSolution, Scheme } from "@hjkit/contracts";
import type { BoundaryDefinition, ProblemDefinition } from "@hjkit/problem";

const IDLE = { cells: 8, length: 2 };

/** The numbers of axes, of one and two, on which a scheme's data are made to vary. */
export function variedAxes({ dimensions }: Scheme): (1 | 2)[] {
  const varied = ([1, 2] as const).filter((count) => dimensions.includes(count));
  return varied.length ? varied : [2];
}

/** Adds axes along which nothing varies, where the scheme does not work in as few as the problem has. */
export function lifted(
  problem: ProblemDefinition,
  { dimensions }: Scheme,
  { cells, length } = IDLE,
): ProblemDefinition {
  const own = Object.keys(problem.domain);
  const count = Math.min(...dimensions.filter((count) => count >= own.length));
  if (count === own.length || count === Infinity) return problem;
  const idle = Array.from({ length: count - own.length }, (_, k) => `idle${k}`);
  const each = <T>(names: string[], value: T): Record<string, T> =>
    Object.fromEntries(names.map((name) => [name, value]));
  const byAxis = <T>(value: unknown): Record<string, T> =>
    typeof value === "object" && value && own[0] in value
      ? (value as Record<string, T>)
      : each(own, value as T);
  const { exact } = problem;
  const onOwnAxes: ExactSolution | undefined =
    typeof exact === "function" ? (point, time) => exact(point.slice(0, own.length), time) : undefined;
  return {
    ...problem,
    domain: { ...problem.domain, ...each(idle, [0, length] as const) },
    boundary: {
      ...byAxis<BoundaryDefinition>(problem.boundary ?? "extrapolate"),
      ...each(idle, "periodic" as const),
    },
    cells: { ...byAxis(problem.cells), ...each(idle, cells) },
    exact: onOwnAxes ?? exact,
  };
}
