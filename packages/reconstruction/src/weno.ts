import { requireOption, withDefaults, type Reconstruction, type Scale } from "@hjkit/contracts";
import { add, div, formula, mul, pow, sub, type Expr } from "@hjkit/expr";
import { integers } from "@hjkit/expr/internal";
import { requireChoice } from "./choices.js";
import { bothSides, type Differences, type Side } from "./differences.js";
import { interpolateToFace } from "./interpolation.js";
import { unitsOf } from "./scale.js";
import { candidates, linearWeights, type Stencil } from "./stencils.js";
import { inverseSquares, safeFloor, weightedMean, type Weighting } from "./weights.js";

/** The options of `weno`. */
export interface WenoOptions {
  /** 3, 5 (the default), 7 or 9. */
  readonly order?: number;
  /** Added to the smoothness indicators. Default: 1e-6, with the data scaled to unit size. */
  readonly epsilon?: number;
  /** Default: `jiang-peng`. Those of `bryson-levy` count the first derivative too; orders 3 and 5, uniform axes. */
  readonly indicator?: "jiang-peng" | "bryson-levy";
  /** Default: `classic`. `mapped` is for order 5. */
  readonly weighting?: Weighting;
  /** For order 3 with the `jiang-peng` indicators: what `epsilon` is compared with. */
  readonly differences?: "divided" | "undivided";
}

type Settings = Required<WenoOptions>;
/** A stencil's indicator plus epsilon, times a factor that all stencils share. */
type Roughness = (
  stencil: Stencil,
  difference: Differences,
  side: Side,
  settings: Settings,
  units: Scale,
) => Expr;

const jiangPeng: Roughness = (
  stencil,
  difference,
  { spacing, precision, ofMeans },
  { order, epsilon, differences },
  { height, slope },
) => {
  // From fifth order on, the indicators are 12 times the integrals. Those of Jiang and Shu, for cell means, are not.
  const wanted = formula("epsilon * unit^2 / factor", {
    epsilon,
    unit: differences === "divided" ? mul(spacing, slope) : height,
    factor: order === 3 || ofMeans ? 1 : 12,
  });
  // Doubled, the differences of the fifth order have whole coefficients.
  return stencil.smoothness(difference, safeFloor(wanted, precision, order - 1), order === 5 ? 2 : 1);
};

const brysonLevy: Roughness = (
  { first, degree },
  difference,
  { spacing, precision },
  settings,
  { height, slope },
) => {
  const h = mul(spacing, div(slope, height));
  const squares = (order: number): Expr =>
    add(...integers(first, degree + 1 - order).map((node) => pow(difference(order, node), 2)));
  // The indicator is slopes / h + bends / h^3. The factor makes the larger coefficient 1.
  const factor = formula("min(h, h^3)", { h });
  const wanted = formula("epsilon * factor", { epsilon: mul(settings.epsilon, pow(height, 2)), factor });
  const floor = safeFloor(wanted, precision, settings.order - 1);
  const names = { floor, h, slopes: squares(1), bends: squares(2) };
  return formula("floor + min(1, h^2) * slopes + min(1, 1/h^2) * bends", names);
};

function leftBiased(difference: Differences, side: Side, settings: Settings, units: Scale): Expr {
  const r = (settings.order + 1) / 2;
  const stencils = candidates(r, side.position);
  const roughness = settings.indicator === "jiang-peng" ? jiangPeng : brysonLevy;
  const shares = inverseSquares(
    stencils.map((stencil) => roughness(stencil, difference, side, settings, units)),
    side.precision,
  );
  // Neighbouring candidates differ by a multiple of one difference, so only the middle one is formed.
  const middle = r >> 1;
  const departure = (k: number): Expr =>
    k === middle
      ? add()
      : k > middle
        ? add(departure(k - 1), stencils[k - 1].rise(difference))
        : sub(departure(k + 1), stencils[k].rise(difference));
  const ideal = linearWeights(r, side.position);
  const pull = weightedMean(integers(0, r).map(departure), ideal, shares, settings.weighting);
  return add(stencils[middle].slope(difference), pull);
}

function labelOf({
  order,
  indicator,
  weighting,
}: Settings): Pick<Reconstruction, "name" | "description" | "sources"> {
  const isJiangPeng = indicator === "jiang-peng";
  const indicators = isJiangPeng ? "" : ", with the indicators of Bryson and Levy";
  if (weighting === "mapped")
    return {
      name: `mapped-weno${order}${isJiangPeng ? "-jp" : ""}`,
      description: `Mapped weighted ENO of order ${order}${indicators}`,
      sources: [isJiangPeng ? "Jiang, Peng 2000" : "Bryson, Levy 2006", "Henrick, Aslam, Powers 2005"],
    };
  return {
    name: `weno${order}${isJiangPeng ? "" : "-bl"}`,
    description: `Weighted ENO of order ${order}${indicators}`,
    sources: [isJiangPeng ? "Jiang, Peng 2000" : "Bryson, Kurganov, Levy, Petrova 2005"],
  };
}

/** The weighted ENO derivative: a mean of the ENO candidates that favours the smooth ones. */
export function weno(options: WenoOptions = {}): Reconstruction {
  const settings = withDefaults<Settings>("weno", options, {
    order: 5,
    epsilon: 1e-6,
    indicator: "jiang-peng",
    weighting: "classic",
    differences: "divided",
  });
  const { order, epsilon, indicator, weighting, differences } = settings;
  requireChoice("weno", "order", order, [3, 5, 7, 9]);
  requireChoice("weno", "indicator", indicator, ["jiang-peng", "bryson-levy"]);
  requireChoice("weno", "weighting", weighting, ["classic", "mapped"]);
  if (indicator === "bryson-levy") requireChoice("the Bryson-Levy indicators", "order", order, [3, 5]);
  if (weighting === "mapped") requireChoice("mapped weights", "order", order, [5]);
  const label = labelOf(settings);
  const isWeno3 = label.name === "weno3";
  requireChoice(label.name, "differences", differences, isWeno3 ? ["divided", "undivided"] : ["divided"]);
  requireOption(label.name, "epsilon", epsilon, epsilon > 0, "positive");
  return {
    kind: "reconstruction",
    ...label,
    order,
    cflFactor: order === 9 ? 0.6 : 1,
    nonUniform: indicator === "jiang-peng",
    options: { epsilon, ...(isWeno3 && { differences }) },
    tune: (changes) => weno({ ...options, ...changes }),
    ...(label.name === "weno5" && { interpolate: (line) => interpolateToFace(line, epsilon) }),
    slopes: (line) =>
      bothSides(line, (difference, side) =>
        leftBiased(difference, side, settings, unitsOf(options.epsilon, side)),
      ),
  };
}
