import type { TriangleView } from "@hjkit/contracts";
import { add, dot, sub, type Expr } from "@hjkit/expr";
import type { Pieces, Triangulation } from "@hjkit/mesh";
import { Patch, termsAt } from "./hermite-patch.js";
import { DATA, sideFamily } from "./hermite-stencils.js";

// Phi itself has no jumps, so it is taken from the big polynomial without nonlinear weights.

/** Phi at the points on the sides, in a kernel. */
export function sideValues({ mesh, table }: TriangleView, order: number): Expr[] {
  const patch = new Patch(mesh);
  const { big } = sideFamily(order);
  const { numbers, value } = table({
    name: `hermite values ${order}`,
    numbers: 6 * DATA,
    places: DATA / 3,
    fill(triangle, into, places) {
      patch.moveTo(triangle);
      places.set(patch.cells.map((cell) => cell ?? triangle));
      const { stencil, rows } = patch.fitLoosely(big, order);
      patch.sidePoints().forEach((point, i) => {
        const terms = termsAt(point);
        stencil.forEach((datum, j) => {
          const weight = rows.reduce((sum, row, m) => sum + terms[m] * row[j], 0);
          into[i * DATA + datum] = datum % 3 ? patch.size * weight : weight;
        });
      });
    },
  });
  const data = Array.from({ length: DATA / 3 }, (_, cell) => [
    sub(value(cell), value(0)),
    value(cell, 1),
    value(cell, 2),
  ]).flat();
  return Array.from({ length: 6 }, (_, i) =>
    add(value(0), dot(numbers.slice(i * DATA, (i + 1) * DATA), data)),
  );
}

/** Phi and its gradient anywhere, from a result. */
export function hermitePieces(
  mesh: Triangulation,
  [phi, ...means]: readonly ArrayLike<number>[],
  order: number,
): Pieces {
  const patch = new Patch(mesh);
  const { big } = sideFamily(order);
  let latest = -1;
  let coefficients: number[] = [];
  return (triangle, [x, y]) => {
    if (triangle !== latest) {
      patch.moveTo((latest = triangle));
      const { stencil, rows } = patch.fitLoosely(big, order);
      const data = stencil.map((datum) => {
        const cell = patch.cells[Math.floor(datum / 3)] as number;
        return datum % 3 ? patch.size * means[(datum % 3) - 1][cell] : phi[cell] - phi[triangle];
      });
      coefficients = rows.map((row) => row.reduce((sum, weight, j) => sum + weight * data[j], 0));
    }
    const [rise, p, q] = [-1, 0, 1].map((axis) =>
      termsAt(patch.scaled(x, y), axis).reduce((sum, term, m) => sum + term * (coefficients[m] ?? 0), 0),
    );
    return [phi[triangle] + rise, p / patch.size, q / patch.size];
  };
}
