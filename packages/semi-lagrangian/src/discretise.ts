import { formula, gridOf, InputError, interpolant, isOpen, load, methodOfLines, nodeAt } from "@hjkit/method";
import {
  positionAt,
  reuseOf,
  secondDerivativesIn,
  singleStep,
  STATE,
  stepSize,
  substitute,
} from "@hjkit/method";
import type { Discretisation, HamiltonJacobiProblem, SemiDiscreteSystem, Settings } from "@hjkit/method";
import { Characteristics } from "./characteristics.js";
import { formOf } from "./form.js";
import { frequencyOf, initialFrequency } from "./frequency.js";
import type { Interpolation } from "./interpolation.js";
import { indexFields, positionOf } from "./nodes.js";
import { Padded } from "./padded.js";
import { sideFor } from "./search.js";
import { slopeBox } from "./slope-box.js";
import { valueAfterStep } from "./step.js";
import { wallsOf } from "./walls.js";

const DEFAULT_COURANT = 4;
/** `methodOfLines` keeps a step whose Courant number turns out up to 1.2 times the one wanted. */
const OVERRUN = 1.25;
const CELLS_PER_SUBSTEP = 4;
const MOST_TRIALS = 1e6;
const JUMP_WARNING =
  "H may jump with position: characteristics are not refracted there and can step over thin layers, so check the result with cfl 1";
const LONG_STEP_WARNING =
  "H depends on position, and steps this long can miss paths that pass a narrow feature of it; check the result with the default steps";

function refuseUnsupported(name: string, problem: HamiltonJacobiProblem): void {
  if (problem.time === Infinity) throw new InputError(`${name} finds no steady states`, { path: ["time"] });
  if (secondDerivativesIn(problem).length)
    throw new InputError(`${name} takes no second derivatives`, { path: [problem.key ?? "hamiltonian"] });
  for (const { edges, boundary } of problem.axes) {
    if (edges) throw new InputError(`${name} takes no stretched axes`, { path: ["mesh"] });
    if (boundary !== "periodic" && !boundary.every((side) => isOpen(side) || side.kind === "wall"))
      throw new InputError(`${name} takes only periodic, extrapolate, outflow and wall boundaries`, {
        path: ["boundary"],
      });
  }
}

/** Sets up a run. The loops of a kernel have fixed lengths, so they are sized here for the Courant number. */
export function discretise(
  name: string,
  interpolation: Interpolation,
  problem: HamiltonJacobiProblem,
  settings: Settings,
): Discretisation {
  refuseUnsupported(name, problem);
  const reuse = reuseOf(problem);
  const form = reuse.assume((now) => formOf(name, now));
  const grid = gridOf(problem.axes);
  const dimensions = grid.axes.length;
  const courant = reuse.assume((now) =>
    settings.dt === undefined
      ? (settings.cfl ?? DEFAULT_COURANT)
      : Math.max(DEFAULT_COURANT, Math.min(settings.dt, now.time) * initialFrequency(now, grid)),
  );
  const side = sideFor(Math.max(courant, 2), dimensions);
  if (side ** (form.isAffine ? 1 : dimensions) > MOST_TRIALS)
    throw new InputError(`${name} cannot search as far as such long steps reach; lower cfl or dt`);

  const isFarSighted = form.usesPosition && !form.isAffine && courant > OVERRUN * DEFAULT_COURANT;
  // A mixture of paths from both sides of a narrow barrier would pay only a share of its toll.
  if (isFarSighted && !form.isPolynomial)
    throw new InputError(
      `${name} takes Courant numbers up to ${OVERRUN * DEFAULT_COURANT} where H depends on position and is not a polynomial in the gradient; lower cfl or dt`,
    );

  const stableCfl = OVERRUN * courant;
  const reach = Math.ceil(stableCfl) + 1;
  const phi = new Padded(
    grid,
    reuse.assume((now) => wallsOf(name, now)),
  );
  const slopes = slopeBox(grid, phi, form.isAffine ? 0 : reach);
  const characteristics = new Characteristics(problem, grid, Math.ceil(courant / CELLS_PER_SUBSTEP));
  const box = characteristics.arrivals(slopes.box);
  const spacings = grid.axes.map(({ spacing }) => spacing);
  const epsilon = settings.precision === "f32" ? 2 ** -23 : Number.EPSILON;
  const next = valueAfterStep({
    form,
    phi,
    interpolation,
    characteristics,
    box,
    side,
    reach,
    spacings,
    epsilon,
  });

  const system: SemiDiscreteSystem = {
    fields: { [STATE]: { shape: grid.shape }, ...indexFields(grid.shape), ...phi.fields, ...slopes.fields },
    initial: [substitute(problem.initial, positionAt(positionOf(grid)))],
    preparations: [phi.preparation(), ...slopes.preparations],
    rates: [formula("if(dt > 0, (next - here) / dt, 0)", { next, here: load(STATE), dt: stepSize() })],
    frequency: frequencyOf(problem, grid, box, courant),
    doubts: [...(form.mayJumpInSpace ? [JUMP_WARNING] : []), ...(isFarSighted ? [LONG_STEP_WARNING] : [])],
    pointAt: (index) => nodeAt(grid, index),
    sample: ([values]) => ({
      ...grid,
      ...interpolant(grid, values, 2 * interpolation.radius - 1),
      fields: { phi: values },
    }),
    splitting: { refusal: "a semi-Lagrangian step reads nodes far from its own" },
  };
  const stepper = singleStep({ name, order: 4, cfl: DEFAULT_COURANT, stableCfl });
  return methodOfLines(problem, system, stepper, settings);
}
