import { symbols, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { dependsOn, formula, type Expr, type Operand } from "@hjkit/expr";
import type { Precision } from "@hjkit/kernel";
import { mayJump } from "@hjkit/problem/internal";

// The faces of the methods that advance phi itself on cells, after Cheng and Wang (2014).

/** How far inside a cell H is read, in cell widths: zero unless H may jump with position. */
export function faceNudge({ hamiltonian, axes }: HamiltonJacobiProblem, precision: Precision): number {
  const usesPosition = dependsOn(...axes.map((_, axis) => symbols.position(axis)));
  return mayJump(hamiltonian, usesPosition) ? (precision === "f64" ? 1e-8 : 1e-3) : 0;
}

/** One side of a face: the slope along the normal, and H and its derivative by that slope. */
export type FaceSide = Readonly<Record<"slope" | "value" | "speed", Expr>>;

/** The speed through a face: Roe's, and by how much the entropy fix exceeds it. */
export interface FaceSpeeds {
  readonly roe: Expr;
  readonly excess: Expr;
}

/** The speeds along the normal from `near` to `far`. Roe's is kept within `limit`, if that is given. `slope` is a typical one. */
export function roeSpeeds(
  near: FaceSide,
  far: FaceSide,
  precision: Precision,
  slope: Operand,
  limit?: Expr,
): FaceSpeeds {
  const names = { a: near.slope, b: far.slope, ha: near.value, hb: far.value, va: near.speed, vb: far.speed };
  // The quotient lies between the two speeds for a convex H. For a small jump it is rounding noise, and is not used.
  const small = formula("abs(b - a) <= tolerance * (slope + abs(a))", {
    ...names,
    slope,
    tolerance: precision === "f64" ? 1e-8 : 1e-3,
  });
  const free = formula("if(small, (va + vb)/2, (hb - ha) / (b - a))", { ...names, small });
  const roe = limit ? formula("clamp(free, -limit, limit)", { free, limit }) : free;
  return { roe, excess: formula("max(0, max(roe - va, vb - roe) - abs(roe))", { ...names, roe }) };
}

/**
 * What a face adds to the near cell's phi_t, times its depth: upwinding of the jump in phi, and at a rarefaction a
 * penalty on the jump in its slope.
 */
export function roePenalty(speeds: FaceSpeeds, jump: Expr, slopeJump: Expr, depth: Operand): Expr {
  return formula("-min(roe, 0) * jump + depth/4 * excess * slopeJump", { ...speeds, jump, slopeJump, depth });
}
