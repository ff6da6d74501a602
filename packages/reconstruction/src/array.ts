import { InputError, type Line, type Reconstruction, type Slopes } from "@hjkit/contracts";
import { refuseUnknown } from "@hjkit/contracts/internal";
import { abs, div, evaluator, variable, variablesOf, type Expr } from "@hjkit/expr";
import { bothSides } from "./differences.js";
import { singularity } from "./unequal-stencils.js";

/** Where the values lie. Give `spacing` or `nodes`. */
export interface ArrayOptions {
  /** The distance between neighbouring values. */
  readonly spacing?: number;
  /** The increasing positions of the values. If they are periodic, one more: where the first value comes again. */
  readonly nodes?: ArrayLike<number>;
  /** Whether the first value follows the last. If not, the ends are continued in a straight line. */
  readonly periodic?: boolean;
}

/** A left-biased and a right-biased number for every value of an array. */
export interface BothSides {
  readonly minus: Float64Array;
  readonly plus: Float64Array;
}

const OPTIONS = ["spacing", "nodes", "periodic"];

function requireFinite(what: string, numbers: ArrayLike<number>): void {
  const bad = Array.from(numbers).findIndex((number) => !Number.isFinite(number));
  if (bad >= 0) throw new InputError(`${what} ${bad} is not finite: ${numbers[bad]}`);
}

/** Checks the options against `count` values, and gives the mean spacing. */
function spacingOf(options: ArrayOptions, count: number): number {
  refuseUnknown(options, OPTIONS);
  const { spacing, nodes, periodic } = options;
  if ((spacing === undefined) === !nodes) throw new InputError("give either the spacing or the nodes");
  if (!nodes) {
    if (spacing && spacing > 0 && spacing < Infinity) return spacing;
    throw new InputError(`the spacing must be positive, not ${spacing}`);
  }
  const wanted = periodic ? count + 1 : count;
  if (nodes.length !== wanted) {
    const last = periodic ? ", the last a period after the first" : "";
    throw new InputError(`${count} values need ${wanted} nodes${last}, not ${nodes.length}`);
  }
  requireFinite("node", nodes);
  const bad = Array.from(nodes).findIndex((node, i) => i > 0 && node <= nodes[i - 1]);
  if (bad >= 0) throw new InputError(`the nodes must increase, but node ${bad} is ${nodes[bad]}`);
  return (nodes[wanted - 1] - nodes[0]) / (wanted - 1);
}

/** Entry `i` of a sequence that goes on past its ends: with `period` entries that gain `gain`, or in a straight line. */
function continued(sequence: ArrayLike<number>, period: number, gain: number): (i: number) => number {
  const last = sequence.length - 1;
  return (i) => {
    if (period) return sequence[((i % period) + period) % period] + Math.floor(i / period) * gain;
    if (i < 0) return sequence[0] + i * (sequence[1] - sequence[0]);
    return i <= last ? sequence[i] : sequence[last] + (i - last) * (sequence[last] - sequence[last - 1]);
  };
}

function onArray(rule: (line: Line) => Slopes, values: ArrayLike<number>, options: ArrayOptions): BothSides {
  const n = values.length;
  if (n < 2) throw new InputError(`a derivative needs at least 2 values, not ${n}`);
  requireFinite("value", values);
  const spacing = spacingOf(options, n);
  const { nodes, periodic } = options;
  const period = periodic ? n : 0;

  const readers = new Map<string, (i: number) => number>();
  function input(name: string, read: (i: number) => number): Expr {
    readers.set(name, read);
    return variable(name);
  }
  const valueAt = continued(values, period, 0);
  const nodeAt = nodes && continued(nodes, period, n * spacing);
  const value = (offset: number): Expr => input(`node:${offset}`, (i) => valueAt(i + offset));
  const distance =
    nodeAt && ((offset: number): Expr => input(`distance:${offset}`, (i) => nodeAt(i + offset) - nodeAt(i)));
  const sides = rule({ value, spacing, ...(distance && { distance }), precision: "f64" });
  const inputs = variablesOf(sides.minus, sides.plus);
  const reads = inputs.map(({ name }) => readers.get(name) as (i: number) => number);
  const evaluate = evaluator([sides.minus, sides.plus], inputs);

  const minus = new Float64Array(n);
  const plus = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    [minus[i], plus[i]] = evaluate(reads.map((read) => read(i)));
    if (!Number.isFinite(minus[i]) || !Number.isFinite(plus[i]))
      throw new InputError(`the arithmetic overflows at value ${i}; scale the values down`);
  }
  return { minus, plus };
}

/** The left-biased and right-biased derivatives at every value of a plain array. */
export function oneSidedSlopes(
  reconstruction: Reconstruction,
  values: ArrayLike<number>,
  options: ArrayOptions,
): BothSides {
  if (options.nodes && !reconstruction.nonUniform)
    throw new InputError(
      `${reconstruction.name} needs evenly spaced values: give the spacing, not the nodes`,
    );
  return onArray((line) => reconstruction.slopes(line), values, options);
}

/**
 * The singularity indicator of Han, Kim and Hong (2023) on each side of every value: the lesser of the squared jumps
 * of the slope at the two ends of the cell there. `aweno-k` drops to first order where it reaches `delta`.
 */
export function smoothnessIndicators(
  values: ArrayLike<number>,
  options: Omit<ArrayOptions, "nodes">,
): BothSides {
  if ((options as ArrayOptions).nodes)
    throw new InputError("the indicators need evenly spaced values: give the spacing, not the nodes");
  function rule(line: Line): Slopes {
    // Taken for a slope, the indicator is divided by the spacing once, and changes sign in the mirror.
    const { minus, plus } = bothSides(line, singularity);
    return { minus: div(minus, line.spacing), plus: div(abs(plus), line.spacing) };
  }
  return onArray(rule, values, options);
}
