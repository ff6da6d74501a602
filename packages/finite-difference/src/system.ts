import { hamiltonianOf, resolutionOf, STATE, symbols } from "@hjkit/core";
import type {
  NumericalHamiltonian,
  Precision,
  Problem,
  Reconstruction,
  SemiDiscreteSystem,
} from "@hjkit/core";
import { abs, differentiate, dot, formula, hull, neg, variable, type Expr } from "@hjkit/expr";
import { load } from "@hjkit/kernel";
import { grid as makeGrid, interpolant, nodeAt } from "@hjkit/mesh";
import { faceFields, ghostsFor, pinnedFaces, pinningKernels, rateWithFaces } from "./boundaries.js";
import { coordinateFields, onGrid } from "./coordinates.js";

/** `phi_t = -H` at the nodes of a grid, with the derivatives reconstructed one axis at a time. */
export function discretiseInSpace(
  problem: Problem,
  { reconstruction, hamiltonian }: { reconstruction: Reconstruction; hamiltonian: NumericalHamiltonian },
  precision: Precision,
): SemiDiscreteSystem {
  const grid = makeGrid(problem.axes.map((axis) => ({ ...axis, periodic: axis.boundary === "periodic" })));
  const { axes, shape } = grid;
  let reach = 0;
  const slopes = axes.map(({ spacing }, axis) => {
    function value(offset: number): Expr {
      reach = Math.max(reach, Math.abs(offset));
      return load(STATE, shape.map(() => 0).with(axis, offset));
    }
    const range = { lower: variable(`least:${axis}`), upper: variable(`greatest:${axis}`) };
    return { ...reconstruction.slopes({ value, spacing, precision }), range };
  });

  const h = hamiltonianOf(problem);
  const { value, speeds } = hamiltonian.evaluate(h, slopes);
  const waves = dot(
    axes.map(({ spacing }) => 1 / spacing),
    speeds,
  );
  // Where H depends on phi, the step also has to resolve the growth or decay that this causes.
  const mean = slopes.map(({ minus, plus }) => formula("(minus + plus) / 2", { minus, plus }));
  const growth = abs(
    hamiltonianOf({ ...problem, hamiltonian: differentiate(h.formula, symbols.phi()) }).at(mean),
  );
  const frequency = formula("waves + growth / share", { waves, growth, share: resolutionOf(problem) });

  const faces = pinnedFaces(problem);
  const ghosts = problem.axes.map((axis, k) => ghostsFor(axis, axes[k], reach));
  const fields = { [STATE]: { shape, ghosts }, ...coordinateFields(grid), ...faceFields(grid, faces) };
  // The cost of a query is (degree + 1)^dimensions.
  const degree = Math.min(reconstruction.order | 1, axes.length > 4 ? 5 : 9);
  return {
    fields,
    initial: [onGrid(problem.initial)],
    rates: [rateWithFaces(onGrid(neg(value)), faces, grid)],
    frequency: onGrid(frequency),
    ranges: slopes.map(({ minus, plus, range }) => ({ ...range, of: hull(minus, plus) })),
    constraints: pinningKernels(faces, grid, fields),
    pointAt: (index) => nodeAt(grid, index),
    sample: ([phi]) => ({ ...grid, ...interpolant(grid, phi, degree), fields: { phi } }),
  };
}
