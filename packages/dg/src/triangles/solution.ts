import { differentiate, evaluator, type Expr, type Reals, type Sampled, type Variable } from "@hjkit/method";
import { onTriangles, shiftAcross, type Pieces, type TriangleDomain } from "@hjkit/method/triangles";
import { constantShifts, valueIn, type Recovery } from "../constants.js";
import { chartOf, inChart, onSide } from "./reference.js";

/**
 * Shifts the means in each connected part of the mesh. Paths go breadth first from the part's first triangle,
 * through the middles of the edges, and never across a periodic seam. The fit counts the seams too.
 */
function recoverConstants(
  { mesh, conditions }: TriangleDomain,
  modes: readonly Reals[],
  atMiddles: readonly (readonly number[])[],
  recovery: "fit" | "path",
): void {
  const triangleOf = (edge: number): number => Math.floor(edge / 3);
  const trace = (edge: number): number => valueIn(modes, triangleOf(edge), atMiddles[edge % 3]);
  const given = new Set(
    conditions.flatMap(({ side, edges }) => (side.kind === "value" ? edges.map(triangleOf) : [])),
  );
  const ranks = new Int32Array(mesh.triangleCount).fill(-1);
  for (let root = 0; root < ranks.length; root++) {
    if (ranks[root] >= 0) continue;
    const [order, earlier, later, jump]: number[][] = [[root], [], [], []];
    ranks[root] = 0;
    for (let rank = 0; rank < order.length; rank++)
      for (let edge = 3 * order[rank]; edge < 3 * order[rank] + 3; edge++) {
        const twin = mesh.twins[edge];
        if (twin < 0 || (recovery === "path" && shiftAcross(mesh, edge).some((shift) => shift !== 0)))
          continue;
        const other = triangleOf(twin);
        if (ranks[other] < 0) ranks[other] = order.push(other) - 1;
        if (ranks[other] > rank) continue;
        earlier.push(ranks[other]);
        later.push(rank);
        jump.push(trace(edge) - trace(twin));
      }
    const links = {
      earlier: Int32Array.from(earlier),
      later: Int32Array.from(later),
      jump: Float64Array.from(jump),
    };
    const held = order.flatMap((t, rank) => (given.has(t) ? [rank] : []));
    constantShifts(links, order.length, recovery, held).forEach(
      (shift, rank) => (modes[0][order[rank]] += shift),
    );
  }
}

/** A solution that evaluates its own polynomials. Its point values are those at the centroids. */
export function sampleTriangles(
  domain: TriangleDomain,
  basis: readonly Expr[],
  reference: readonly Variable[],
  modes: readonly Reals[],
  recovery: Recovery,
): Sampled {
  const [evaluate, ...slopes] = [
    basis,
    ...reference.map((xi) => basis.map((psi) => differentiate(psi, xi))),
  ].map((functions) => evaluator(functions, reference));
  if (recovery !== "mean")
    recoverConstants(
      domain,
      modes,
      [0, 1, 2].map((side) => [...evaluate(onSide(side, 0))]),
      recovery,
    );
  const pieces: Pieces = (triangle, [x, y]) => {
    const chart = chartOf(domain.mesh, triangle);
    const xi = inChart(chart, x, y);
    const [value, a, b] = [evaluate, ...slopes].map((at) => valueIn(modes, triangle, at(xi)));
    return [value, ...[0, 1].map((axis) => a * chart.inverse[axis] + b * chart.inverse[2 + axis])];
  };
  const atCentre = [...evaluate([0, 0])];
  const phi = modes[0].map((_, triangle) => valueIn(modes, triangle, atCentre));
  return { ...onTriangles(domain.mesh, "centroids", pieces), fields: { phi } };
}
