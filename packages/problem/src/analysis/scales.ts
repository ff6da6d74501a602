import { reuseOf, symbols, type DomainAxis, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { sidesOf } from "@hjkit/contracts/internal";
import { evaluator, type Operand } from "@hjkit/expr";
import { mayChange } from "@hjkit/expr/internal";
import { initialAt, hamiltonianAt } from "./evaluators.js";
import { largest } from "./forecast.js";
import { probesOf } from "./probes.js";
import { initialRange } from "./ranges.js";
import { remembered } from "./remembered.js";

/** Typical sizes of a problem's solution. Each changes with the units as its dimension says, and none is zero. */
export interface Sizes {
  /** Of phi's variation. */
  readonly height: number;
  /** Of its slope along each axis. */
  readonly slopes: readonly number[];
  /** Of its slope in whichever direction that is greatest, where the axes have the same units. */
  readonly slope: number;
  /** The median of its initial values, which alone may be zero. */
  readonly level: number;
  /** Of the change in H across such slopes. */
  readonly rate: number;
}

const SAMPLES = 192;
/** A variation below this share of the values may be rounding. */
const ROUNDING = 1e-13;

const samplePointsOf = remembered(
  () => undefined,
  (problem: HamiltonJacobiProblem) => probesOf(problem, SAMPLES),
);
const halfLengthOf = ({ lower, upper }: DomainAxis): number => (upper - lower) / 2;
const isSize = (value: number): boolean => value > 0 && value < Infinity;

function halfRangeOf(values: readonly number[]): number {
  const finite = values.filter(Number.isFinite);
  const half = (Math.max(...finite) - Math.min(...finite)) / 2;
  return half > ROUNDING * largest(finite.map(Math.abs)) ? half : 0;
}

/** The initial phi at a point, and its slopes to the next nodes. On a grid the point moves to a node, so that formulas and arrays agree. */
function initialSampler(problem: HamiltonJacobiProblem): (point: readonly number[]) => number[] {
  const { axes, initialValues, triangles } = problem;
  const evaluate = initialAt(problem);
  const widths = axes.map(({ lower, upper, cells }) => (upper - lower) / cells);
  if (triangles)
    return (point) => {
      const [phi] = evaluate(point);
      return [phi, ...widths.map((h, k) => (evaluate(point.with(k, point[k] + h / 8))[0] - phi) / (h / 8))];
    };
  const counts = axes.map(({ cells, boundary }) => cells + Number(boundary !== "periodic"));
  const coordinate = (i: number, k: number): number => axes[k].edges?.[i] ?? axes[k].lower + i * widths[k];
  const strides = counts.map((_, k) => counts.slice(k + 1).reduce((a, b) => a * b, 1));
  const index = axes.map(() => 0);
  const node = new Float64Array(axes.length);
  const valueAt = (flat: number): number => (initialValues ? initialValues[flat] : evaluate(node)[0]);
  return (point) => {
    let flat = 0;
    for (let k = 0; k < axes.length; k++) {
      index[k] = Math.max(0, Math.min(counts[k] - 2, Math.floor((point[k] - axes[k].lower) / widths[k])));
      node[k] = coordinate(index[k], k);
      flat += index[k] * strides[k];
    }
    const found = [valueAt(flat)];
    for (let k = 0; k < axes.length; k++) {
      const here = node[k];
      node[k] = coordinate(index[k] + 1, k);
      found.push(counts[k] < 2 ? 0 : (valueAt(flat + strides[k]) - found[0]) / (node[k] - here));
      node[k] = here;
    }
    return found;
  };
}

/** The amplitude of a sine with the same median, which a steep part of the domain does not move. */
function typicalSlope(slopes: readonly number[]): number {
  const sizes = new Float64Array(slopes.filter(Number.isFinite).map(Math.abs)).sort();
  const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  // Data that are flat for the most part have a median of nothing.
  return Math.max(Math.SQRT2 * sizes[sizes.length >> 1], mean / 100);
}

/** H at each probe, at a time of its own, as a function of the slope along one axis. */
function hamiltonianSampler(
  problem: HamiltonJacobiProblem,
  phi: number,
): (axis: number, slope: number) => number[] {
  const end = problem.time === Infinity ? 0 : problem.time;
  return (axis, slope) => {
    const evaluate = hamiltonianAt(problem);
    const gradient = problem.axes.map((_, k) => (k === axis ? slope : 0));
    return probesOf(problem).map(
      (point, i, all) => evaluate([...point, (end * i) / all.length, phi, ...gradient])[0],
    );
  };
}

/** How much a slope of this size along each axis changes H. */
function rateAcross(sample: ReturnType<typeof hamiltonianSampler>, slopes: readonly number[]): number {
  const flat = sample(0, 0);
  const changes = slopes.flatMap((slope, axis) =>
    [-slope, slope].flatMap((signed) => sample(axis, signed).map((value, i) => Math.abs(value - flat[i]))),
  );
  return largest(changes);
}

/** The height to which H raises flat data: in the time that there is, or until their slope balances it. */
function heightFromSource(
  problem: HamiltonJacobiProblem,
  sample: ReturnType<typeof hamiltonianSampler>,
): number {
  const source = largest(sample(0, 0).map(Math.abs));
  if (!source) return 0;
  const balances = (height: number): boolean =>
    rateAcross(
      sample,
      problem.axes.map((axis) => height / halfLengthOf(axis)),
    ) >= source;
  let low = -200;
  let high = 200;
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (balances(2 ** middle)) high = middle;
    else low = middle;
  }
  return Math.min(source * problem.time, high < 200 ? 2 ** high : Infinity);
}

