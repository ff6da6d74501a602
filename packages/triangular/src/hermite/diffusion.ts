import {
  add,
  constant,
  div,
  dot,
  load,
  mul,
  neg,
  secondOrderPart,
  select,
  sub,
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
  const fitted = [0, 1, 2].map((m) => mul(0.5, add(load(HESSIAN, [], m), side.beyond(m, HESSIAN))));
  const far = vectorOf((axis) => select(isOuter, imposed[axis], side.beyond(1 + axis)));
  const miss = vectorOf((axis) =>
    div(sub(sub(far[axis], means[axis]), changeOver(fitted, link)[axis]), depth),
  );
  const shift = changeOver(
    fitted,
    vectorOf((axis) => sub(arm[axis], mul(0.5, link[axis]))),
  );
  const between = vectorOf((axis) => add(mul(0.5, add(means[axis], far[axis])), shift[axis]));

  // Phi goes on straight through an open side, and so bends only along it.
  const tangent = [neg(unit[1]), unit[0]];
  const flat = symmetric((a, b) => mul(dot(tangent, changeOver(fitted, tangent)), tangent[a], tangent[b]));
  return {
    gradient: vectorOf((axis) =>
      select(
        isOpen,
        add(means[axis], changeOver(flat, arm)[axis]),
        select(isOuter, far[axis], between[axis]),
      ),
    ),
    hessian: fitted.map((entry, m) => select(isOpen, flat[m], entry)),
    miss: vectorOf((axis) => select(isOpen, 0, miss[axis])),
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
  const rises = sides.map((side, k) => {
    const excess = select(side.isOuter, 0, innerExcess(cell, side));
    return vectorOf((axis) =>
      add(sub(derivatives[k].gradient[axis], means[axis]), mul(excess, side.unit[axis])),
    );
  });
  const slope = (of: number, by: number): Expr =>
    add(...sides.map(({ normal }, k) => mul(rises[k][of], normal[by])));
  const centre = termAt(
    cell.centroid,
    cell.phi,
    means,
    symmetric((a, b) => mul(0.5, add(slope(a, b), slope(b, a)))),
  );
  const fluxes = derivatives.map(({ gradient, hessian, miss }, k) => {
    const { value, frequency } = termAt(sides[k].pointAt(0), middles[k].phi, gradient, hessian);
    const penalty = mul(frequency, sides[k].density);
    return vectorOf((axis) => sub(mul(penalty, miss[axis]), mul(value, sides[k].normal[axis])));
  });
  return {
    rates: [neg(centre.value), ...vectorOf((axis) => add(...fluxes.map((flux) => flux[axis])))],
    frequency: mul(radius, centre.frequency),
  };
}
