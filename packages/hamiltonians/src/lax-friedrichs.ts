import type { AxisSlopes, Hamiltonian, NumericalHamiltonian } from "@hjkit/core";
import { add, formula, hull, sub, type Expr, type Interval } from "@hjkit/expr";

/** H at the mean gradient, less a dissipation whose strength along each axis is bounded over `boxFor(axis)`. */
function dissipated(
  h: Hamiltonian,
  slopes: readonly AxisSlopes[],
  boxFor: (axis: number) => Interval[],
): { value: Expr; speeds: Expr[] } {
  const speeds = slopes.map((_, axis) => h.speedBound(axis, boxFor(axis)));
  const mean = slopes.map(({ minus, plus }) => formula("(minus + plus) / 2", { minus, plus }));
  const jumps = slopes.map(({ minus, plus }, axis) =>
    formula("alpha * (plus - minus)", { alpha: speeds[axis], minus, plus }),
  );
  return { value: sub(h.at(mean), formula("jumps / 2", { jumps: add(...jumps) })), speeds };
}

/** Lax-Friedrichs, with speeds bounded over the whole grid's range of gradients. They may still vary with position. */
export function laxFriedrichs(): NumericalHamiltonian {
  return {
    kind: "hamiltonian",
    name: "lf",
    description: "Lax-Friedrichs, with speeds bounded over the grid's range of gradients",
    sources: ["Crandall, Lions 1984", "Osher, Shu 1991"],
    monotone: true,
    evaluate: (h, slopes) => dissipated(h, slopes, () => slopes.map(({ range }) => range)),
  };
}

/**
 * Local Lax-Friedrichs: the speed along an axis is bounded between that axis's two slopes. The other components
 * still range over the grid, since the scheme is not monotone otherwise.
 */
export function localLaxFriedrichs(): NumericalHamiltonian {
  return {
    kind: "hamiltonian",
    name: "llf",
    description: "Local Lax-Friedrichs, with each speed bounded between its axis's two slopes",
    sources: ["Osher, Shu 1991"],
    monotone: true,
    evaluate: (h, slopes) =>
      dissipated(h, slopes, (axis) =>
        slopes.map(({ minus, plus, range }, k) => (k === axis ? hull(minus, plus) : range)),
      ),
  };
}
