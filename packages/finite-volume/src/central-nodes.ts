import type { Expr } from "@hjkit/method";
import type { Equation, Jet } from "./equation.js";
import { Reconstructor, type Lines, type Operator } from "./lines.js";
import { LOBATTO, tuples } from "./moments.js";
import type { Block, Stored, Zone } from "./workspace.js";

/** Where the Lobatto nodes of the other mesh lie in a cell. No wave from the faces reaches them within a step. */
export const NODES: readonly number[] = [-0.5 - LOBATTO[1], 0, 0.5 + LOBATTO[1]];

/** A step from one mesh to the other. */
export interface HalfStep {
  readonly equation: Equation;
  readonly lines: Lines;
  /** Known `reach + 1` cells beyond the block. */
  readonly moments: readonly Stored[];
  readonly block: Block;
  /** How far the cells lie from the user's, in widths. */
  readonly shift: number;
  readonly time: Expr;
  readonly dt: Expr;
}

/** A way to find the mean of H over a half step. */
export interface TimeAverage {
  /** How many cells beyond the block it reconstructs in. */
  reach(equation: Equation): number;
  /** In the order of `nodesOf`. */
  means(half: HalfStep): Stored[];
}

export const nodesOf = ({ block }: HalfStep): number[][] => tuples(NODES, block.shape.length);

/** The index in `nodesOf` of the node with these indices in `NODES`. */
export const nodeIndex = (indices: readonly number[]): number =>
  indices.reduceRight((flat, i) => 3 * flat + i);

export const positionOf = ({ shift }: HalfStep, zone: Zone, xi: readonly number[]): Expr[] =>
  zone.position(xi.map((offset) => offset + shift));

/** The parabolas give the values off the centre, with positive weights. Third derivatives need no nonlinear ones. */
function operatorFor(derivative: number, at: number): Operator {
  return [derivative > 2 ? "quintic" : !derivative && at ? "parabolas" : "cubics", { at, derivative }];
}

/** A pass over a block, and in it the derivatives of phi at each node. */
export function jetsAtNodes(half: HalfStep, block: Block): { zone: Zone; jets: Jet[] } {
  const reconstructor = new Reconstructor(half.lines, half.moments, "nodes", block);
  const jetAt =
    (xi: readonly number[]): Jet =>
    (orders) =>
      reconstructor.of(orders.map((derivative, k) => operatorFor(derivative, xi[k])));
  return { zone: reconstructor.zone, jets: nodesOf(half).map(jetAt) };
}
