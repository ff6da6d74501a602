import { requireOption, withDefaults, type TriangleReconstruction, type Vector } from "@hjkit/contracts";
import { add, constant, dot, mul, pow } from "@hjkit/expr";
import type { Found } from "@hjkit/mesh/internal";
import { unitsOf } from "../scale.js";
import { bendAt, fittedPieces, Fitter, slotsFor, termCount, type Slot } from "./fit.js";
import { absoluteSum, shortestSolution, splitMean, trustIn } from "./linear-weights.js";
import { CORNERS, Reference, termsBetween, termSlopes } from "./reference.js";

/** The options of `zhangShu`. */
export interface ZhangShuOptions {
  /** 3 (default) or 4. */
  readonly order?: number;
  /** `linear` keeps the linear weights. Default: `classic`. */
  readonly weighting?: "classic" | "linear";
  /** Default: 1e-6 at third order. At fourth order it is 0.01, since the weights would else cost an order. Both are for data scaled to unit size. */
  readonly epsilon?: number;
}

/** By order: the most quadratics on a triangle. */
const MOST_STENCILS = [0, 0, 0, 12, 20];
/** Linear weights whose sizes sum to more than this make the scheme unstable. */
const MOST_WEIGHT = 10;

const SMALL_WIDTH = 5;

const SLOPES = CORNERS.map(([s, r]) => termsBetween(2, 4).map((term) => termSlopes(term, s, r)));

type Centre = Omit<Found, "node">;

