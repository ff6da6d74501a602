import { describePoint, gridOf, InputError, nodeAt } from "@hjkit/method";
import type { AnisotropicProblem, Discretisation, Machine, Precision, Source } from "@hjkit/method";
import type { Times } from "../arrivals.js";
import { meanSlownessOn, resultOnGrid } from "../grid-result.js";
import { cutOff, refuseBuried, type GridOutcome } from "../march-on-grid.js";
import { TimeField } from "../marching/field.js";
import { marginOf } from "../marching/front.js";
import { Origins, UNLABELLED } from "../marching/origins.js";
import { gatesOf, probeAt } from "../marching/probe.js";
import { forEachRow, indexAlong, longestSpacing, placeOf, type Rock } from "../marching/rock.js";
import { between, functionOf, lengthOf, moved, type Point } from "../medium.js";
import { NodeMedium, passesOn } from "../node-medium.js";
import { finishTimes } from "../passes.js";
import { surfaceOnGrid, type SurfaceOnGrid } from "../surface-nodes.js";
import { crossingNear, footOf, nodesAtZero, widened } from "../surfaces.js";
import { Wave, type Cone } from "./wave.js";
import { Wavelet } from "./wavelet.js";

function forEachNode({ rulers }: Rock, visit: (node: number) => void): void {
  forEachRow(rulers, (first, _, length) => {
    for (let node = first; node < first + length; node++) visit(node);
  });
}

/** A current that is stronger than the wave leaves places that it cannot reach, and upwind differences would reach them. */
function refuseOneWay({ axes }: AnisotropicProblem, rock: Rock, wavelet: Wavelet): void {
  const units = axes.flatMap((_, axis) => [-1, 1].map((sign) => axes.map((_, k) => (k === axis ? sign : 0))));
  forEachNode(rock, (node) => {
    if (rock.slowness[node] === Infinity) return;
    const place = placeOf(rock, node);
    const velocities = units.map((unit) => wavelet.moveTo(place).velocityAt(unit));
    // Their mean is about the current, and the wave has to make way against that.
    const upstream = axes.map((_, k) => -velocities.reduce((sum, velocity) => sum + velocity[k], 0));
    if ([...units, upstream].every((p) => !lengthOf(p) || wavelet.hamiltonianAt(p) > 0)) return;
    throw new InputError(
      `this has to be positive for every gradient, and is not at ${describePoint(axes, place)}; where a current is stronger than the wave, move a front in time`,
      { path: ["eikonal"] },
    );
  });
}

/** From a point to a place, by the shortest way round any periodic axes. */
const wayFrom = ({ rulers }: Rock, from: Point, to: Point): Point =>
  between(from, to).map((step, k) =>
    rulers[k].period ? step - rulers[k].period * Math.round(step / rulers[k].period) : step,
  );

function coneFrom(source: Point, rock: Rock, wavelet: Wavelet): Cone {
  const { length } = rock.slowness;
  const cone = {
    times: new Float64Array(length),
    slopes: source.map(() => new Float64Array(length)),
    headings: new Uint8Array(length),
  };
  wavelet.moveTo(source);
  forEachNode(rock, (node) => {
    const way = wayFrom(rock, source, placeOf(rock, node));
    const { time, gradient } = wavelet.along(way);
    cone.times[node] = time;
    gradient.forEach((slope, k) => (cone.slopes[k][node] = slope));
    cone.headings[node] = way.reduce(
      (bits, step, k) => bits | (Number(step >= 0) << k) | (Number(step <= 0) << (k + 3)),
      0,
    );
  });
  return cone;
}

function waveFromPoint(source: Extract<Source, { point: Point }>, rock: Rock, wavelet: Wavelet): Wave {
  const cell = probeAt(rock, source.point, 2);
  const wide = probeAt(rock, source.point, 4);
  const near = rock.isSmooth
    ? wide.nodes.map((node, i) => ({ node, place: wide.places[i] }))
    : gatesOf(rock, cell);
  if (!near.length) throw cutOff(source);
  const wave = new Wave(rock, wavelet, coneFrom(rock.isSmooth ? cell.point : source.point, rock, wavelet));
  for (const { node, place } of near) {
    const step = between(cell.point, place);
    wave.seed(
      node,
      source.start + wavelet.moveTo(rock.isSmooth ? moved(cell.point, 0.5, step) : place).along(step).time,
      rock.isSmooth,
    );
  }
  return wave;
}

