import { add, dot, mul, sub, type Expr } from "@hjkit/method";
import { edgeVector, nextEdge, previousEdge, type Point, type Tables } from "@hjkit/method/triangles";
import { CORNER } from "./rim.js";

/** The rate at which a node's excess decays, in units of speed / spacing. Third-order upwinding has 1/2. */
const STRENGTH = 1;

/**
 * Damps short waves that run along the boundary, per unit of speed. The wide stencils of the triangles there all
 * hold the same nodes, so their gradients agree and the numerical Hamiltonian sees no jump to damp. The excess is
 * phi less the cubic through two boundary nodes on either side, after the node's own tangent plane is taken off.
 */
export function rimDamping(
  { mesh, table }: Tables,
  rings: readonly (readonly number[])[],
  phi: Expr,
  gradient: readonly Expr[],
): { value: Expr; frequency: Expr } {
  const nodeAt = (corner: number): number => mesh.nodeOf[mesh.triangles[corner]];
  const ringAt = (corner: number): readonly number[] =>
    rings[nodeAt(corner) - (mesh.nodeCount - rings.length)];
  const before = (edge: number): number => previousEdge(ringAt(edge).at(-1) as number);
  const { numbers, value } = table({
    name: "damping",
    numbers: 7,
    places: 4,
    fill(i, into, places) {
      const [own] = rings[i];
      const edges = [before(before(own)), before(own), own, ringAt(nextEdge(own))[0]];
      const steps = edges.map((edge) => edgeVector(mesh, edge));
      const lengths = steps.map((step) => Math.hypot(...step));
      places.set([edges[0], edges[1], edges[3], nextEdge(edges[3])].map(nodeAt));
      const cosine = (j: number): number =>
        (steps[j][0] * steps[j + 1][0] + steps[j][1] * steps[j + 1][1]) / (lengths[j] * lengths[j + 1]);
      if ([0, 1, 2].some((j) => cosine(j) < Math.cos(CORNER))) return;
      const fromNode = ([a, b, c, d]: readonly number[]): number[] => [-a - b, -b, c, c + d];
      const arcs = fromNode(lengths);
      const rate = (2 * STRENGTH) / (lengths[1] + lengths[2]);
      const weights = arcs.map((arc, j) =>
        arcs.reduce((product, other, k) => (k === j ? product : (product * other) / (other - arc)), rate),
      );
      const moments = [0, 1].map((k) =>
        fromNode(steps.map((step: Point) => step[k])).reduce((sum, x, j) => sum + weights[j] * x, 0),
      );
      into.set([...weights, ...moments, weights.reduce((sum, weight) => sum + Math.abs(weight), rate) / 4]);
    },
  });
  const pull = add(...numbers.slice(0, 4).map((weight, j) => mul(weight, sub(value(j), phi))));
  return { value: sub(pull, dot(numbers.slice(4, 6), gradient)), frequency: numbers[6] };
}
