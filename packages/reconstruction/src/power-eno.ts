import { requireOption, withDefaults, type Reconstruction, type Scale } from "@hjkit/contracts";
import { add, formula, sub, type Expr } from "@hjkit/expr";
import { rational } from "@hjkit/expr/internal";
import { requireChoice } from "./choices.js";
import { less, product } from "./coefficients.js";
import { bothSides, type Differences, type Side } from "./differences.js";
import { unitsOf } from "./scale.js";
import { candidates, linearWeights } from "./stencils.js";
import { inverseSquares, safeFloor, weightedMean, type Weighting } from "./weights.js";

/** The options of `powerEno`. */
export interface PowerEnoOptions {
  /** The power mean of exponent 3 (the default), or its limit for large exponents. */
  readonly limiter?: "power3" | "power-inf";
  /** Default: `classic`. */
  readonly weighting?: Weighting;
  /** Added to the smoothness indicators. Default: 1e-6, with the data scaled to unit size. */
  readonly epsilon?: number;
}

type Settings = Required<PowerEnoOptions>;

// The test says that x and y have one sign. Unlike x*y > 0, it cannot underflow.
const POWERMOD = {
  power3: "(x + y)/2 * if(abs(x - y) < abs(x + y), 1 - (abs(x - y) / abs(x + y))^3, 0)",
  "power-inf": "(x + y)/2 * (abs(x - y) < abs(x + y))",
};

function leftBiased(
  difference: Differences,
  { spacing, precision }: Side,
  settings: Settings,
  { slope }: Scale,
): Expr {
  const { limiter, weighting, epsilon } = settings;
  // These are the candidates of WENO5, with the outer ones' third differences limited by the middle one's.
  const stencils = candidates(3);
  const limited: Differences = (order, first) =>
    order === 3 && first !== -2
      ? formula(POWERMOD[limiter], { x: difference(3, first), y: difference(3, -2) })
      : difference(order, first);
  // On smooth data the limiter is the mean, so each outer candidate is half made of the middle one.
  const [left, middle, right] = linearWeights(3);
  const ideal = [product(rational(2), left), less(middle, left, right), product(rational(2), right)];
  const floor = safeFloor(
    formula("epsilon * (spacing * slope)^2", { epsilon, spacing, slope }),
    precision,
    4,
  );
  const shares = inverseSquares(
    stencils.map((stencil) => stencil.smoothness(limited, floor)),
    precision,
  );
  const slopes = stencils.map((stencil) => stencil.slope(limited));
  const departures = slopes.map((own) => sub(own, slopes[1]));
  return add(slopes[1], weightedMean(departures, ideal, shares, weighting));
}

/** The weighted power ENO derivative of Serna and Qian, as Bryson and Levy use it. */
export function powerEno(options: PowerEnoOptions = {}): Reconstruction {
  const defaults: Settings = { limiter: "power3", weighting: "classic", epsilon: 1e-6 };
  const settings = withDefaults("powerEno", options, defaults);
  const { limiter, weighting, epsilon } = settings;
  requireChoice("powerEno", "limiter", limiter, ["power3", "power-inf"]);
  requireChoice("powerEno", "weighting", weighting, ["classic", "mapped"]);
  const isMapped = weighting === "mapped";
  const name = isMapped ? `mapped-${limiter}` : limiter;
  requireOption(name, "epsilon", epsilon, epsilon > 0, "positive");
  return {
    kind: "reconstruction",
    name,
    description: `${isMapped ? "Mapped weighted" : "Weighted"} power ENO, p = ${limiter === "power3" ? 3 : "infinity"}`,
    sources: ["Serna, Qian 2004", "Bryson, Levy 2006"],
    // The limiter gives 0 where the third derivative changes sign, which costs one order in the mean error.
    order: 4,
    cflFactor: 0.7,
    options: { epsilon },
    tune: (changes) => powerEno({ ...options, ...changes }),
    slopes: (line) =>
      bothSides(line, (difference, side) =>
        leftBiased(difference, side, settings, unitsOf(options.epsilon, side)),
      ),
  };
}
