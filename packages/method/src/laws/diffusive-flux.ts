import type { Diffusion, State } from "@hjkit/contracts";
import { add, type Expr } from "@hjkit/expr";
import type { LawCells, Offset } from "./cells.js";
import { combine } from "./states.js";

const GAUSS = [-1, 1].map((side) => side / Math.sqrt(12));

/** The weights of the cubic through four points, for its value and its slope at a distance from their middle. */
function cubicAt(x: number): number[][] {
  const nodes = [-1.5, -0.5, 0.5, 1.5];
  const each = nodes.map((own) =>
    nodes.reduce(
      ([value, slope], other) =>
        other === own
          ? [value, slope]
          : [(value * (x - other)) / (own - other), (slope * (x - other) + value) / (own - other)],
      [1, 0],
    ),
  );
  return [0, 1].map((k) => each.map((weights) => weights[k]));
}

const shifted = (offset: Offset, axis: number, steps: number): Offset =>
  offset.with(axis, offset[axis] + steps);

const variablesIn = (cells: LawCells, offset: Offset): State =>
  (cells.law.diffusion as Diffusion).variables(cells.state(offset));

/** The diffusive flux through a cell's lower face from the two cells beside it, which keeps a state physical. */
export function lowOrderDiffusion(cells: LawCells, axis: number, face: Offset): Expr[] {
  const pair = [-1, 0].map((steps) => variablesIn(cells, shifted(face, axis, steps)));
  const gradients = cells.widths.map((width, k) =>
    k === axis ? combine([-1 / width, 1 / width], pair) : pair[0].map(() => add()),
  );
  return (cells.lawAt(shifted(face, axis, -0.5)).diffusion as Diffusion).flux(
    axis,
    combine([0.5, 0.5], pair),
    gradients,
  );
}

/** The mean of the diffusive flux over the segment between the centres on the two sides of a face, to fourth order. */
function meanOnSegment(cells: LawCells, axis: number, face: Offset): Expr[] {
  const line = [-2, -1, 0, 1].map((steps) => shifted(face, axis, steps));
  const values = line.map((offset) => variablesIn(cells, offset));
  const rises = values.map((value) => combine([1, -1], [value, values[1]]));
  const across = (k: number, offset: Offset): Expr[] => {
    const pairs = [1, 2].map((steps) =>
      combine(
        [1, -1],
        [steps, -steps].map((n) => variablesIn(cells, shifted(offset, k, n))),
      ),
    );
    return combine(
      [8, -1].map((weight) => weight / (12 * cells.widths[k])),
      pairs,
    );
  };
  const fluxes = GAUSS.map((x) => {
    const [weights, slopes] = cubicAt(x);
    const gradients = cells.widths.map((width, k) =>
      k === axis
        ? combine(
            slopes.map((slope) => slope / width),
            rises,
          )
        : combine(
            weights,
            line.map((offset) => across(k, offset)),
          ),
    );
    const { diffusion } = cells.lawAt(shifted(face, axis, x - 0.5));
    return (diffusion as Diffusion).flux(axis, combine([1, ...weights], [values[1], ...rises]), gradients);
  });
  return combine([0.5, 0.5], fluxes);
}

/**
 * The diffusive flux through the current cell's lower face, for point values, whose differences are of fourth order.
 * For a constant diffusion they are the five-point second difference.
 */
export const diffusiveFlux = (cells: LawCells, axis: number): Expr[] =>
  combine(
    [-1 / 12, 14 / 12, -1 / 12],
    [-1, 0, 1].map((steps) => meanOnSegment(cells, axis, cells.along(axis, steps))),
  );
