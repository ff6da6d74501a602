import { symbols, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { describePoint, isOpen } from "@hjkit/contracts/internal";
import { dependsOn } from "@hjkit/expr";
import { integers } from "@hjkit/expr/internal";
import { interpolant } from "@hjkit/mesh";
import { cornerAt, edgeVector } from "@hjkit/mesh/internal";
import { gridOf } from "../meshes/points.js";
import { initialAt, hamiltonianAt, speedsAt, forcesAt } from "./evaluators.js";
import { largest } from "./forecast.js";
import { hamiltonianOf } from "./hamiltonian.js";
import { probesOf } from "./probes.js";
import { remembered } from "./remembered.js";
import { sizesOf } from "./scales.js";

// An open side continues phi in a straight line. Where waves enter, that line stands in for data which the problem
// does not give. It is right for data that are straight there, and else may be wrong by any amount.

/** A point of an open side, and the direction out of the domain. */
interface Gate {
  readonly point: readonly number[];
  readonly normal: readonly number[];
}

/** A place where waves enter, and about how far the straight line is from what they would bring. */
export interface Inflow {
  readonly point: readonly number[];
  readonly miss: number;
}

const TIMES = 16;
const DEPTHS = 8;
const CELLS_PER_SAMPLE = 4;
const MOST_EDGES = 200;
/** A miss counts from this share of the data's range. */
const NOTABLE = 0.01;

function gatesOf(problem: HamiltonJacobiProblem): Gate[] {
  const { axes, triangles } = problem;
  if (triangles) {
    const edges = triangles.conditions.flatMap(({ side, edges }) => (isOpen(side) ? edges : []));
    const stride = Math.ceil(edges.length / MOST_EDGES);
    return edges
      .filter((_, i) => i % stride === 0)
      .map((edge) => {
        const [dx, dy] = edgeVector(triangles.mesh, edge);
        const [x, y] = cornerAt(triangles.mesh, edge);
        return {
          point: [x + dx / 2, y + dy / 2],
          normal: [dy / Math.hypot(dx, dy), -dx / Math.hypot(dx, dy)],
        };
      });
  }
  const probes = probesOf(problem).slice(0, axes.length > 1 ? undefined : 1);
  return axes.flatMap(({ boundary, lower, upper }, axis) =>
    (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      (isOpen(side) ? probes : []).map((probe) => ({
        point: probe.with(axis, end ? upper : lower),
        normal: axes.map((_, k) => (k === axis ? 2 * end - 1 : 0)),
      })),
    ),
  );
}

/** The initial phi as a function, which is NaN where it is not known. */
function initialFunction(problem: HamiltonJacobiProblem): (point: readonly number[]) => number {
  const { axes, initialValues } = problem;
  if (!initialValues) {
    const evaluate = initialAt(problem);
    return (point) => evaluate(point)[0];
  }
  const { at } = interpolant(gridOf(axes), initialValues, 1);
  return (point) =>
    axes.every(({ lower, upper }, k) => point[k] >= lower && point[k] <= upper) ? at(point) : NaN;
}

/** Whether the waves' speed at each place is the same throughout the run. */
const hasFixedSpeeds = remembered(
  ({ hamiltonian }: HamiltonJacobiProblem) => hamiltonian,
  (problem) => {
    const h = hamiltonianOf(problem);
    const changes = dependsOn(symbols.time(), symbols.phi(), ...h.gradient);
    return !h.gradient.some((_, k) => changes(h.speedAt(k, h.gradient)));
  },
);

/** The points of open sides at which waves enter. The gradient there is the initial one, changed as H changes a plane's. */
export function inflowsOf(problem: HamiltonJacobiProblem): Inflow[] {
  const gates = gatesOf(problem);
  if (!gates.length) return [];
  const { axes } = problem;
  const valueOfH = hamiltonianAt(problem);
  const speedsOf = speedsAt(problem);
  const forcesOf = forcesAt(problem);
  const isFixed = hasFixedSpeeds(problem);
  const phiAt = initialFunction(problem);
  const widths = axes.map(({ lower, upper, cells }) => (upper - lower) / cells);
  const isSteady = problem.time === Infinity;

  function inflowAt({ point, normal }: Gate): Inflow[] {
    const outward = (vector: ArrayLike<number>): number =>
      normal.reduce((sum, n, k) => sum + n * vector[k], 0);
    const along = (distance: number): number[] => point.map((x, k) => x + distance * normal[k]);
    // Position, time, phi and the gradient.
    const state = new Float64Array(2 * point.length + 2);
    const gradient = state.subarray(point.length + 2);
    state.set(point);
    // Fixed speeds show at once how many cells come in, and a few need no close look.
    const entering = isFixed
      ? (-outward(speedsOf(state)) * problem.time) /
        Math.hypot(...widths.map((width, k) => width * normal[k]))
      : Infinity;
    if (!(entering > 0)) return [];
    const times = isSteady ? 1 : Math.min(TIMES, Math.ceil(entering / CELLS_PER_SAMPLE));
    const phi = phiAt(point);
    const start = point.map((x, k) => {
      const step = ((normal[k] > 0 ? -1 : 1) * widths[k]) / 16;
      return (phiAt(point.with(k, x + step)) - phi) / step;
    });
    state[point.length + 1] = phi;
    gradient.set(start);
    function hamiltonianBeyond(distance: number): number {
      for (let k = 0; k < point.length; k++) state[k] = point[k] + distance * normal[k];
      return valueOfH(state)[0];
    }
    const length = Math.hypot(...axes.map(({ lower, upper }, k) => normal[k] * (upper - lower)));
    const dt = isSteady ? 0 : problem.time / times;
    let depth = 0;
    let sourceMiss = 0;
    for (let i = 0; i < times; i++) {
      state[point.length] = (i + 0.5) * dt;
      const inward = -outward(speedsOf(state));
      if (inward > 0) depth = isSteady ? length : Math.min(length, depth + inward * dt);
      // The last of the three puts the position back.
      if (depth)
        sourceMiss +=
          dt * Math.abs((hamiltonianBeyond(-depth) + hamiltonianBeyond(depth)) / 2 - hamiltonianBeyond(0)) ||
          0;
      if (i + 1 < times) forcesOf(state).forEach((force, k) => (gradient[k] -= dt * force));
    }
    if (!depth) return [];
    // Where the data say nothing of the outside, their bend on the inside stands in.
    const missAt = (distance: number): number =>
      Math.abs(phiAt(along(distance)) - phi - distance * outward(start));
    const depths = Math.min(DEPTHS, times);
    const misses = integers(1, depths).map((i) => {
      const outside = missAt((i * depth) / depths);
      return Number.isFinite(outside) ? outside : missAt((-i * depth) / depths);
    });
    // A steady state forgets the initial data.
    return [{ point, miss: isSteady ? 0 : largest(misses) + sourceMiss }];
  }
  return gates.flatMap(inflowAt);
}

/** A warning if waves enter through an open side and would bring something else than the straight line. */
export function warningsOnInflow(problem: HamiltonJacobiProblem): string[] {
  const [worst] = inflowsOf(problem).sort((a, b) => b.miss - a.miss);
  if (!worst?.miss || worst.miss <= 2 * NOTABLE * sizesOf(problem).height) return [];
  return [
    `waves enter through the open boundary at ${describePoint(problem.axes, worst.point)}, where the problem gives no data; ` +
      `phi is continued there in a straight line, which may be off by ${worst.miss.toPrecision(2)}; ` +
      "give a value or a slope there, or widen the domain",
  ];
}
