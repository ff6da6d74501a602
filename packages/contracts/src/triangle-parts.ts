import type { Expr, Interval } from "@hjkit/expr";
import type { Fan, Pieces, Point, Triangulation } from "@hjkit/mesh";
import type { Hamiltonian } from "./hamiltonian.js";
import type { PartOf, Scale } from "./parts.js";

/** A vector in the plane, as expressions. */
export type Vector = readonly [x: Expr, y: Expr];

/** Fixed data for each triangle or node: some numbers, and some places from which the solution is read. */
export interface TableDefinition {
  /** Tables of one name on one mesh are equal, so that they need be filled only once. */
  readonly name: string;
  readonly numbers: number;
  readonly places: number;
  /** Both lists start as zeros. */
  fill(index: number, numbers: Float64Array, places: Int32Array): void;
}

/** A table as a kernel sees it. A number that is zero throughout is the constant, and so costs nothing. */
export interface Table {
  readonly numbers: readonly Expr[];
  /** A component of the solution, or of another field, at one of the places. */
  value(place: number, component?: number, field?: string): Expr;
}

/** A mesh as a reconstruction sees it from one triangle. */
export interface TriangleView {
  readonly mesh: Triangulation;
  table(definition: TableDefinition): Table;
  readonly scale?: Scale;
  /** Present unless H is known to be convex or concave: the range of each component of the gradient over the mesh. */
  readonly nonConvex?: readonly Interval[];
}

/** Approximates the gradient at the corners of each triangle from node values. Its tables' places are nodes. */
export interface TriangleReconstruction extends PartOf<"triangle reconstruction", TriangleReconstruction> {
  readonly order: number;
  /** A factor on the stepper's default Courant number. */
  readonly cflFactor?: number;
  /** Whether, with a numerical Hamiltonian that says so too, it reaches the viscosity solution for any H. */
  readonly viscosity?: boolean;
  gradients(triangle: TriangleView): readonly Vector[];
  /** Interpolates node values to its order. */
  pieces(mesh: Triangulation, values: ArrayLike<number>): Pieces;
}

/** A node as a numerical Hamiltonian sees it. All have as many sectors: one with fewer repeats its last. */
export interface Star {
  readonly gradients: readonly Vector[];
  /** The range of each component over these sectors, and over the whole mesh. */
  readonly local: readonly Interval[];
  readonly global: readonly Interval[];
  /** Fixed numbers for each sector. In a repeated sector they are zero, or repeated too. */
  perSector(name: string, numbers: (fan: Fan) => readonly (readonly number[])[], repeats?: boolean): Expr[][];
  /** A fixed number for the node. `pulls` say how each sector's gradient changes with the node's own value. */
  perNode(name: string, number: (fan: Fan, pulls: readonly Point[]) => number): Expr;
}

/** Combines the gradients of the sectors around a node into one value of H. */
export interface TriangleHamiltonian extends PartOf<"triangle hamiltonian", TriangleHamiltonian> {
  /** Whether, with planes for a reconstruction, an Euler step of Courant number 1 is monotone. */
  readonly monotoneStep: boolean;
  /** Whether its speeds are high enough to single out the viscosity solution for any H. */
  readonly viscosity: boolean;
  /** `frequency` is the Courant number of a unit step. */
  evaluate(h: Hamiltonian, star: Star): { value: Expr; frequency: Expr };
}

/** Approximates gradients from three unknowns on each triangle: phi at its centroid, and the means of its gradient. */
export interface HermiteTriangleReconstruction extends PartOf<
  "hermite triangle reconstruction",
  HermiteTriangleReconstruction
> {
  readonly order: number;
  /**
   * At the centroid, in the sector between the normals of each side and the next; and at two Gauss points along
   * each side in turn. Its tables' places are triangles.
   */
  gradients(triangle: TriangleView): { sectors: readonly Vector[]; sides: readonly Vector[] };
  /** Phi at those points on the sides, for an H that depends on it. */
  values(triangle: TriangleView): readonly Expr[];
  pieces(mesh: Triangulation, state: readonly ArrayLike<number>[]): Pieces;
}
