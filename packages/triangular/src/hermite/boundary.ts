import {
  add,
  constant,
  div,
  dot,
  gaussRule,
  hamiltonianOf,
  isConvexOrConcaveProblem,
  isOpen,
  lt,
  min,
  mul,
  neg,
  secondDerivativesIn,
  select,
  sub,
  type Expr,
  type HamiltonJacobiProblem,
} from "@hjkit/method";
import type { Tables, TriangleDomain, Triangulation, Vector } from "@hjkit/method/triangles";
import { byCondition } from "../boundary.js";
import { boxOver } from "../stars.js";
import { excessOver, placed, vectorOf, type Cell, type CellSide } from "./cell.js";

/** The sides of a triangle and of its neighbours that lie on the boundary. */
function outerEdgesNear({ twins }: Triangulation, t: number): number[] {
  const edgesOf = (triangle: number): number[] => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  return edgesOf(t)
    .flatMap((edge) => (twins[edge] < 0 ? [edge] : edgesOf(Math.floor(twins[edge] / 3))))
    .filter((edge) => twins[edge] < 0);
}

/** The boundary conditions on the sides of the triangle that a kernel is at. They hold weakly, through the fluxes. */
export class Conditions {
  /** For each side, its position in the list of conditions, or -1. */
  private readonly chosen: readonly Expr[];
  /** For each side, whether it is on a boundary that gives neither value nor slope. */
  readonly isOpen: readonly Expr[];
  /** Whether the triangle and its neighbours meet a slope or a wall, and no other boundary. Absent if the mesh has none. */
  readonly nearSlopesAlone?: Expr;

  constructor(
    private readonly problem: HamiltonJacobiProblem,
    private readonly domain: TriangleDomain,
    { mesh, table }: Tables,
    private readonly cell: Cell,
  ) {
    const { conditions } = domain;
    const conditionOf = new Map(conditions.flatMap(({ edges }, i) => edges.map((edge) => [edge, i])));
    const givesSlope = ({ side }: (typeof conditions)[number]): boolean =>
      side.kind === "slope" || side.kind === "wall";
    const slopeEdges = new Set(conditions.filter(givesSlope).flatMap(({ edges }) => edges));
    const { numbers } = table({
      name: "hermite conditions",
      numbers: 7,
      places: 0,
      fill(t, into) {
        for (let k = 0; k < 3; k++) {
          into[k] = conditionOf.get(3 * t + k) ?? -1;
          into[3 + k] = Number(into[k] >= 0 && isOpen(conditions[into[k]].side));
        }
        const outer = outerEdgesNear(mesh, t);
        into[6] = Number(outer.length > 0 && outer.every((edge) => slopeEdges.has(edge)));
      },
    });
    this.chosen = numbers.slice(0, 3);
    this.isOpen = numbers.slice(3, 6);
    if (slopeEdges.size) this.nearSlopesAlone = numbers[6];
  }

  private hamiltonianOn(side: CellSide): ReturnType<typeof hamiltonianOf> {
    const { axes, hamiltonian } = this.problem;
    return hamiltonianOf({ axes, hamiltonian: placed(hamiltonian, side.pointAt(0), this.cell.phi) });
  }

  private outwardSpeed(side: CellSide, gradient: Vector): Expr {
    const h = this.hamiltonianOn(side);
    return dot(
      side.unit,
      vectorOf((axis) => h.speedAt(axis, gradient)),
    );
  }

  /** Whether waves enter through an open side. A gradient that is extrapolated there feeds on itself and grows. */
  entersOpenly(): Expr {
    const { sides, means } = this.cell;
    return add(...sides.map((side, k) => select(this.isOpen[k], lt(this.outwardSpeed(side, means), 0), 0)));
  }

  /** Whether all waves between two gradients leave, so that a condition has no say. With diffusion it always has. */
  private leaves(side: CellSide, gradients: readonly Vector[]): Expr {
    if (secondDerivativesIn(this.problem).length) return constant(0);
    if (isConvexOrConcaveProblem(this.problem))
      return lt(0, min(...gradients.map((gradient) => this.outwardSpeed(side, gradient))));
    const least = side.unit.map((n, axis) => {
      const { lower, upper } = this.hamiltonianOn(side).speedRange(axis, boxOver(gradients));
      return min(mul(n, lower), mul(n, upper));
    });
    return lt(0, add(...least));
  }

  /** What a side's condition adds to the gradient at its middle; zero for a side without one. */
  jumpAt(k: number, inner: Vector): Vector {
    const { domain, cell } = this;
    const side = cell.sides[k];
    const tangent = [neg(side.unit[1]), side.unit[0]];
    const ends = gaussRule(2).points.map(([s]) => side.pointAt(s));
    const span = dot(
      tangent,
      vectorOf((axis) => sub(ends[1][axis], ends[0][axis])),
    );
    const given = (kind: "value" | "slope", use: (formula: Expr) => Expr): Expr =>
      byCondition(domain, kind, this.chosen[k], use, constant(0));
    const across = add(
      given("value", (value) => excessOver(cell, side, placed(value, side.pointAt(0)), inner)),
      // `inner` is a mean over the Gauss points, so the slope has to be one too.
      given("slope", (slope) =>
        sub(mul(0.5, add(...ends.map((end) => placed(slope, end)))), dot(inner, side.unit)),
      ),
    );
    const along = given("value", (value) =>
      sub(div(sub(placed(value, ends[1]), placed(value, ends[0])), span), dot(inner, tangent)),
    );
    const jump = vectorOf((axis) => dot([across, along], [side.unit[axis], tangent[axis]]));
    const leaves = this.leaves(side, [inner, vectorOf((axis) => add(inner[axis], jump[axis]))]);
    return vectorOf((axis) => select(leaves, 0, jump[axis]));
  }
}
