import { InputError, type Reconstruction } from "@hjkit/core";
import { evaluator, variable, type Variable } from "@hjkit/expr";

export interface ArrayOptions {
  /** The distance between neighbouring values. */
  readonly spacing: number;
  /** Whether the first value follows the last. If not, the ends are continued in a straight line. */
  readonly periodic?: boolean;
}

/** The left-biased and right-biased derivatives at every value of a plain array. */
export function oneSidedSlopes(
  reconstruction: Reconstruction,
  values: ArrayLike<number>,
  { spacing, periodic = false }: ArrayOptions,
): { minus: Float64Array; plus: Float64Array } {
  const n = values.length;
  if (!(spacing > 0 && spacing < Infinity))
    throw new InputError(`the spacing must be positive, not ${spacing}`);
  if (n < 2) throw new InputError(`a derivative needs at least 2 values, not ${n}`);
  const bad = Array.from(values).findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`value ${bad} is not finite: ${values[bad]}`);

  const used = new Map<number, Variable>();
  const value = (offset: number): Variable =>
    used.set(offset, variable(`node:${offset}`)).get(offset) as Variable;
  const slopes = reconstruction.slopes({ value, spacing, precision: "f64" });
  const evaluate = evaluator([slopes.minus, slopes.plus], [...used.values()]);
  const offsets = [...used.keys()];

  function at(i: number): number {
    if (periodic) return values[((i % n) + n) % n];
    if (i < 0) return values[0] + i * (values[1] - values[0]);
    return i < n ? values[i] : values[n - 1] + (i - n + 1) * (values[n - 1] - values[n - 2]);
  }

  const [minus, plus] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) [minus[i], plus[i]] = evaluate(offsets.map((offset) => at(i + offset)));
  return { minus, plus };
}
