import { factorial, integers, mul, type Expr, type Precision } from "@hjkit/method";
import type { Characteristics, State } from "@hjkit/method/laws";
import {
  hermiteWeno,
  qiuShuHermite,
  type HermiteFamily,
  type HermiteReconstruction,
} from "@hjkit/reconstruction";

/** The degree of the polynomials and series, in space and in time. */
export const DEGREE = 4;

/** A reconstruction in the middle cell of a line. */
export interface Line {
  /** The cells that it reads on each side. */
  readonly reach: number;
  /** Whether it reads the means of the slope too. */
  readonly hermite: boolean;
  /** What gives the derivative of this order, and the derivative at which its indicators start. */
  family(order: number): readonly [HermiteReconstruction, from: number];
}

/** The mean of the state (`slope` 0) or of its slope (1), so many cells along a line. */
export type LineData = (steps: number, slope: number) => State;

/** A Taylor coefficient about a point of a cell. Lengths are in cell widths, from its centre. */
export type Profile = (at: number, order: number) => Expr[];

const placesOf = ({ reach, hermite }: Pick<Line, "reach" | "hermite">): [steps: number, slope: number][] =>
  integers(0, hermite ? 2 : 1).flatMap((slope) =>
    integers(0, 2 * reach + 1).map((i): [number, number] => [i - reach, slope]),
  );

/** A line whose one set of indicators serves all derivatives. */
function lineOf(hermite: boolean, blend: Omit<HermiteFamily, "data">): Line {
  const reach = hermite ? 1 : 2;
  const data = placesOf({ reach, hermite }).map(([i, derivative]) => ({
    over: [i - 0.5, i + 0.5] as const,
    derivative,
  }));
  const family = hermiteWeno({ data, ...blend });
  return { reach, hermite, family: () => [family, 1] };
}

const LINEAR_WEIGHTS = [0.994, 0.003, 0.003];

/** The quartic through three means and the outer two slopes, or through five means. */
const quarticOf = (hermite: boolean): number[] => (hermite ? [0, 1, 2, 3, 5] : integers(0, 5));

export const quartic = (hermite: boolean): Line => lineOf(hermite, { stencils: [quarticOf(hermite)] });

/** Simple WENO or Hermite WENO: the quartic, blended with two straight lines (Zhu, Qiu 2016; Luo et al. 2024). */
export function simpleWeno(hermite: boolean): Line {
  const own = hermite ? 1 : 2;
  return lineOf(hermite, {
    stencils: [quarticOf(hermite), [own - 1, own], [own, own + 1]],
    weights: LINEAR_WEIGHTS,
  });
}

/** A quintic blended with two parabolas. Each keeps the cell's own slope, so a source that damps the state damps that too. */
export const keepingSlope = (): Line =>
  lineOf(true, { stencils: [integers(0, 6), [0, 1, 4], [1, 2, 4]], weights: LINEAR_WEIGHTS });

/** Three parabolas with the classical weights, which depend on the point. The Hermite one gives slopes too. */
export function classicalWeno(hermite: boolean): Line {
  if (!hermite)
    return lineOf(false, { stencils: integers(0, 3).map((first) => [first, first + 1, first + 2]) });
  const families = qiuShuHermite();
  return { reach: 1, hermite, family: (order) => [families[order], order + 1] };
}

/** Reconstructs a state, field by field if `waves` are given, and else component by component. */
export function profileOf(
  line: Line,
  data: LineData,
  precision: Precision,
  waves?: Characteristics,
): Profile {
  const states = placesOf(line).map((place) => waves?.toFields(data(...place)) ?? data(...place));
  const known = new Map<HermiteReconstruction, ReturnType<HermiteReconstruction>[]>();
  return (at, order) => {
    const [family, from] = line.family(order);
    const each =
      known.get(family) ??
      states[0].map((_, c) =>
        family(
          states.map((state) => state[c]),
          precision,
        ),
      );
    known.set(family, each);
    const fields = each.map((quantity) =>
      mul(1 / factorial(order), quantity({ at, derivative: order }, from)),
    );
    return waves?.fromFields(fields) ?? fields;
  };
}
