import { dot, sub, type Expr } from "@hjkit/method";
import {
  across,
  addFarNodes,
  LeastSquares,
  nextEdge,
  nodeAtCorner,
  previousEdge,
  type Found,
  type Table,
  type Triangulation,
  type Visit,
} from "@hjkit/method/triangles";

/** The most neighbours in a fit around a node. */
export const NEIGHBOURS = 18;

/** The nodes around one, as offsets from it: those along its edges, and then those beyond its triangles. */
export function offsetsAround(mesh: Triangulation, corners: readonly number[]): Found[] {
  const origin = nodeAtCorner(mesh, corners[0]);
  const shifts = corners.map((corner) => {
    const { x, y } = nodeAtCorner(mesh, corner);
    return { dx: origin.x - x, dy: origin.y - y };
  });
  const found = [origin];
  for (const turn of [previousEdge, (corner: number): number => corner])
    addFarNodes(
      mesh,
      corners.map((corner, l) => ({ entry: turn(corner), ...shifts[l] })),
      found,
    );
  const layer = corners.flatMap(
    (corner, l): Visit | [] => across(mesh, nextEdge(corner), shifts[l].dx, shifts[l].dy) ?? [],
  );

  addFarNodes(mesh, layer, found);
  return found.slice(1, NEIGHBOURS + 1).map(({ node, x, y }) => ({ node, x: x - origin.x, y: y - origin.y }));
}

/** Fits sums of terms to the differences between a node's neighbours and itself. */
export class NodeFitter {
  private readonly solver = new LeastSquares(NEIGHBOURS, 5);

  /** For each term, the weights on the differences that give its coefficient; nothing if they are not fixed. */
  fit(
    offsets: readonly Found[],
    termsAt: (x: number, y: number) => number[],
    decay: number,
  ): number[][] | undefined {
    const { solver } = this;
    const { length } = termsAt(0, 0);
    const weights = offsets.map(({ x, y }) => (x * x + y * y) ** (-decay / 2));
    offsets.forEach(({ x, y }, j) =>
      termsAt(x, y).forEach((term, m) => (solver.matrix[j * length + m] = term * weights[j])),
    );
    if (!solver.invert(offsets.length, length)) return undefined;
    return Array.from({ length }, (_, m) =>
      weights.map((weight, j) => weight * solver.inverse[m * offsets.length + j]),
    );
  }
}

/** Rows of `NEIGHBOURS` weights at the start of a table, applied to the differences from `phi`. */
export function applyRows(table: Table, count: number, phi: Expr): Expr[] {
  const differences = Array.from({ length: NEIGHBOURS }, (_, j) => sub(table.value(j), phi));
  return Array.from({ length: count }, (_, m) =>
    dot(table.numbers.slice(m * NEIGHBOURS, (m + 1) * NEIGHBOURS), differences),
  );
}
