import { positivityFallback, type Fallback } from "@hjkit/fluxes";
import {
  add,
  checkParts,
  InputError,
  integers,
  max,
  methodOfLines,
  mul,
  noGuard,
  type Expr,
  type Guard,
  type Kernel,
  type Precision,
  type Scheme,
  type SemiDiscreteSystem,
  type Stepper,
} from "@hjkit/method";
import {
  alongSeries,
  combine,
  fluxField,
  guardFluxes,
  LawCells,
  safeguards,
  Signals,
  type ConservationProblem,
  type NumericalFlux,
  type State,
} from "@hjkit/method/laws";
import {
  acrossFaces,
  alongFace,
  bothSides,
  LOBATTO,
  mending,
  onFace,
  safeTraces,
  wavesAt,
  type AtNode,
  type Trace,
} from "./faces.js";
import { classicalWeno, keepingSlope, type Line, type LineData } from "./lines.js";
import { Moments } from "./moments.js";
import { resultOf } from "./result.js";
import { strayPart } from "./stray-slopes.js";

/** What `rungeKuttaHweno` makes a scheme from. */
export interface RungeKuttaHwenoParts {
  /** One of the Lax-Friedrichs kind. Each characteristic field takes its own speed. */
  readonly flux: NumericalFlux;
  readonly stepper: Stepper;
  /** Default: `positivityFallback()`. */
  readonly fallback?: Fallback;
  /** For a scalar law. Default: `noGuard()`. */
  readonly guard?: Guard;
}

interface Setting {
  readonly moments: Moments;
  readonly signals: Signals;
  readonly line: Line;
  readonly splitting: NonNullable<NumericalFlux["splitting"]>;
  readonly guarded: boolean;
}

/** With third-order Runge-Kutta this makes the Courant number 0.6. */
const STEP_SHARE = 0.8;

/** The fluxes of the moments that follow the means. */
const momentField = (axis: number): string => `moment fluxes ${axis}`;

const faceSpeeds = (cells: LawCells, axis: number): Expr[] =>
  cells.lawAt(cells.along(axis, -0.5)).speedBounds(axis, cells.state(cells.along(axis, -1)), cells.state());

/** A jump across the face, with each field times its speed. */
function dissipation({ moments: { cells }, signals, splitting }: Setting, axis: number, jump: State): Expr[] {
  const speeds = splitting.speeds === "global" ? signals.globalSpeeds(axis) : faceSpeeds(cells, axis);
  const waves = wavesAt(cells, axis);
  const fields = (waves?.toFields(jump) ?? jump).map((field, k) =>
    mul(mul(splitting.margin, speeds[k]), field),
  );
  return waves?.fromFields(fields) ?? fields;
}

/** Of the lines for a value and a slope at each point along the face, the two for the present point. */
function linesAt(atNode: AtNode, lines: readonly LineData[]): readonly LineData[] {
  if (lines.length === 1) return lines;
  const nodes = integers(0, LOBATTO.points.length);
  const isHere = nodes.map((node) => atNode(nodes.map((other) => Number(other === node))));
  return [0, 1].map(
    (order) => (steps, slope) =>
      combine(
        isHere,
        nodes.map((node) => lines[2 * node + order](steps, slope)),
      ),
  );
}

/** Each moment obeys a derivative of the law, and so its flux is that derivative of the law's. */
function faceKernels(setting: Setting, axis: number): Kernel[] {
  const { moments, line, guarded } = setting;
  const { cells, orders } = moments;
  const { law, widths } = cells;
  const wanted = LOBATTO.points.flatMap((at) => [0, 1].map((order) => [at, order] as const));
  const { kernels, lines } = acrossFaces(moments, line, axis, wanted);
  const sums = alongFace(cells, orders.length * law.size, (atNode, weight) => {
    const sides = linesAt(atNode, lines).map((data) => bothSides(line, data, cells, wavesAt(cells, axis)));
    const own = [0, 1].map(
      (side): Trace =>
        (space) =>
          sides[space[1 - axis] ?? 0][side](space[axis]),
    );
    const traces = guarded ? safeTraces(cells, axis, own) : own;
    const position = onFace(cells, axis, atNode(LOBATTO.points));
    const series = traces.map((trace) => alongSeries(law, { position, widths }, trace));
    return orders.flatMap((space) => {
      const jump = combine(
        [-1, 1],
        traces.map((trace) => trace(space)),
      );
      const fluxes = series.map((side) => side.flux(axis, space, 0));
      return combine(
        [mul(0.5, weight)],
        [combine([1, 1, -1], [...fluxes, dissipation(setting, axis, jump)])],
      );
    });
  });
  const fluxes = { [fluxField(axis)]: sums.slice(0, law.size), [momentField(axis)]: sums.slice(law.size) };
  return [...kernels, cells.kernel(fluxes, axis)];
}

