import { positivityFallback, type Fallback } from "@hjkit/fluxes";
import {
  checkParts,
  div,
  InputError,
  integers,
  lt,
  methodOfLines,
  mul,
  noGuard,
  pow,
  select,
  singleStep,
  stepSize,
  type Expr,
  type Guard,
  type Kernel,
  type Operand,
  type Powers,
  type Precision,
  type Scheme,
  type SemiDiscreteSystem,
} from "@hjkit/method";
import {
  cauchyKovalevskaya,
  combine,
  fluxField,
  guardFluxes,
  LawCells,
  safeguards,
  Signals,
  type ConservationProblem,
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
  type Trace,
} from "./faces.js";
import { aboutRiemannState, diffusionOf, fromEachSide, type FacePoint } from "./generalised-riemann.js";
import { DEGREE, quartic, simpleWeno, type Line, type LineData } from "./lines.js";
import { degreeOf, Moments, termsIn } from "./moments.js";
import { resultOf } from "./result.js";

/** What `aderWeno` makes a scheme from. */
export interface AderWenoParts {
  /** Whether the cells hold the means of their derivatives too (the default). If not, it is for 1D, without diffusion. */
  readonly hermite?: boolean;
  /** Default: `positivityFallback()`. */
  readonly fallback?: Fallback;
  /** For a scalar law. Default: `noGuard()`. */
  readonly guard?: Guard;
}

interface Setting {
  readonly moments: Moments;
  readonly signals: Signals;
  readonly line: Line;
  readonly guarded: boolean;
}

/** Diffusion alone is stable up to diffusivity * dt / h^2 = 0.3. */
const SPREADING = 4;

/** The state at the end of the step: its mean over each face, and in 2D then its rise along the face. */
const endField = (axis: number): string => `end state ${axis}`;

const hasRiemannState = ({ law }: LawCells): boolean => Boolean(law.characteristics) && !law.diffusion;

const binomial = (n: number, k: number): number => (k ? (n * binomial(n - 1, k - 1)) / k : 1);

/** The trace at a point along the face, from the coefficients about its middle: by order along it, then across it. */
const traceAt =
  (axis: number, along: Operand, middle: readonly ((order: number) => Expr[])[]): Trace =>
  (space) => {
    const order = space[1 - axis] ?? 0;
    const higher = middle.slice(order).map((across) => across(space[axis]));
    return combine(
      higher.map((_, k) => mul(binomial(order + k, k), pow(along, k))),
      higher,
    );
  };

/**
 * At a jump WENO takes the flat side, and so would hide the jump from diffusion. This is the diffusive flux of the
 * slope that it leaves out. On smooth data that is far below the error.
 */
function hiddenDiffusion(point: FacePoint, data: LineData): Expr[] {
  const { cells, face, traces } = point;
  const whole = bothSides(quartic(true), data, cells).map((side) => side(1));
  const slope = combine([0.5, 0.5, -0.5, -0.5], [...whole, ...traces.map((trace) => trace([1]))]);
  return diffusionOf(point, combine([0.5, 0.5], [face.left, face.right]), slope);
}

function faceKernels({ moments, signals, line, guarded }: Setting, axis: number): Kernel[] {
  const { cells } = moments;
  const { law, shape } = cells;
  const { kernels, lines } = acrossFaces(
    moments,
    line,
    axis,
    integers(0, DEGREE + 1).map((order) => [0, order]),
  );
  // Beside a jump the weights along the face have already damped the higher coefficients, so they need none of their own.
  const linear = quartic(line.hermite);
  const sides = lines.map((data, order) =>
    order < 2 ? bothSides(line, data, cells, wavesAt(cells, axis)) : bothSides(linear, data, cells),
  );
  const sums = alongFace(cells, 3 * law.size, (atNode, weight) => {
    const along = atNode(LOBATTO.points);
    const own = [0, 1].map((side) =>
      traceAt(
        axis,
        along,
        sides.map((both) => both[side]),
      ),
    );
    const traces = guarded ? safeTraces(cells, axis, own) : own;
    const position = onFace(cells, axis, along);
    const [left, right] = traces.map((trace) => trace(cells.along(axis, 0)));
    const point = { cells, position, traces, guarded, face: signals.face(axis, left, right, position) };
    const { flux, end } = (hasRiemannState(cells) ? aboutRiemannState : fromEachSide)(point);
    const whole = law.diffusion ? combine([1, -1], [flux, hiddenDiffusion(point, lines[0])]) : flux;
    return [
      ...combine([weight], [whole]),
      ...combine([weight], [end]),
      ...combine([atNode([-1, 0, 0, 1])], [end]),
    ];
  });
  const ends = line.hermite && { [endField(axis)]: sums.slice(law.size, (1 + shape.length) * law.size) };
  return [...kernels, cells.kernel({ [fluxField(axis)]: sums.slice(0, law.size), ...ends }, axis)];
}

