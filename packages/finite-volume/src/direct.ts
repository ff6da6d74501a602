import {
  add,
  formula,
  hull,
  isConvexOrConcaveProblem,
  max,
  mul,
  neg,
  roePenalty,
  roeSpeeds,
  select,
  sub,
  withDefaults,
  type Expr,
  type FaceSide,
} from "@hjkit/method";
import type { Jet } from "./equation.js";
import { requirePositive, type Context, type HermiteFormulation, type HwenoOptions } from "./formulation.js";
import { padded } from "./ghosts.js";
import { Reconstructor, type Operator } from "./lines.js";
import { degreeOf, lobattoMoments } from "./moments.js";
import { modified, type Traces } from "./monotone.js";
import { step, widened, type Stored, type Zone } from "./workspace.js";

/** The scheme's default and stable Courant numbers over those of its stepper on finite differences. */
const SHARE = 0.5;
const STABLE_SHARE = 0.4;
/** Those of the quintic, scaled so that diffusion has the same stable Courant number as waves. */
const RADII = [19.5 * STABLE_SHARE, 12 * STABLE_SHARE] as const;

/** Slopes are taken last, from values along the other axis. Second derivatives are those of the quintic. */
const jetOf =
  (reconstructor: Reconstructor, xi: readonly number[]): Jet =>
  (orders) => {
    const family = orders.reduce((a, b) => a + b) > 1 ? "quintic" : "cubics";
    const operators = orders.map((derivative, k): Operator => [
      derivative ? family : "cubics",
      { at: xi[k], derivative },
    ]);
    return reconstructor.of(operators, Number(orders[0] > 0 && orders[1] === 0));
  };

/** What the current cell's upper face on an axis adds to the rates, as moments along it: for this cell and for the next. */
function faceMoments({ equation, work, lines }: Context, zone: Zone, traces: Traces, axis: number): Expr[][] {
  const normal = equation.along(axis).join();
  const speed = equation.h.speedAt(axis, equation.h.gradient);
  const width = work.widths[axis];

  const offsets = [[], step(axis, 1)];
  const fixed = offsets.map((offset) => equation.isFixed(zone, offset));

  function termsAt(tangent: readonly number[]): Expr[] {
    const points = [0.5, -0.5].map((end) => tangent.toSpliced(axis, 0, end));
    const jets = points.map((xi, side) => traces(zone, xi, offsets[side]));
    const places = points.map((xi, side) => equation.inside(zone, xi, offsets[side]));
    const slopes = jets.map((jet) => jet(equation.along(axis)));
    /** A fixed cell is data for its neighbour's equation, so it takes the neighbour's H. */
    function on(side: number, expr: Expr): Expr {
      const jet: Jet = (orders) =>
        orders.join() === normal
          ? slopes[side]
          : formula("(a + b) / 2", { a: jets[0](orders), b: jets[1](orders) });
      const across = select(fixed[side], places[1 - side][axis], places[side][axis]);
      return equation.at(expr, places[side].with(axis, across), jet);
    }
    const [near, far] = slopes.map((slope, side): FaceSide => ({
      slope,
      value: on(side, equation.h.formula),
      speed: on(side, speed),
    }));
    const bound = equation.h.speedBound(
      axis,
      equation.h.gradient.map((p, k) => (k === axis ? hull(...slopes) : hull(p))),
    );
    // Where H jumps with position, Roe's quotient grows without bound as the two slopes meet.
    const limit = equation.nudge ? max(on(0, bound), on(1, bound)) : undefined;
    const { roe, excess } = roeSpeeds(near, far, lines.precision, lines.units.slopes[axis], limit);
    const jump = sub(jets[1](equation.along()), jets[0](equation.along()));
    return [1, -1].map((sign) =>
      mul(
        1 / width,
        roePenalty({ roe: mul(sign, roe), excess }, mul(sign, jump), sub(far.slope, near.slope), width),
      ),
    );
  }
  return [0, 1].map((side) => lobattoMoments(work.axes.length - 1, (tangent) => termsAt(tangent)[side]));
}