/** The points around which small stencils gather: the centroid, each node, and then the middles between nodes. */
function* centresOf(fitter: Fitter, pool: readonly Found[]): Generator<Centre> {
  yield fitter.centroid;
  yield* pool;
  const pairs = pool.flatMap((a, i) => pool.slice(0, i).map((b) => ({ a, b, apart: fitter.distance(a, b) })));
  for (const { a, b } of pairs.sort((p, q) => p.apart - q.apart))
    yield { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** Stores quadratics on distinct stencils of the pool. Gives, for each, its bends for the terms of higher degree. */
function chooseStencils(
  fitter: Fitter,
  pool: readonly Found[],
  slots: readonly Slot[],
  store: (slot: Slot) => void,
): number[][][] {
  const terms = new Float64Array(termCount(4) * pool.length);
  pool.forEach((node, j) =>
    fitter.termsAt(
      fitter.coordinate(node, 0),
      fitter.coordinate(node, 1),
      termCount(4),
      terms,
      j * termCount(4),
    ),
  );
  const seen = new Set<number>();
  const images: number[][][] = [];
  for (const centre of centresOf(fitter, pool)) {
    const distances = pool.map((node) => fitter.distance(node, centre));
    const nearest = pool.map((_, j) => j).sort((i, j) => distances[i] - distances[j]);
    for (let size = 3; size <= Math.min(SMALL_WIDTH, pool.length); size++) {
      const members = nearest.slice(0, size);
      const key = members.reduce((bits, j) => bits | (1 << j), 0);
      if (seen.has(key)) break;
      if (
        !fitter.fit(
          members.map((j) => pool[j]),
          2,
        )
      )
        continue;
      seen.add(key);
      store(slots[images.length]);
      images.push(
        SLOPES[0].map((_, m) =>
          [0, 1, 2].map((c) =>
            members.reduce(
              (sum, j, i) => sum + fitter.weights[c * (size + 2) + 2 + i] * terms[j * termCount(4) + m],
              0,
            ),
          ),
        ),
      );
      break;
    }
    if (images.length === slots.length) break;
  }
  return images;
}

/** The least weights that make a derivative at a corner exact to this degree, or to the highest that modest ones can. */
function linearWeights(images: readonly number[][][], slopes: readonly number[], degree: number): number[] {
  const conditions = [[...images.map(() => 1), 1]];
  for (let m = 3; m < termCount(degree); m++)
    conditions.push([
      ...images.map((image) => image[m][0] * slopes[0] + image[m][1] * slopes[1] + image[m][2] * slopes[2]),
      slopes[m],
    ]);
  const weights = shortestSolution(conditions);
  return weights && absoluteSum(weights) <= MOST_WEIGHT ? weights : linearWeights(images, slopes, degree - 1);
}

/**
 * WENO on triangles from many quadratics, whose linear weights differ for each corner and axis. All distinct
 * stencils that gather around the big stencil's nodes are used: the paper's choice of five fails on many triangles.
 */
export function zhangShu(options: ZhangShuOptions = {}): TriangleReconstruction {
  const settings = withDefaults<Required<ZhangShuOptions>>("zhangShu", options, {
    order: 3,
    weighting: "classic",
    epsilon: options.order === 4 ? 0.01 : 1e-6,
  });
  const { order, weighting, epsilon } = settings;
  const isLinear = weighting === "linear";
  requireOption("zhangShu", "order", order, order === 3 || order === 4, "3 or 4");
  requireOption("zhangShu", "weighting", weighting, isLinear || weighting === "classic", "classic or linear");
  requireOption("zhangShu", "epsilon", epsilon, epsilon > 0, "positive");
  requireOption(
    "zhangShu",
    "epsilon",
    epsilon,
    !isLinear || options.epsilon === undefined,
    "left out, with linear weights",
  );
  return {
    kind: "triangle reconstruction",
    name: `zhang-shu${isLinear ? "-linear" : ""}${order}`,
    description: `A ${isLinear ? "linear" : "WENO"} combination of quadratics on triangles`,
    sources: ["Zhang, Shu 2003"],
    order,
    ...(!isLinear && { options: { epsilon }, tune: (changes) => zhangShu({ ...options, ...changes }) }),
    gradients(triangle) {
      const reference = new Reference(triangle);
      const fitter = new Fitter(triangle.mesh);
      const { slots, numbers: first, places } = slotsFor(new Array(MOST_STENCILS[order]).fill(2));
      const start = (corner: number, axis: number): number => first + (2 * corner + axis) * slots.length;
      const table = triangle.table({
        name: `zhang-shu ${order}`,
        numbers: start(3, 0),
        places,
        fill(t, numbers, nodes) {
          fitter.moveTo(t);
          fitter.fitAround(order);
          const { nodes: pool, degree, frame } = fitter;
          const images = chooseStencils(fitter, pool, slots, (slot) => fitter.store(slot, numbers, nodes));
          const size = Math.hypot(...frame);
          SLOPES.forEach((terms, corner) => {
            for (const axis of [0, 1]) {
              const slopes = terms.map(([s, r]) => (frame[2 * axis] * s + frame[2 * axis + 1] * r) / size);
              numbers.set(images.length ? linearWeights(images, slopes, degree) : [1], start(corner, axis));
            }
          });
        },
      });
      const bends = slots.map((slot) => bendAt(slot, table, reference));
      const floor = mul(epsilon, pow(unitsOf(options.epsilon, triangle).slope, 2));
      const trusts = bends.map((bend) => trustIn(reference.roughness(bend, 2), floor));
      const units = [0, 1, 2].map((c) =>
        reference.gradients(
          [0, 1, 2].map((m) => constant(Number(m === c))),
          [0, 0],
        ),
      );
      return reference.gradients([]).map((plane, corner): Vector => {
        const [p, q] = plane.map((slope, axis) => {
          const gammas = table.numbers.slice(start(corner, axis), start(corner, axis + 1));
          const values = bends.map((bend) =>
            dot(
              units.map((unit) => unit[corner][axis]),
              bend,
            ),
          );
          return add(slope, isLinear ? dot(gammas, values) : splitMean(gammas, trusts, values));
        });
        return [p, q];
      });
    },
    pieces: (mesh, values) => fittedPieces(mesh, values, order),
  };
}
