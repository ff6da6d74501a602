import { positivityFallback, type Fallback } from "@hjkit/fluxes";
import {
  checkParts,
  InputError,
  load,
  methodOfLines,
  singleStep,
  sourcesOf,
  type Expr,
  type Precision,
  type Reconstruction,
  type Scheme,
  type SemiDiscreteSystem,
  type Stepper,
} from "@hjkit/method";
import {
  combine,
  diffusiveFlux,
  fluxField,
  safeguards,
  Signals,
  type ConservationProblem,
  type LawCells,
  type NumericalFlux,
} from "@hjkit/method/laws";
import { alternativeFlux, meanSource } from "./alternative.js";
import { meanOverStep } from "./split-lax-wendroff.js";
import { splitFlux } from "./split.js";
import { around, cellsFor } from "./transport.js";

/** What `conservativeDifference` makes a scheme from. */
export interface ConservativeDifferenceParts {
  /**
   * `split` reconstructs the parts of the flux that run each way, and so needs a Lax-Friedrichs flux. `alternative`
   * interpolates the state and takes any flux. Default: `split` if the flux allows it.
   */
  readonly form?: "split" | "alternative";
  readonly reconstruction: Reconstruction;
  readonly flux: NumericalFlux;
  readonly stepper: Stepper;
  /** Default: `positivityFallback()`. */
  readonly fallback?: Fallback;
}

type Parts = Required<ConservativeDifferenceParts>;

const isLaxWendroff = ({ step }: Stepper): boolean => step.stages.some(({ taylor }) => taylor);

function refuse(cause: string): never {
  throw new InputError(cause, { path: ["scheme"] });
}

/** Gives the flux at a face, for a Lax-Wendroff step in the alternative form its mean over the step. */
function faceFluxOf({
  form,
  reconstruction,
  flux,
  stepper,
}: Parts): (cells: LawCells, signals: Signals, axis: number) => Expr[] {
  const { splitting } = flux;
  const { interpolate } = reconstruction;
  if (flux.generalised) refuse(`${flux.name} needs the polynomials of one-step DG; use godunov`);
  if (form === "split")
    return splitting
      ? (cells, signals, axis) => splitFlux(cells, signals, axis, reconstruction, splitting)
      : refuse(`${flux.name} does not split a flux; use lf or llf, or the alternative form`);
  if (!interpolate) refuse(`${reconstruction.name} takes only lf and llf: the alternative form needs weno5`);
  const order = isLaxWendroff(stepper) ? stepper.order : 1;
  return (cells, signals, axis) => alternativeFlux(cells, signals, axis, { interpolate, flux }, order);
}

function systemFor(problem: ConservationProblem, parts: Parts, precision: Precision): SemiDiscreteSystem {
  const { form, reconstruction, stepper, fallback } = parts;
  const cells = cellsFor(problem, precision, Math.max(3, reconstruction.order));
  if (form !== "split" && problem.law.kind === "vorticity")
    refuse("the vorticity form needs a split flux; use split-weno5 or fd-hweno5");
  const signals = new Signals(cells);
  const faceFlux = faceFluxOf(parts);
  const faces = cells.shape.map((_, axis) => {
    const waves = faceFlux(cells, signals, axis);
    const flux = cells.law.diffusion ? combine([1, -1], [waves, diffusiveFlux(cells, axis)]) : waves;
    return cells.kernel({ [fluxField(axis)]: flux }, axis);
  });
  const { kernels, source } = !isLaxWendroff(stepper)
    ? { kernels: [], source: cells.lawAt().source(cells.state()) }
    : form === "split"
      ? meanOverStep(cells, stepper.order)
      : { kernels: [], source: meanSource(cells, stepper.order) };
  const given = problem.initialValues?.map((values, c) => {
    cells.fields[`initial ${c}`] = { shape: cells.shape, values };
    return load(`initial ${c}`);
  });
  return {
    fields: cells.fields,
    initial: cells.law.conserved(given ?? problem.initial).map((value) => cells.place(value)),
    rates: combine([1, 1], [cells.inflow(), source]),

    ...safeguards(cells, fallback),
    ...signals.stepping(),
    cflFactor: reconstruction.cflFactor,
    ...around(cells, [...faces, ...kernels]),
  };
}

/** A finite-difference scheme for conservation laws, on the cell centres of a uniform grid of one to three axes. */
export function conservativeDifference(given: ConservativeDifferenceParts): Scheme {
  checkParts("conservativeDifference", given, {
    required: { reconstruction: "reconstruction", flux: "flux", stepper: "stepper" },
    optional: { fallback: "fallback" },
    settings: ["form"],
  });
  const { reconstruction, flux, stepper, fallback = positivityFallback() } = given;
  const { form = flux.splitting ? "split" : "alternative" } = given;
  if (form !== "split" && form !== "alternative")
    refuse(`the form must be split or alternative, not "${form}"`);
  const parts = { form, reconstruction, flux, stepper, fallback };
  faceFluxOf(parts);
  const oneStep = isLaxWendroff(stepper);
  const marching = oneStep ? singleStep({ ...stepper, cfl: form === "split" ? 0.5 : 0.4 }) : stepper;
  const named = [reconstruction, flux, stepper, ...(fallback.active ? [] : [fallback])];
  return {
    name: `${form === "split" ? "" : "alt-"}${named.map(({ name }) => name).join("+")}`,
    equations: oneStep ? ["conservation-law"] : ["conservation-law", "convection-diffusion"],
    dimensions: form === "alternative" && oneStep ? [1, 2] : [1, 2, 3],
    meshes: ["grid"],
    nodal: true,
    order: oneStep ? Math.min(reconstruction.order, 5) : reconstruction.order,
    sources: sourcesOf(...named),
    viscosity: Boolean(form === "split" && reconstruction.viscosity && stepper.monotone),
    reusable: true,
    discretise: (problem: ConservationProblem, settings) =>
      methodOfLines(problem, systemFor(problem, parts, settings.precision), marching, settings),
  };
}
