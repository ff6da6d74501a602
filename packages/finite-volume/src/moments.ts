import {
  add,
  dot,
  gaussRule,
  mul,
  postorder,
  repeat,
  substitute,
  symbols,
  type Expr,
  type Operand,
} from "@hjkit/method";
import type { Zone } from "./workspace.js";

// A cell holds the means of a function times 1, xi, eta and xi eta, where xi and eta run from -1/2 to 1/2 over it.

/** Every choice of one entry for each axis, with the first axis varying fastest. */
export function tuples<T>(choices: readonly T[], dimensions: number): T[][] {
  return dimensions
    ? choices.flatMap((last) => tuples(choices, dimensions - 1).map((rest) => [...rest, last]))
    : [[]];
}

/** Bit k of a moment's index is its degree along axis k. */
export const degreeOf = (moment: number, axis: number): number => (moment >> axis) & 1;

/** The four-point Gauss-Lobatto rule. */
export const LOBATTO: readonly number[] = [-0.5, -Math.sqrt(5) / 10, Math.sqrt(5) / 10, 0.5];

/** The moments, by the Lobatto rule, of a function of so many axes. */
export function lobattoMoments(dimensions: number, valueAt: (xi: number[]) => Expr): Expr[] {
  if (!dimensions) return [valueAt([])];
  const lines = LOBATTO.map((last) => lobattoMoments(dimensions - 1, (rest) => valueAt([...rest, last])));
  return [0, 1].flatMap((degree) =>
    lines[0].map((_, m) => {
      const pair = (i: number): Expr => add(lines[3 - i][m], mul((-1) ** degree, lines[i][m]));
      return dot([0.5 ** degree / 12, (5 * LOBATTO[2] ** degree) / 12], [pair(0), pair(1)]);
    }),
  );
}

const KINKS = ["abs", "min", "max", "select", "sign", "floor", "lt", "le", "sqrt", "atan2", "asin", "acos"];
/** By dimension. A kink leaves an error that falls with the square of this; as a power of 2, it makes one at a cell's centre exact. */
const PANELS = [128, 16];

/** The moments of a formula of position. One that may have a kink is integrated over many small panels. */
export function momentsOf(formula: Expr, zone: Zone): Expr[] {
  const { widths } = zone.work;
  const kinked = postorder([formula]).some(
    ({ op, args }) =>
      KINKS.includes(op) || (op === "pow" && !(args[1].op === "constant" && Number.isInteger(args[1].value))),
  );
  const panels = kinked ? PANELS[widths.length - 1] : 1;
  const rule = gaussRule(kinked ? 3 : 6);
  const centres = Array.from({ length: panels }, (_, i) => (i + 0.5) / panels - 0.5);
  const points = centres.flatMap((centre) => rule.points.map(([x]) => centre + x / panels));
  const weights = centres.flatMap(() => rule.weights.map((weight) => weight / panels));

  /** The moments along the first `axes` axes, at a place on the others. */
  function integrate(axes: number, xi: readonly Operand[]): Expr[] {
    if (!axes) {
      const place = xi.map(
        (offset, k) => [symbols.position(k), add(zone.coordinate(k, 0), mul(widths[k], offset))] as const,
      );
      return [substitute(formula, place)];
    }
    return repeat(points.length, new Array<number>(2 ** axes).fill(0), (sums, pick) => {
      const inner = integrate(axes - 1, [pick(points), ...xi]).map((value) => mul(pick(weights), value));
      return [...inner, ...inner.map((value) => mul(pick(points), value))].map((term, m) =>
        add(sums[m], term),
      );
    });
  }
  return integrate(widths.length, []);
}
