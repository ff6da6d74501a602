import {
  constant,
  div,
  dot,
  formula,
  ghostDistance,
  InputError,
  inward,
  load,
  mul,
  sub,
  type Expr,
} from "@hjkit/method";
import { exponents, legendre } from "../legendre.js";
import type { Quantities, Quantity } from "../limiters.js";
import type { Rectangles } from "./elements.js";
import { wenoPolynomial } from "./weno.js";

function quantityOf(
  rectangles: Rectangles,
  coefficients: readonly Expr[],
  degree: number,
  mean: (offset: readonly number[]) => Expr,
): Quantity {
  const dimensions = rectangles.axes.length;
  const modes = exponents(degree, dimensions);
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
    const steps = [step(-1), step(1)];
    return {
      slope: { change: coefficients[1 + axis], steps },
      halves: [-1, 1].map((side) => ({ change: toFace(side), steps, width })),
    };
  });
  const uniform = rectangles.centres.axes.every((axis) => axis.uniform);
  return {
    toFaces: axes.flatMap(({ halves }) => halves),
    slopes: axes.map(({ slope }) => slope),
    linear: (slopes) => [mean([]), ...slopes],
    weno: () => wenoPolynomial({ degree, uniform, mean, axes }),
  };
}

/** Limits one axis at a time. Beyond a boundary the means go straight on. */
export function rectangleQuantities(
  rectangles: Rectangles,
  coefficients: readonly (readonly Expr[])[],
  degree: number,
  means: string,
): Quantities {
  if (rectangles.axes.some(({ cells, boundary }) => cells < 2 && boundary !== "periodic"))
    throw new InputError("a limiter needs at least 2 cells on each axis", { path: ["cells"] });
  const straightOn = (k: number): Expr =>
    formula("a + g * (a - b)", { a: inward(0, k), b: inward(1, k), g: ghostDistance() });
  return {
    each: coefficients.map((own, k) =>
      quantityOf(rectangles, own, degree, (offset) => load(means, offset, k)),
    ),
    means: rectangles.field(coefficients.length, straightOn),
  };
}