/** Near a surface the wave is taken as plane. */
function waveFromSurface(
  { source, grid, values, nodeOf }: SurfaceOnGrid,
  rock: Rock,
  wavelet: Wavelet,
): Wave {
  const { on, beside } = nodesAtZero(grid, values);
  if (!on.length && !beside.length)
    throw new InputError("the surface misses the grid: its function has the same sign at every node", {
      path: source.path,
    });
  const surface = functionOf(source.surface, grid);
  const start = functionOf(source.start, grid);
  const wave = new Wave(rock, wavelet);
  const isEven = source.start.op === "constant";
  for (const flat of widened(
    grid,
    [...on, ...beside],
    grid.axes.map(() => Number(rock.isSmooth && isEven)),
  )) {
    const place = nodeAt(grid, flat);
    const foot =
      values[flat] === 0
        ? place
        : (footOf(surface, place, longestSpacing(rock)) ?? crossingNear(surface, place, grid));
    if (!foot || rock.slowness[nodeOf(flat)] === Infinity) continue;
    const step = between(foot, place);
    const time =
      start.at(foot) +
      (lengthOf(step) && lengthOf(step) ** 2 / wavelet.moveTo(moved(foot, 0.5, step)).hamiltonianAt(step));
    if (!Number.isFinite(time))
      throw new InputError(`the start is not finite at ${describePoint(grid.axes, foot)}`, {
        path: source.path,
      });
    wave.seed(nodeOf(flat), time, rock.isSmooth && isEven);
  }
  if (!wave.times.some((time) => time < Infinity)) throw cutOff(source);
  return wave;
}

/** Travel times where the speed depends on the direction. Each source is solved alone, and the earliest wave counts. */
export function sweepAnisotropic(problem: AnisotropicProblem, precision: Precision): Discretisation {
  const { sources, limit = Infinity } = problem;
  const grid = gridOf(problem.axes);
  const medium = new NodeMedium(problem, grid);
  const wavelet = new Wavelet(problem);
  const meanSpeed = functionOf(problem.speed, grid).at;

  function* sweep(machine: Machine, rock: Rock): Generator<number, GridOutcome> {
    refuseBuried(problem, rock);
    refuseOneWay(problem, rock, wavelet);
    const times = new Float64Array(rock.slowness.length).fill(Infinity);
    const labels = new Int32Array(times.length).fill(UNLABELLED);
    const origins = new Origins(rock);
    for (const [i, source] of sources.entries()) {
      const isPoint = "point" in source;
      const wave = isPoint
        ? waveFromPoint(source, rock, wavelet)
        : waveFromSurface(surfaceOnGrid(source, i, { grid, rock, medium, machine }), rock, wavelet);
      const sweeps = wave.converge(marginOf(rock, limit));
      for (let count = 1; !sweeps.next().done; count++) yield (i + Math.tanh(count / 40)) / sources.length;
      const label = isPoint ? origins.add(probeAt(rock, source.point, 2).point, source.start) : UNLABELLED;
      wave.times.forEach((time, node) => {
        if (!(time < times[node])) return;
        times[node] = time;
        labels[node] = rock.rulers.reduce((image, ruler, k) => {
          const turns =
            ruler.period && isPoint
              ? Math.round(
                  (origins.all[label].place[k] - ruler.places[indexAlong(ruler, node)]) / ruler.period,
                )
              : 0;
          return turns ? origins.across(image, k, turns) : image;
        }, label);
      });
    }
    return { latest: finishTimes(times, 0, limit), times, labels, origins: origins.all };
  }

  function sample(rock: Rock, { times, labels, origins }: GridOutcome): Times {
    const inDomain = (point: Point): Point => probeAt(rock, point, 2).point;
    // In units of the mean slowness, as the distance is of an isotropic one. Nothing moves in an obstacle.
    const unitAt = (from: Point, to: Point): { time: number; gradient: Point } => {
      const place = [from, to].map(inDomain).find((own) => meanSpeed(own) > 0);
      if (!place) return { time: lengthOf(between(from, to)), gradient: from.map(() => 0) };
      const { time, gradient } = wavelet.moveTo(place).along(between(from, to));
      return { time: time * meanSpeed(place), gradient: gradient.map((slope) => slope * meanSpeed(place)) };
    };
    const field = new TimeField(rock, times, labels, origins, {
      lengthAt: ({ place }, to) => unitAt(place, to).time,
      slopeAt: ({ place }, to) => [...unitAt(place, to).gradient],
    });
    const result = resultOnGrid(grid, field, sources, precision, limit);
    const arrivals = result.arrivals && {
      ...result.arrivals,
      timeAlong: (from: Point, to: Point) => unitAt(from, to).time * meanSlownessOn(rock, from, to),
      heading: (point: Point, gradient: Point) => wavelet.moveTo(inDomain(point)).velocityAt(gradient),
    };
    return { ...result, arrivals };
  }

  return passesOn(medium, sweep, sample);
}