function discretise(context: Context, modification?: number): ReturnType<HermiteFormulation["discretise"]> {
  const { equation, work, lines } = context;
  const { cells, axes } = work;
  const modifies = modification !== undefined && !isConvexOrConcaveProblem(equation.problem);
  // The modification reads its neighbours' new moments, whose indicators read two cells further.
  const block = widened(cells, modifies ? 3 : 1);
  const moments = padded(work.unknowns, widened(block, 1));
  const reconstructor = new Reconstructor(lines, moments, "traces", block);
  const inner = reconstructor.zone;
  const traces: Traces = (zone, xi, offset) => (orders) =>
    zone.read(inner.store(jetOf(reconstructor, xi)(orders)), offset);
  const volume = (expr: Expr): Stored[] =>
    lobattoMoments(axes.length, (xi) =>
      equation.at(expr, equation.inside(inner, xi), jetOf(reconstructor, xi)),
    ).map((mean) => inner.store(mean));
  const hamiltonian = volume(add(equation.h.formula, equation.diffusion));

  const faces = work.pass("faces", widened(cells, modifies ? 2 : 1, modifies ? 1 : 0));
  const fromFaces = axes.map((_, axis) =>
    faceMoments(context, faces, traces, axis).map((side) => side.map((term) => faces.store(term))),
  );
  const ratesIn = (zone: Zone): Expr[] =>
    hamiltonian.map((mean, m) => {
      const terms = fromFaces.flatMap((sides, axis) =>
        sides.map((side, lower) =>
          mul((0.5 - lower) ** degreeOf(m, axis), zone.read(side[degreeOf(m, 1 - axis)], step(axis, -lower))),
        ),
      );
      return add(neg(zone.read(mean)), ...terms);
    });

  return {
    ...(modifies
      ? modified(context, { moments, traces, ratesIn, meanOf: (expr) => volume(expr)[0] }, modification)
      : { rates: ratesIn(cells) }),
    frequency: equation.frequency(cells, moments, RADII),
    cflFactor: SHARE,
    stabilityFactor: STABLE_SHARE,
  };
}

const TRAITS = { kind: "formulation", family: "finite-volume", sources: ["Zheng, Qiu 2016"] } as const;

/** Hermite WENO finite volumes for phi itself, with Roe speeds and an entropy penalty at the faces. */
export function directHweno(options: HwenoOptions = {}): HermiteFormulation {
  const { epsilon } = withDefaults("hweno5", options, { epsilon: 1e-6 });
  requirePositive("hweno5", "epsilon", epsilon);
  return {
    ...TRAITS,
    name: "hweno5",
    description: "Direct Hermite WENO finite volumes with Roe speeds and an entropy penalty",
    epsilon,
    isRelative: options.epsilon === undefined,
    options: { epsilon },
    tune: (changes) => directHweno({ ...options, ...changes }),
    discretise: (context) => discretise(context),
  };
}

/** The options of `modifiedHweno`. */
export interface ModifiedHwenoOptions extends HwenoOptions {
  /** The paper's M: the larger it is, the sharper a kink has to be for the monotone scheme to take over. Default: 1e4. */
  readonly threshold?: number;
}

/** `directHweno` with the monotone modification, for an H that is neither convex nor concave. */
export function modifiedHweno(options: ModifiedHwenoOptions = {}): HermiteFormulation {
  const name = "modified-hweno5";
  const settings = withDefaults(name, options, { epsilon: 1e-6, threshold: 1e4 });
  for (const [key, value] of Object.entries(settings)) requirePositive(name, key, value);
  return {
    ...TRAITS,
    name,
    description: "Direct Hermite WENO finite volumes, blended with Lax-Friedrichs at non-convex kinks",
    epsilon: settings.epsilon,
    isRelative: options.epsilon === undefined,
    correctsEulerSteps: true,
    options: settings,
    tune: (changes) => modifiedHweno({ ...options, ...changes }),
    discretise: (context) => discretise(context, settings.threshold),
  };
}