/** The mean of the source over the cell and the step, from its series about the centre. */
function meanSource({ moments, line }: Setting): Expr[] {
  const { cells } = moments;
  const inside = moments.inside(line);
  const centre = cells.along(0, 0);
  const series = cauchyKovalevskaya(
    cells.law,
    { position: cells.position(), widths: cells.widths },
    (space) => (degreeOf(space) > DEGREE ? undefined : inside(centre, space)),
  );
  const terms = termsIn(centre).flatMap(({ powers, weight }) =>
    integers(0, DEGREE + 1 - degreeOf(powers)).map((time) =>
      combine([weight / (time + 1)], [series.source(powers, time)]),
    ),
  );
  return combine(
    terms.map(() => 1),
    terms,
  );
}

/** A derivative's mean is not evolved but replaced, by the difference of the end states on opposite faces. */
function replacementRate(moments: Moments, orders: Powers): Expr[] {
  const { cells } = moments;
  const axes = [...orders.keys()].filter((axis) => orders[axis]);
  const rises = axes.map((axis) => {
    const ends = [1, 0].map((steps) =>
      cells.state(cells.along(axis, steps), endField(axis), (axes.length - 1) * cells.law.size),
    );
    return combine([1, -1], ends);
  });
  const change = combine([...axes.map(() => 1 / axes.length), -1], [...rises, moments.of(orders)]);
  return combine([select(lt(0, stepSize()), div(1, stepSize()), 0)], [change]);
}

/** Where the fallback or the guard takes the first-order flux, the end state is the mean of the two cells. */
function mendEnds(moments: Moments, axis: number, kept?: Expr): Kernel {
  const { cells, orders } = moments;
  const means = orders
    .filter((own) => !own[axis])
    .map((own) => combine([0.5, 0.5], [moments.of(own, cells.along(axis, -1)), moments.of(own)]));
  return mending(cells, axis, endField(axis), means, kept);
}

function systemFor(
  problem: ConservationProblem,
  { hermite, fallback, guard }: Required<AderWenoParts>,
  precision: Precision,
): SemiDiscreteSystem {
  const line = simpleWeno(hermite);
  const cells = new LawCells(problem, precision, line.reach + 1);
  const axes = integers(0, cells.shape.length);
  if (cells.law.diffusion && axes.length > 1)
    throw new InputError("ader-shweno takes diffusion and viscosity in 1D only; use split-weno5", {
      path: ["scheme"],
    });
  const moments = new Moments(cells, hermite);
  const signals = new Signals(cells);
  const setting = { moments, signals, line, guarded: fallback.active };
  const preparations = [
    ...axes.flatMap((axis) => faceKernels(setting, axis)),
    ...guardFluxes(guard, cells, signals, (axis, kept) => (hermite ? [mendEnds(moments, axis, kept)] : [])),
  ];
  const guards = safeguards(cells, fallback);
  return {
    fields: cells.fields,
    initial: moments.initial(),
    preparations,
    ...guards,
    rates: [
      ...combine([1, 1], [cells.inflow(), meanSource(setting)]),
      ...moments.orders.slice(1).flatMap((orders) => replacementRate(moments, orders)),
    ],
    fallbacks: guards.fallbacks?.concat(hermite ? axes.map((axis) => mendEnds(moments, axis)) : []),
    ...signals.stepping(SPREADING),
    ...resultOf(moments, line, guards.conditions),
  };
}

/** One-step finite volumes of fifth order in space and time: ADER on simple Hermite WENO, or on simple WENO. */
export function aderWeno(parts: AderWenoParts = {}): Scheme {
  checkParts("aderWeno", parts, {
    optional: { fallback: "fallback", guard: "guard" },
    settings: ["hermite"],
  });
  const { hermite = true, fallback = positivityFallback(), guard = noGuard() } = parts;
  const name = hermite ? "ader-shweno" : "ader-sweno";
  const stepper = singleStep({ name, order: 5, cfl: 0.9, stableCfl: 1 });
  return {
    name: [name, ...(fallback.active ? [] : [fallback.name]), ...(guard.active ? [guard.name] : [])].join(
      "+",
    ),
    equations: hermite ? ["conservation-law", "convection-diffusion"] : ["conservation-law"],
    dimensions: hermite ? [1, 2] : [1],
    meshes: ["grid"],
    order: 5,
    sources: ["Luo, Li, Qiu, Zhu, Chen 2024"],
    ...(guard.active && { viscosity: true }),
    reusable: true,
    discretise: (problem: ConservationProblem, settings) =>
      methodOfLines(
        problem,
        systemFor(problem, { hermite, fallback, guard }, settings.precision),
        stepper,
        settings,
      ),
  };
}
