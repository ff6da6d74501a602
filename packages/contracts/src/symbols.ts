import { variable, type Expr, type Variable } from "@hjkit/expr";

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
