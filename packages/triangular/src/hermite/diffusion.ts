import {
  add,
  constant,
  div,
  dot,
  formula,
  load,
  mul,
  neg,
  secondOrderPart,
  type Expr,
  type HamiltonJacobiProblem,
} from "@hjkit/method";
import type { Vector } from "@hjkit/method/triangles";
import { innerExcess, placed, vectorOf, type Cell, type CellSide } from "./cell.js";
import { changeOver, HESSIAN, type Hessian } from "./hessian.js";

/** What is known at the middle of a side. */
export interface Middle {
  readonly phi?: Expr;
  /** On the boundary: whether the side is open, and the gradient that its condition gives. */
  readonly isOpen: Expr;
  readonly imposed: Vector;
}

/** The entries xx, xy and yy of a symmetric matrix. */
const symmetric = (entry: (a: number, b: number) => Expr): Hessian => [entry(0, 0), entry(0, 1), entry(1, 1)];

/**
 * The gradient and the Hessian at the middle of a side; both are exact for a quadratic. `miss` is what that Hessian
 * leaves out of the gradient's change across the side, which is all of it for the shortest waves.
 */
function derivativesOn(
  { means }: Cell,
  side: CellSide,
  { isOpen, imposed }: Middle,
): { gradient: Vector; hessian: Hessian; miss: Vector } {
  const { unit, link, depth, arm, isOuter } = side;
  const fitted = formula("(own + other) / 2", {
    own: [0, 1, 2].map((m) => load(HESSIAN, [], m)),
    other: [0, 1, 2].map((m) => side.beyond(m, HESSIAN)),
  });
  const beyond = vectorOf((axis) => side.beyond(1 + axis));
  const far = formula("if(isOuter, imposed, beyond)", { isOuter, imposed, beyond });
  const miss = formula("(far - means - expected) / depth", {
    far,
    means,
    expected: changeOver(fitted, link),
    depth,
  });
  const shift = changeOver(fitted, formula("arm - link/2", { arm, link }));
  const between = formula("(means + far)/2 + shift", { means, far, shift });

  // Phi goes on straight through an open side, and so bends only along it.
  const tangent = [neg(unit[1]), unit[0]];
  const flat = symmetric((a, b) => mul(dot(tangent, changeOver(fitted, tangent)), tangent[a], tangent[b]));
  const continued = formula("means + change", { means, change: changeOver(flat, arm) });
  return {
    gradient: formula("if(isOpen, continued, if(isOuter, far, between))", {
      isOpen,
      continued,
      isOuter,
      far,
      between,
    }),
    hessian: formula("if(isOpen, flat, fitted)", { isOpen, flat, fitted }),
    miss: formula("if(isOpen, 0, miss)", { isOpen, miss }),
  };
}

/**
 * What the terms of H with second derivatives add to the rates. The centroid's Hessian follows from the gradients on
 * the sides by Gauss's theorem; their slopes across come from differences of phi, so that its shortest waves decay.
 * The means take the terms as a flux, with a penalty on the miss. That is the same in all directions, since curvature
 * diffuses in only one and is unstable without.
 */
export function diffusionOf(
  { axes, hamiltonian }: HamiltonJacobiProblem,
  cell: Cell,
  middles: readonly Middle[],
): { rates: Expr[]; frequency: Expr } {
  const { sides, means } = cell;
  const radius = add(...sides.map(({ density, depth }) => div(density, depth)));
  const termAt = (
    point: Vector,
    phi: Expr | undefined,
    gradient: Vector,
    hessian: Hessian,
  ): ReturnType<typeof secondOrderPart> =>
    secondOrderPart(
      { axes, hamiltonian: placed(hamiltonian, point, phi) },
      gradient,
      (a, b) => hessian[a + b],
      () => constant(1),
    );
  const derivatives = sides.map((side, k) => derivativesOn(cell, side, middles[k]));
  const rises = sides.map((side, k) =>
    formula("gradient - means + if(isOuter, 0, excess) * unit", {
      gradient: derivatives[k].gradient,
      means,
      isOuter: side.isOuter,
      excess: innerExcess(cell, side),
      unit: side.unit,
    }),
  );
  const slope = (of: number, by: number): Expr =>
    add(...sides.map(({ normal }, k) => mul(rises[k][of], normal[by])));
  const centre = termAt(
    cell.centroid,
    cell.phi,
    means,
    symmetric((a, b) => formula("(ab + ba) / 2", { ab: slope(a, b), ba: slope(b, a) })),
  );
  const fluxes = derivatives.map(({ gradient, hessian, miss }, k) => {
    const { value, frequency } = termAt(sides[k].pointAt(0), middles[k].phi, gradient, hessian);
    const { density, normal } = sides[k];
    return formula("frequency * density * miss - value * normal", {
      frequency,
      density,
      miss,
      value,
      normal,
    });
  });
  return {
    rates: [neg(centre.value), ...vectorOf((axis) => add(...fluxes.map((flux) => flux[axis])))],
    frequency: mul(radius, centre.frequency),
  };
}
