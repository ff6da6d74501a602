import { symbols, type Sampled } from "@hjkit/contracts";
import { evaluator } from "@hjkit/expr";
import type { Reals } from "@hjkit/kernel";
import { interpolant, type Grid, type Interpolant } from "@hjkit/mesh";
import type { LawCells } from "./cells.js";

/** Interpolates by quintics where the degrees 1, 3 and 5 close in on a value, and else, as at a shock, linearly. */
function withoutRinging(grid: Grid, values: Reals): Interpolant {
  const [linear, cubic, quintic] = [1, 3, 5].map((degree) => interpolant(grid, values, degree));
  function best(point: readonly number[]): Interpolant {
    const middle = cubic.at(point);
    return Math.abs(quintic.at(point) - middle) <= 0.1 * Math.abs(middle - linear.at(point))
      ? quintic
      : linear;
  }
  return { at: (point) => best(point).at(point), gradient: (point) => best(point).gradient(point) };
}

/** A result in the problem's unknowns, from the conserved quantities at the cells' centres and as the scheme holds them. */
export function sampleCells(
  { law, problem, grid }: LawCells,
  centres: readonly Reals[],
  conserved = centres,
): Sampled {
  const state = problem.unknowns.map((_, c) => symbols.unknown(c));
  const unknowns = law.unknowns(state);
  const components = centres.map((values, c) => (unknowns[c] === state[c] ? values : values.slice()));
  if (components.some((values, c) => values !== centres[c])) {
    const convert = evaluator(unknowns, state);
    const values = new Float64Array(law.size);
    for (let i = 0; i < centres[0].length; i++) {
      for (let c = 0; c < law.size; c++) values[c] = centres[c][i];
      const converted = convert(values);
      for (let c = 0; c < law.size; c++) components[c][i] = converted[c];
    }
  }
  const fields = Object.fromEntries(problem.unknowns.map((name, c) => [name, components[c]]));
  return { ...grid.centres, ...withoutRinging(grid.centres, components[0]), fields, conserved };
}
