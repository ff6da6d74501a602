import { stepSize, type Fallback, type SemiDiscreteSystem, type State } from "@hjkit/contracts";
import { add, constant, div, eq, mul, select, sub, type Expr } from "@hjkit/expr";
import { inward, repeat, type Ghosts } from "@hjkit/kernel";
import { sidesOf } from "./boundaries.js";
import { fluxField, type LawCells, type Offset } from "./cells.js";
import { lowOrderDiffusion } from "./diffusive-flux.js";
import { maximumPrinciple } from "./maximum-principle.js";
import { refuseNegativeDiffusion } from "./negative-diffusion.js";
import { rusanov } from "./rusanov.js";
import { choose, combine } from "./states.js";

const SAFE = "first-order state";
const HALVINGS = 6;
/** The state has to stay physical this far beyond, so that it keeps a fifth of the safe density and pressure. */
const OVERSHOOT = 1.25;

/** The field that the fallback fills with the share of each face's own flux that it kept. */
export const keptField = (axis: number): string => `kept ${axis}`;

/**
 * The conditions on a law's states, and the kernels that mend the flux fields. The update with first-order fluxes is
 * physical. The true one is the mean, over a cell's faces, of that update plus a multiple of one face's excess flux.
 * Each face keeps as much of its excess as leaves its term physical in both of its cells.
 */
export function safeguards(
  cells: LawCells,
  { active }: Fallback,
): Pick<SemiDiscreteSystem, "conditions" | "fallbacks" | "diminishing"> {
  const { law, widths, shape, problem } = cells;
  const bounded = active && cells.isSelfContained ? maximumPrinciple(problem, cells.reach) : [];
  const own = [
    ...cells.lawAt().conditions,
    ...refuseNegativeDiffusion(problem, (term) => cells.place(term)),
    ...bounded,
  ];
  const all = own.map(({ broken, holds }) => ({
    broken,
    holds: (state: State): Expr => holds(state.slice(0, law.size)),
  }));
  const conditions = all.filter(({ holds }) => holds(cells.state()) !== constant(1));
  if (!active || !conditions.length) return { conditions };

  const firstOrder = (axis: number, face: Offset): Expr[] => {
    const shifted = (steps: number): Offset => face.with(axis, face[axis] + steps);
    const waves = rusanov(cells.lawAt(shifted(-0.5)), axis, cells.state(shifted(-1)), cells.state(face));
    return law.diffusion ? combine([1, -1], [waves, lowOrderDiffusion(cells, axis, face)]) : waves;
  };
  const copies = cells.state().map((_, c) => inward(0, c));
  const ghosts = problem.axes.map(({ boundary }): Ghosts =>
    boundary === "periodic" ? boundary : { lower: copies, upper: copies },
  );
  cells.fields[SAFE] = { shape, components: law.size, ghosts };
  const safe = cells.kernel({ [SAFE]: combine([1, stepSize()], [cells.state(), cells.inflow(firstOrder)]) });

  const limiters = widths.map((width, axis) => {
    const face = cells.along(axis, 0);
    const low = firstOrder(axis, face);
    const high = cells.state(face, fluxField(axis));
    const excess = high.map((flux, c) => sub(flux, low[c]));
    const reach = mul((OVERSHOOT * 2 * widths.length) / width, stepSize());
    const allows = (share: Expr): Expr =>
      mul(
        ...[-1, 1].flatMap((sign) => {
          const state = cells.state(cells.along(axis, Math.min(sign, 0)), SAFE);
          return conditions.map(({ holds }) => holds(combine([1, mul(sign, reach, share)], [state, excess])));
        }),
      );
    const [partial] = repeat(HALVINGS, [0, 0.5], ([share, step]) => [
      select(allows(add(share, step)), add(share, step), share),
      div(step, 2),
    ]);
    const kept = select(allows(add(1)), 1, partial);
    // An excess that is not a number has to be dropped, and not multiplied by zero.
    const flux = choose(eq(kept, 1), high, choose(kept, combine([1, kept], [low, excess]), low));
    return cells.kernel({ [fluxField(axis)]: flux, [keptField(axis)]: [kept] }, axis);
  });
  // The fallback would keep an unstable run in range, so its variation is watched too, unless a boundary feeds it.
  const diminishing =
    bounded.length > 0 && problem.axes.flatMap(sidesOf).every(({ kind }) => kind === "outflow");
  return { conditions, fallbacks: [safe, ...limiters], diminishing };
}