/** Where the fallback or the guard takes the first-order flux, the derivatives only spread. */
function mendMoments(moments: Moments, axis: number, kept?: Expr): Kernel {
  const { cells, orders } = moments;
  const half = mul(0.5, max(...new Set(faceSpeeds(cells, axis))));
  const fluxes = orders
    .slice(1)
    .map((own) =>
      combine([half], [combine([1, -1], [moments.of(own, cells.along(axis, -1)), moments.of(own)])]),
    );
  return mending(cells, axis, momentField(axis), fluxes, kept);
}

/**
 * A lone spike in a derivative feeds itself: every stencil for its own flux holds it, and the likeliest gives that
 * flux the wrong sign. The means ignore it until it overflows. So what strays decays as fast as waves cross the cell.
 */
function dampingOf({ moments, signals, splitting }: Setting): Expr[] {
  const { cells, orders } = moments;
  const crossings = cells.widths.map((width, axis) => {
    const speeds =
      splitting.speeds === "global"
        ? signals.globalSpeeds(axis)
        : cells.lawAt().speedBounds(axis, cells.state());
    return mul(1 / width, max(...new Set(speeds)));
  });
  return combine([add(...crossings)], [orders.slice(1).flatMap((own) => strayPart(moments, own))]);
}

function ratesOf(setting: Setting): Expr[] {
  const { moments } = setting;
  const { cells, orders } = moments;
  const { law } = cells;
  const higher = integers(0, orders.length - 1).flatMap((k) =>
    cells.inflow((axis, face) => cells.state(face, momentField(axis), k * law.size)),
  );
  const carried = [...cells.inflow(), ...combine([1, -1], [higher, dampingOf(setting)])];
  if (law.source(cells.state()).every((term) => term === add())) return carried;
  const inside = moments.inside(keepingSlope());
  return combine(
    [1, 1],
    [carried, moments.project((point) => law.at(moments.position(point)).source(inside(point)))],
  );
}

function systemFor(
  problem: ConservationProblem,
  splitting: Setting["splitting"],
  { fallback, guard }: Required<Pick<RungeKuttaHwenoParts, "fallback" | "guard">>,
  precision: Precision,
): SemiDiscreteSystem {
  const cells = new LawCells(problem, precision, 2);
  const moments = new Moments(cells, true);
  const signals = new Signals(cells);
  const line = classicalWeno(true);
  const axes = integers(0, cells.shape.length);
  const setting = { moments, signals, line, splitting, guarded: fallback.active };
  const preparations = [
    ...axes.flatMap((axis) => faceKernels(setting, axis)),
    ...guardFluxes(guard, cells, signals, (axis, kept) => [mendMoments(moments, axis, kept)]),
  ];
  const guards = safeguards(cells, fallback);
  return {
    fields: cells.fields,
    initial: moments.initial(),
    rates: ratesOf(setting),
    preparations,
    ...guards,
    fallbacks: guards.fallbacks?.concat(axes.map((axis) => mendMoments(moments, axis))),
    ...signals.stepping(),
    cflFactor: STEP_SHARE / splitting.margin,
    stabilityFactor: STEP_SHARE / splitting.margin,
    ...resultOf(moments, line, guards.conditions),
  };
}

/** Finite-volume Hermite WENO by the method of lines, which evolves the means of the state and of its derivatives. */
export function rungeKuttaHweno(parts: RungeKuttaHwenoParts): Scheme {
  checkParts("rungeKuttaHweno", parts, {
    required: { flux: "flux", stepper: "stepper" },
    optional: { fallback: "fallback", guard: "guard" },
  });
  const { flux, stepper, fallback = positivityFallback(), guard = noGuard() } = parts;
  const { splitting } = flux;
  if (!splitting)
    throw new InputError(`${flux.name} has no form for the derivatives; rk-hweno takes lf or llf`, {
      path: ["scheme"],
    });
  return {
    name: [
      "rk-hweno",
      flux.name,
      stepper.name,
      ...(fallback.active ? [] : [fallback.name]),
      ...(guard.active ? [guard.name] : []),
    ].join("+"),
    equations: ["conservation-law"],
    dimensions: [1, 2],
    meshes: ["grid"],
    order: 5,
    sources: ["Qiu, Shu 2004", ...(stepper.sources ?? [])],
    ...(guard.active && { viscosity: Boolean(stepper.monotone) }),
    reusable: true,
    discretise: (problem: ConservationProblem, settings) =>
      methodOfLines(
        problem,
        systemFor(problem, splitting, { fallback, guard }, settings.precision),
        stepper,
        settings,
      ),
  };
}
