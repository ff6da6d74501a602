import { add, dot, formula, load, max, mul, neg, sub, type Expr } from "@hjkit/method";
import type { Quantities, Quantity } from "../limiters.js";
import { atPoint, overRule } from "../quadrature.js";
import type { Triangles } from "./elements.js";
import { onSide } from "./reference.js";
import { treeAround, type Nearby } from "./stencils.js";
import { triangleWeno } from "./weno.js";

// The limiter of Cockburn and Shu (1998), which works at the middles of the sides.

/** How far a change within a triangle may exceed the one that the means foretell. */
const SLACK = 1.5;

/**
 * Weights on the steps to the neighbours' means that give a plane's change to a point. They use the two neighbours
 * between which it lies, or else is nearest to lying. With fewer than two they are zero.
 */
function stepWeights(neighbours: readonly (Nearby | undefined)[], [x, y]: readonly number[]): number[] {
  let best = -Infinity;
  let weights = [0, 0, 0];
  neighbours.forEach((first, i) => {
    const second = neighbours[(i + 1) % 3];
    if (!first || !second) return;
    const u = first.centre;
    const v = second.centre;
    const size = u[0] * v[1] - u[1] * v[0];
    const a = (x * v[1] - y * v[0]) / size;
    const b = (u[0] * y - u[1] * x) / size;
    if (Math.abs(size) > 0.01 && Math.min(a, b) > best)
      [best, weights] = [Math.min(a, b), [0, 0, 0].with(i, a).with((i + 1) % 3, b)];
  });
  return weights;
}

/** Shrinks the rises or the falls until the three changes sum to zero, as those of a plane do. */
function balanced(changes: readonly Expr[]): Expr[] {
  const rises = changes.map((change) => max(change, 0));
  const falls = changes.map((change) => max(neg(change), 0));
  const totals = { up: add(...rises), down: add(...falls) };
  return rises.map((rise, k) =>
    formula("rise * if(up > down, down / up, 1) - fall * if(down > up, up / down, 1)", {
      ...totals,
      rise,
      fall: falls[k],
    }),
  );
}

export function triangleQuantities(
  triangles: Triangles,
  coefficients: readonly (readonly Expr[])[],
  degree: number,
  means: string,
): Quantities {
  const { faces, reference, tables, domain } = triangles;
  const middles = faces.map((_, k) => onSide(k, 0));
  const { numbers } = tables.table({
    name: "element steps",
    numbers: 9,
    places: 0,
    fill(t, into) {
      const neighbours = treeAround(domain.mesh, t, 3);
      middles.forEach((middle, k) => into.set(stepWeights(neighbours, middle), 3 * k));
    },
  });
  const basis = triangles.basis(degree);
  // The side of a square with the area of two such triangles, if they are its halves.
  const width = mul(2.3, triangles.width());
  let weno: ReturnType<typeof triangleWeno> | undefined;
  const each = coefficients.map((own, component): Quantity => {
    const mean = load(means, [], component);
    const beyond = faces.map(({ neighbour }) => sub(neighbour.read(means, component), mean));
    const steps = faces.map((_, k) => [mul(SLACK, dot(numbers.slice(3 * k, 3 * k + 3), beyond))]);
    const variation = (point: Parameters<typeof atPoint>[1], end: number): Expr =>
      dot(basis.slice(1, end).map(atPoint(reference, point)), own.slice(1, end));
    return {
      toFaces: faces.map((face, k) => {
        const [change] = overRule(face.rule(degree), (point) => [variation(point, basis.length)]);
        return { change, steps: steps[k], width };
      }),
      slopes: middles.map((middle, k) => ({ change: variation(middle, 3), steps: steps[k] })),
      linear(changes) {
        // At the three middles the linear basis functions are (0, 1/2, -1/2) and (-1, 1/2, 1/2).
        const [a, b, c] = balanced(changes);
        return [mean, sub(b, c), neg(a)];
      },
      weno: () => (weno ??= triangleWeno(triangles, degree, means))(component),
    };
  });
  return { each, means: triangles.field(coefficients.length) };
}
