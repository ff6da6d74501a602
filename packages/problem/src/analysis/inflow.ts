import { symbols, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { describePoint, isOpen } from "@hjkit/contracts/internal";
import { differentiate, evaluator } from "@hjkit/expr";
import { integers } from "@hjkit/expr/internal";
import { interpolant } from "@hjkit/mesh";
import { cornerAt, edgeVector } from "@hjkit/mesh/internal";
import { gridOf } from "../meshes/points.js";
import { largest } from "./forecast.js";
import { hamiltonianOf } from "./hamiltonian.js";
import { probesOf } from "./probes.js";
import { scalesOf } from "./scales.js";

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
function initialFunction({
  axes,
  initial,
  initialValues,
}: HamiltonJacobiProblem): (point: readonly number[]) => number {
  if (!initialValues) {
    const evaluate = evaluator(
      [initial],
      axes.map((_, k) => symbols.position(k)),
    );
    return (point) => evaluate(point)[0];
  }
  const { at } = interpolant(gridOf(axes), initialValues, 1);
  return (point) =>
    axes.every(({ lower, upper }, k) => point[k] >= lower && point[k] <= upper) ? at(point) : NaN;
}

/** The points of open sides at which waves enter. The gradient there is the initial one, changed as H changes a plane's. */
export function inflowsOf(problem: HamiltonJacobiProblem): Inflow[] {
  const gates = gatesOf(problem);
  if (!gates.length) return [];
  const { axes } = problem;
  const h = hamiltonianOf(problem);
  const position = axes.map((_, k) => symbols.position(k));
  const inputs = [...position, symbols.time(), symbols.phi(), ...h.gradient];
  const valueOfH = evaluator([h.formula], inputs);
  const speedsOf = evaluator(
    axes.map((_, k) => h.speedAt(k, h.gradient)),
    inputs,
  );
  const forcesOf = evaluator(
    position.map((x) => differentiate(h.formula, x)),
    inputs,
  );
  const phiAt = initialFunction(problem);
  const widths = axes.map(({ lower, upper, cells }) => (upper - lower) / cells);
  const isSteady = problem.time === Infinity;

  function inflowAt({ point, normal }: Gate): Inflow[] {
    const outward = (vector: ArrayLike<number>): number =>
      normal.reduce((sum, n, k) => sum + n * vector[k], 0);
    const along = (distance: number): number[] => point.map((x, k) => x + distance * normal[k]);
    const phi = phiAt(point);
    const start = point.map((x, k) => {
      const step = ((normal[k] > 0 ? -1 : 1) * widths[k]) / 16;
      return (phiAt(point.with(k, x + step)) - phi) / step;
    });
    const length = Math.hypot(...axes.map(({ lower, upper }, k) => normal[k] * (upper - lower)));
    const dt = isSteady ? 0 : problem.time / TIMES;
    let gradient = start;
    let depth = 0;
    let sourceMiss = 0;
    for (let i = 0; i < (isSteady ? 1 : TIMES); i++) {
      const state = [(i + 0.5) * dt, phi, ...gradient];
      const inward = -outward(speedsOf([...point, ...state]));
      if (inward > 0) depth = isSteady ? length : Math.min(length, depth + inward * dt);
      const [inner, here, outer] = [-depth, 0, depth].map(
        (distance) => valueOfH([...along(distance), ...state])[0],
      );
      sourceMiss += dt * Math.abs((inner + outer) / 2 - here) || 0;
      const forces = forcesOf([...point, ...state]);
      gradient = gradient.map((p, k) => p - dt * forces[k]);
    }
    if (!depth) return [];
    // Where the data say nothing of the outside, their bend on the inside stands in.
    const missAt = (distance: number): number =>
      Math.abs(phiAt(along(distance)) - phi - distance * outward(start));
    const misses = integers(1, DEPTHS).map((i) => {
      const outside = missAt((i * depth) / DEPTHS);
      return Number.isFinite(outside) ? outside : missAt((-i * depth) / DEPTHS);
    });
    // A steady state forgets the initial data.
    return [{ point, miss: isSteady ? 0 : largest(misses) + sourceMiss }];
  }
  return gates.flatMap(inflowAt);
}

/** A warning if waves enter through an open side and would bring something else than the straight line. */
export function warningsOnInflow(problem: HamiltonJacobiProblem): string[] {
  const [worst] = inflowsOf(problem).sort((a, b) => b.miss - a.miss);
  if (!worst?.miss || worst.miss <= 2 * NOTABLE * scalesOf(problem).height) return [];
  return [
    `waves enter through the open boundary at ${describePoint(problem.axes, worst.point)}, where the problem gives no data; ` +
      `phi is continued there in a straight line, which may be off by ${worst.miss.toPrecision(2)}; ` +
      "give a value or a slope there, or widen the domain",
  ];
}
