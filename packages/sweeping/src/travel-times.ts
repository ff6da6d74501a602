import {
  describePoint,
  formula,
  gridOf,
  InputError,
  interpolantWithGaps,
  load,
  reuseOf,
  variable,
  viewsOf,
  type Discretisation,
  type EikonalProblem,
  type Evolution,
  type Grid,
  type Kernel,
  type Machine,
  type Precision,
  type Sampled,
  type Source,
} from "@hjkit/method";
import { FACTORED, factorFor, ifFactored, type Factor } from "./factor.js";
import { FirstOrder, type Setting } from "./first-order.js";
import { arrivalsOnGrid, resultOnGrid } from "./grid-result.js";
import { TimeField } from "./marching/field.js";
import { UNLABELLED } from "./marching/origins.js";
import { bendsBy, padded, type Rock } from "./marching/rock.js";
import { functionOf, Medium, moved, type Point } from "./medium.js";
import { Richardson } from "./richardson.js";
import { Sweeps, type Loop, type Outcome } from "./sweeps.js";
import { refine, thirdOrderKernels, type WenoSettings } from "./third-order.js";
import { WENO_REACH } from "./updates.js";

export interface ThirdOrder extends WenoSettings {
  readonly inflow: "lax-wendroff" | "richardson";
}

/** The factor is written out term by term. */
const MOST_FACTORED = 256;
/** A medium is rough if a second difference of its slowness is this share of it. */
const ROUGH = 0.25;

type PointSource = Extract<Source, { point: Point }>;

/** One factor has one start, so it serves the earliest points. Where the slowness is 0 there is no cone. */
function factored(
  { sources, axes }: EikonalProblem,
  medium: Medium,
): { chosen: PointSource[]; left: number } {
  const points = sources.filter((source) => "point" in source);
  for (const { point, path } of points)
    if (medium.slowness(point) === Infinity)
      throw new InputError(`${describePoint(axes, point)} lies in an obstacle, or the speed is 0 there`, {
        path,
      });
  const cones = points.filter(({ point }) => medium.slowness(point) > 0);
  const starts = sources.map(({ start }) =>
    typeof start === "number" ? start : start.op === "constant" ? start.value : -Infinity,
  );
  const earliest = starts.reduce((a, b) => Math.min(a, b));
  const first = cones.length > MOST_FACTORED ? [] : cones.filter(({ start }) => start === earliest);
  const isNew = ({ point }: PointSource, i: number): boolean =>
    first.findIndex((other) => String(other.point) === String(point)) === i;
  return { chosen: first.filter(isNew), left: cones.length - first.length };
}

/** Stores the times in place of the cost, and finds the latest. */
function timesKernel({ lattice, arrays }: FirstOrder, factor: Factor): Kernel {
  const origin = variable("origin");
  const names = {
    origin,
    tau: load("tau"),
    distance: ifFactored(lattice.place(factor.distance), 1),
    inf: Infinity,
  };
  const time = formula("if(tau < inf, origin + distance * tau, inf)", names);
  return lattice.kernel(arrays, {
    parameters: [origin, FACTORED],
    stores: [{ field: "cost", value: time }],
    reductions: [{ op: "max", value: formula("if(tau < inf, time, -inf)", { ...names, time }) }],
  });
}

/** Between the nodes it is tau that is interpolated, so that the cone at a source is kept. */
function sample(
  machine: Machine,
  { grid, lattice, origin, isFactored }: FirstOrder,
  factor: Factor,
  degree: number,
): Sampled {
  const phi = lattice.trimmed(machine.view("cost"));
  if (!isFactored) return { ...grid, ...interpolantWithGaps(grid, phi, degree), fields: { phi } };
  const tau = interpolantWithGaps(grid, lattice.trimmed(machine.view("tau")), degree);
  const distance = functionOf(factor.distance, grid);
  return {
    ...grid,
    fields: { phi },
    at(point) {
      const value = tau.at(point);
      return value === Infinity ? value : origin + value * distance.at(point);
    },
    gradient(point) {
      const slopes = tau.gradient(point);
      const length = distance.at(point);
      if (!length) return point.map(() => 0);
      return moved(
        slopes.map((slope) => slope * length),
        tau.at(point),
        distance.gradient(point),
      );
    },
  };
}