/** The height to which the boundaries' values and slopes raise flat data. */
function heightFromBoundaries(problem: HamiltonJacobiProblem, phi: number): number {
  const { axes, time } = problem;
  const inputs = [...axes.map((_, k) => symbols.position(k)), symbols.time()];
  const length = Math.min(...axes.map(halfLengthOf));
  const heights = sidesOf(problem).map((side) => {
    if (!("formula" in side)) return 0;
    const evaluate = evaluator([side.formula], inputs);
    const values = probesOf(problem).map(
      (point, i, all) => evaluate([...point, time === Infinity ? 0 : (time * (i + 1)) / all.length])[0],
    );
    return side.kind === "value" ? halfRangeOf([phi, ...values]) : length * largest(values.map(Math.abs));
  });
  return largest(heights);
}

/** What samples show of the initial data: their median, half their range, and a typical slope along each axis. */
function surveyOf(problem: HamiltonJacobiProblem): { level: number; halfRange: number; found: number[] } {
  const samples = samplePointsOf(problem).map(initialSampler(problem));
  const values = samples.map(([phi]) => phi);
  const sorted = new Float64Array(values.filter(Number.isFinite)).sort();
  const halfRange = halfRangeOf(values);
  const found = problem.axes.map((_, k) => (halfRange ? typicalSlope(samples.map((own) => own[1 + k])) : 0));
  return { level: sorted[sorted.length >> 1] ?? 0, halfRange, found };
}

const lastingSurveyOf = remembered(
  ({ initial }: HamiltonJacobiProblem) => initial,
  (problem) => (mayChange(problem.initial) ? undefined : surveyOf(problem)),
);

/** They come from the initial data or, where those are flat, from what drives them. They err on the small side. */
export function sizesOf(problem: HamiltonJacobiProblem): Sizes {
  const { axes } = problem;
  const { level, halfRange, found } = lastingSurveyOf(problem) ?? surveyOf(problem);
  const sample = hamiltonianSampler(problem, level);
  const climbed = largest(found.map((slope, k) => slope * halfLengthOf(axes[k])));
  const height =
    Math.min(halfRange, climbed || Infinity) ||
    // The samples may have missed a small bump.
    halfRangeOf(initialRange(problem)) ||
    largest([heightFromSource(problem, sample), heightFromBoundaries(problem, level)]) ||
    Math.abs(level) ||
    1;
  // Along an axis on which the data are nearly flat, the equation may bring the slopes of the others.
  const slopes = found.map((slope, k) => Math.max(slope || 0, height / halfLengthOf(axes[k])));
  return {
    height,
    slopes,
    slope: largest([...found, height / Math.max(...axes.map(halfLengthOf))]),
    level,
    get rate() {
      const rate = rateAcross(sample, slopes);
      return isSize(rate) ? rate : isSize(problem.time) ? height / problem.time : height;
    },
  };
}

/** Typical sizes of a problem's solution, for kernels. None is zero. */
export interface Scales {
  /** Of phi's variation. */
  readonly height: Operand;
  /** Of its slope along each axis. */
  readonly slopes: readonly Operand[];
  /** Of its slope in whichever direction that is greatest, where the axes have the same units. */
  readonly slope: Operand;
  /** Of the change in H across such slopes. */
  readonly rate: Operand;
}

/** The sizes against which a scheme measures what is small, so that its result does not depend on the units. */
export function scalesOf(problem: HamiltonJacobiProblem): Scales {
  const reuse = reuseOf(problem);
  let latest: Sizes;
  const [height, slope, ...slopes] = reuse.numbers((now) => {
    latest = sizesOf(now);
    return [latest.height, latest.slope, ...latest.slopes];
  });
  let rate: Operand | undefined;
  return {
    height,
    slope,
    slopes,
    get rate() {
      return (rate ??= reuse.numbers(() => [latest.rate])[0]);
    },
  };
}
