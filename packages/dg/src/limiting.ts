import { InputError, STATE } from "@hjkit/core";
import { constant, div, dot, formula, max, mul, select, sub, type Expr } from "@hjkit/expr";
import { ghostDistance, inward, load, type Field, type Store } from "@hjkit/kernel";
import { exponents, legendre } from "./legendre.js";
import type { Limiter, Quantity } from "./limiters.js";
import type { Rectangles } from "./rectangles.js";
import type { Space } from "./space.js";

const MEANS = "limited means";

function quantityOf(
  rectangles: Rectangles,
  coefficients: readonly Expr[],
  degree: number,
  component: number,
): Quantity {
  const dimensions = rectangles.axes.length;
  const modes = exponents(degree, dimensions);
  const mean = (offset: readonly number[]): Expr => load(MEANS, offset, component);
  const axes = rectangles.axes.map((_, axis) => {
    const width = rectangles.width(axis);
    const toFace = (side: number): Expr => {
      const weights = modes.map((degrees, m) =>
        m && degrees.every((n, k) => k === axis || !n) ? legendre(degrees[axis], constant(side / 2)) : 0,
      );
      return mul(side, dot(weights, coefficients));
    };
    const step = (side: number): Expr => {
      const change = sub(mean(rectangles.axes.map((_, k) => (k === axis ? side : 0))), mean([]));
      return mul(
        div(mul(2 * side, width), formula("a + b", { a: width, b: rectangles.width(axis, side) })),
        change,
      );
    };
    return {
      width,
      slope: coefficients[1 + axis],
      steps: [step(-1), step(1)] as const,
      halves: [toFace(-1), toFace(1)] as const,
    };
  });
  return { degree, uniform: rectangles.centres.axes.every(({ uniform }) => uniform), mean, axes };
}

/** The two passes of a limiter: one stores the means that neighbours read, and one rebuilds the troubled cells. */
export function limiterPasses(
  limiter: Limiter,
  rectangles: Rectangles,
  space: Space,
): { fields: Record<string, Field>; passes: Store[][] } {
  const degree = limiter.on === "phi" ? space.degree : space.degree - 1;
  // A constant needs no limiting.
  if (!limiter.on || degree < 1) return { fields: {}, passes: [] };
  if (rectangles.axes.some(({ cells, boundary }) => cells < 2 && boundary !== "periodic"))
    throw new InputError("a limiter needs at least 2 cells on each axis", { path: ["cells"] });
  const modes = space.basis.map((_, m) => load(STATE, [], m));
  const limited = limiter.on === "phi" ? [modes] : space.gradientCoefficients(modes);
  const quantities = limited.map((coefficients, k) => quantityOf(rectangles, coefficients, degree, k));
  const troubled = max(...quantities.map(limiter.troubled));
  const rebuilt = quantities.map(limiter.rebuild);
  const fresh = limiter.on === "phi" ? rebuilt[0].slice(1) : space.nearestGradient(rebuilt);
  const straightOn = (k: number): Expr =>
    formula("a + g * (a - b)", { a: inward(0, k), b: inward(1, k), g: ghostDistance() });
  return {
    fields: { [MEANS]: rectangles.field(limited.length, straightOn) },
    passes: [
      limited.map(([value], component) => ({ field: MEANS, component, value })),
      modes
        .slice(1)
        .map((mode, m) => ({ field: STATE, component: m + 1, value: select(troubled, fresh[m] ?? 0, mode) })),
    ],
  };
}
