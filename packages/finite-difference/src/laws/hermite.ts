import { positivityFallback, type Fallback } from "@hjkit/fluxes";
import {
  checkParts,
  dependsOn,
  InputError,
  methodOfLines,
  mul,
  requireOption,
  STATE,
  symbols,
  withDefaults,
  type MethodPart,
  type Precision,
  type Scheme,
  type SemiDiscreteSystem,
  type Stepper,
} from "@hjkit/method";
import { combine, fluxField, safeguards, Signals, type ConservationProblem } from "@hjkit/method/laws";
import { carriedFluxes, hermiteDiffusion, slopeDamping, slopeRates, withSlopes } from "./hermite-terms.js";
import { around, cellsFor } from "./transport.js";

/** The options of `hermiteForm`. */
export interface HermiteFormOptions {
  /** How strongly, in 2D, the gradient is drawn to that of the values. Default: 0.5. At 0, as printed, it is unstable. */
  readonly damping?: number;
}

/** What `hermiteForm` gives. */
export interface HermiteForm extends MethodPart {
  readonly family?: "finite-difference";
  readonly options: Required<HermiteFormOptions>;
}

/** The part of `hermiteDifference` that holds its options. */
export function hermiteForm(given: HermiteFormOptions = {}): HermiteForm {
  const options = withDefaults("fd-hweno5", given, { damping: 0.5 });
  requireOption(
    "fd-hweno5",
    "damping",
    options.damping,
    options.damping >= 0 && options.damping <= 2,
    "from 0 to 2",
  );
  return {
    kind: "formulation",
    family: "finite-difference",
    name: "fd-hweno5",
    options,
    tune: (changes) => hermiteForm({ ...given, ...changes }),
  };
}

/** What `hermiteDifference` makes a scheme from. */
export interface HermiteDifferenceParts {
  /** Default: `hermiteForm()`. */
  readonly formulation?: HermiteForm;
  readonly stepper: Stepper;
  /** Default: `positivityFallback()`. */
  readonly fallback?: Fallback;
}

/** With third-order Runge-Kutta the scheme is stable to Courant number 1, and to diffusion * dt / h^2 = 1/6. */
const STEP_SHARE = 0.8;
const SPREADING = 6;

const slopeFlux = (axis: number): string => `slope flux ${axis}`;

/** The Hermite diffusion differences a potential of the unknown, which exists only if that alone sets the diffusion. */
function refuseWithoutPotential({ law, axes, unknowns }: ConservationProblem): void {
  if (law.kind === "euler")
    throw new InputError("fd-hweno5 does not take a gas; use split-weno5", { path: ["scheme"] });
  const others = (own: number): ReturnType<typeof dependsOn> =>
    dependsOn(
      ...axes.map((_, k) => symbols.position(k)),
      ...unknowns.flatMap((_, c) => (c === own ? [] : [symbols.unknown(c)])),
    );
  if (law.kind === "formulas" && law.diffusion?.some((term, c) => others(c)(term)))
    throw new InputError("for fd-hweno5 it may depend only on its own unknown and t; use split-weno5", {
      path: ["diffusion"],
    });
}

function systemFor(
  problem: ConservationProblem,
  damping: number,
  fallback: Fallback,
  precision: Precision,
): SemiDiscreteSystem {
  refuseWithoutPotential(problem);
  const cells = cellsFor(problem, precision, 2);
  const signals = new Signals(cells);
  const continuation = withSlopes(cells);
  cells.declare(STATE, continuation);
  const faces = cells.shape.map((_, axis) => {
    const [flux, slope] = carriedFluxes(cells, signals, axis);
    return cells.kernel(
      {
        [fluxField(axis)]: combine([1, -1], [flux, hermiteDiffusion(cells, axis)]),
        [slopeFlux(axis)]: slope,
      },
      axis,
    );
  });
  const slopes = cells.shape.flatMap((_, along) => {
    const carried = cells.inflow((axis, face) =>
      cells.state(face, slopeFlux(along)).map((flux) => mul(Number(axis === along), flux)),
    );
    return combine(
      [1, 1, 1],
      [carried, slopeRates(cells, along), slopeDamping(cells, signals, along, damping)],
    );
  });
  return {
    fields: cells.fields,
    initial: continuation.given(problem.initial).map((value) => cells.place(value)),
    rates: [...combine([1, 1], [cells.inflow(), cells.lawAt().source(cells.state())]), ...slopes],
    ...safeguards(cells, fallback),
    ...signals.stepping(SPREADING),
    cflFactor: STEP_SHARE,
    stabilityFactor: STEP_SHARE,
    ...around(cells, faces),
  };
}

/** Finite-difference Hermite WENO for convection-diffusion and for plane incompressible flow. It evolves the gradient too. */
export function hermiteDifference(parts: HermiteDifferenceParts): Scheme {
  checkParts("hermiteDifference", parts, {
    required: { stepper: "stepper" },
    optional: { formulation: "formulation", fallback: "fallback" },
    family: "finite-difference",
  });
  const { stepper, formulation = hermiteForm(), fallback = positivityFallback() } = parts;
  return {
    name: [formulation.name, stepper.name, ...(fallback.active ? [] : [fallback.name])].join("+"),
    equations: ["convection-diffusion"],
    dimensions: [1, 2],
    meshes: ["grid"],
    order: 5,
    sources: ["Wang, Liu 2025", ...(stepper.sources ?? [])],
    reusable: true,
    discretise: (problem: ConservationProblem, settings) =>
      methodOfLines(
        problem,
        systemFor(problem, formulation.options.damping, fallback, settings.precision),
        stepper,
        settings,
      ),
  };
}