/** A guess at the rounds of third-order sweeps. */
const roundsOn = ({ shape }: Grid): number => 20 + Math.max(...shape) / 10;

function operationsOf(grid: Grid, third?: ThirdOrder): number {
  // The third order counts for less than it costs, since its kernels take a C compiler several times as long.
  const perAxis = 4 * 80 + (third ? roundsOn(grid) * 40 : 0);
  return grid.size * 2 ** grid.shape.length * grid.shape.length * perAxis;
}

/** First-order sweeps, and then, if `third` is given, third-order ones. */
export function travelTimes(
  problem: EikonalProblem,
  precision: Precision,
  third?: ThirdOrder,
): Discretisation {
  const grid = gridOf(problem.axes);
  const medium = new Medium(problem, grid);
  const { chosen, left } = reuseOf(problem).assume(() => factored(problem, medium));
  const factor = factorFor(
    chosen.map(({ point }) => point),
    grid.axes.length,
  );
  const setting: Setting = { problem, medium, factor, precision, isFactored: false, isRough: false };
  const first = new FirstOrder(setting, grid, third ? WENO_REACH : 1);
  const richardson = third?.inflow === "richardson" ? new Richardson(setting, grid) : undefined;
  const plans = [first.plan(), ...(richardson?.plans() ?? [])];
  const arrays = Object.assign({}, ...plans.map((plan) => plan.arrays));
  const own = { times: timesKernel(first, factor), ...(third && thirdOrderKernels(first)) };

  let rock: Rock;

  function* sweepAll(machine: Machine, outcome: Outcome): Generator<Loop> {
    rock = first.rockOn(machine);
    // Across a contrast tau jumps, and differences of it then give arrivals that are too early.
    setting.isRough = bendsBy(ROUGH, rock, rock.hasNoLimit ? Infinity : 0);
    setting.isFactored = chosen.length > 0 && (outcome.isFactored ??= !setting.isRough);
    // No wave leaves a point of zero slowness in a straight line, and it may well be a summit.
    const isFlat = (source: Source): boolean => "point" in source && medium.slowness(source.point) === 0;
    first.prepare(machine, (source) => isFlat(source) && problem.sources.length > 1);
    if (third && setting.isRough)
      first.warnings.push(
        "the speed has sharp contrasts, at which weno3-sweeping can give arrivals that are too early; marching does not",
      );
    else if (third && left)
      first.warnings.push(
        `times from ${left} of the point sources are of first order: they start late, or are too many`,
      );
    const origin = chosen[0]?.start ?? [...first.seeds.values()].reduce((a, b) => Math.min(a, b));
    yield* first.converge(machine, origin, Math.min(1e-7, 0.1 / Math.max(...grid.shape) ** 2));
    if (!third) return;
    const seeds = richardson ? yield* richardson.improve(machine, first.seeds, origin) : first.seeds;
    yield* refine(machine, first, seeds, third, precision);
  }

  function start(machine: Machine): Evolution {
    // The margin's NaN is no jump in the speed.
    if (third) machine.view("cost").fill(NaN);
    const times = machine.bind("times");
    const expected = 3 + (third ? roundsOn(grid) : 0);
    const outcome: Outcome = {
      warnings: first.warnings,
      arrays: () => viewsOf(machine, arrays),
      time: () => times([first.origin, Number(first.isFactored)])[0],
      result() {
        const own = sample(machine, first, factor, third ? 3 : 1);
        const nodes = padded(rock.rulers, own.fields.phi, Infinity);
        const field = new TimeField(rock, nodes, new Int32Array(nodes.length).fill(UNLABELLED), []);
        // No polynomial follows the times across a contrast.
        return setting.isRough && !first.isFactored
          ? resultOnGrid(grid, field, problem.sources, precision)
          : { ...own, arrivals: arrivalsOnGrid(grid, rock, nodes, problem.sources) };
      },
    };
    return new Sweeps(sweepAll(machine, outcome), 2 ** grid.axes.length, expected, outcome);
  }

  return {
    plan: {
      kernels: Object.assign(own, ...plans.map(({ kernels }) => kernels)),
      arrays,
    },
    points: grid.size,
    operations: operationsOf(grid, third),
    sequential: true,
    start,
  };
}
