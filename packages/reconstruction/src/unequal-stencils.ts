import { requireOption, withDefaults, type Reconstruction } from "@hjkit/contracts";
import { formula, min, mul, type Expr } from "@hjkit/expr";
import { requireChoice } from "./choices.js";
import { bothSides, type Differences, type Side } from "./differences.js";
import { unitsOf } from "./scale.js";
import { candidates, Stencil } from "./stencils.js";
import { centralBlend, contrastRatios, proportions, safeFloor } from "./weights.js";

// Fifth-order schemes that blend the six-node stencil with the two three-node ones.

const EPSILON = 1e-6;

/** The options of `wenoZq`. */
export interface WenoZqOptions {
  /** The linear weights of the large, the upwind and the central stencil. Default: 0.998, 0.001, 0.001. */
  readonly weights?: readonly number[];
  /** Added to the smoothness indicators. Default: 1e-6, with the data scaled to unit size. */
  readonly epsilon?: number;
}

/** The options of `wenoK`. */
export interface WenoKOptions {
  /** The parameters nu of the large, the upwind and the central stencil. Default: 1, 0.001, 0.001. */
  readonly weights?: readonly number[];
  /** Which difference between the large stencil's indicator and a small one's makes tau. Default: `min`. */
  readonly tau?: "min" | "max";
  /** Added to the smoothness indicators. Default: 1e-6, with the data scaled to unit size. */
  readonly epsilon?: number;
  /** If given, the scheme is AWENO-K: of first order wherever the singularity indicator reaches this. */
  readonly delta?: number;
  /** The same, with the data scaled to unit size. `delta` takes its place. */
  readonly relativeDelta?: number;
}

/** The three slopes, and the makings of their weights when tau is the square of the formula `rootOfTau`. */
function ingredients(
  difference: Differences,
  side: Side,
  given: number | undefined,
  rootOfTau: string,
): { slopes: Expr[] } & ReturnType<typeof contrastRatios> {
  const stencils = [new Stencil(-3, 5), ...candidates(2)];
  const { precision } = side;
  const rise = mul(side.spacing, unitsOf(given, side).slope);
  const floor = safeFloor(formula("epsilon * rise^2", { epsilon: given ?? EPSILON, rise }), precision, 4);
  const [b1, b2, b3] = stencils.map((stencil) => stencil.smoothness(difference, floor));
  const contrast = formula(rootOfTau, { b1, b2, b3 });
  // Tau is of higher degree than the indicators, so it matters that the papers' are on divided differences.
  const gain = formula("contrast * (1 / rise^2)", { contrast, rise });
  return {
    slopes: stencils.map((stencil) => stencil.slope(difference)),
    ...contrastRatios([b1, b2, b3], { contrast, gain }, precision),
  };
}

/** The lesser of the three-node stencils' indicators, undivided. It is large only if the upwind cell holds a kink. */
export const singularity = (difference: Differences): Expr =>
  min(...candidates(2).map((stencil) => stencil.smoothness(difference)));

/** The WENO derivative of Zhu and Qiu, whose linear weights may be any positive numbers. */
export function wenoZq(options: WenoZqOptions = {}): Reconstruction {
  const defaults: Required<WenoZqOptions> = { weights: [0.998, 0.001, 0.001], epsilon: EPSILON };
  const { weights, epsilon } = withDefaults("weno-zq", options, defaults);
  const gamma = proportions("weno-zq", weights, 3);
  requireOption("weno-zq", "epsilon", epsilon, epsilon > 0, "positive");
  return {
    kind: "reconstruction",
    name: "weno-zq",
    description: "WENO of order 5 on one large and two small stencils",
    sources: ["Zhu, Qiu 2017"],
    order: 5,
    options: { weights, epsilon },
    tune: (changes) => wenoZq({ ...options, ...changes }),
    slopes: (line) =>
      bothSides(line, (difference, side) => {
        const { slopes, ...shares } = ingredients(
          difference,
          side,
          options.epsilon,
          "(abs(b1 - b2) + abs(b1 - b3)) / 2",
        );
        return centralBlend(slopes, gamma, shares);
      }),
  };
}

/** The WENO-K derivative of Han, Kim and Hong, a convex blend of the stencils of WENO-ZQ; with `delta`, AWENO-K. */
export function wenoK(options: WenoKOptions = {}): Reconstruction {
  const isAdaptive = (options?.delta ?? options?.relativeDelta) !== undefined;
  const name = isAdaptive ? "aweno-k" : "weno-k";
  const defaults: Required<WenoKOptions> = {
    weights: [1, 0.001, 0.001],
    tau: "min",
    epsilon: EPSILON,
    delta: options?.relativeDelta ?? Number.MAX_VALUE,
    relativeDelta: Number.MAX_VALUE,
  };
  const { weights, tau, epsilon, delta } = withDefaults(name, options, defaults);
  const [nu1, nu2, nu3] = proportions(name, weights, 3);
  requireChoice(name, "tau", tau, ["min", "max"]);
  requireOption(name, "epsilon", epsilon, epsilon > 0, "positive");
  requireOption(name, "delta", delta, delta > 0, "positive");

  function leftBiased(difference: Differences, side: Side): Expr {
    const { slopes, one, ratios } = ingredients(
      difference,
      side,
      options.epsilon,
      `${tau}(abs(b1 - b2), abs(b1 - b3))`,
    );
    const [q1, q2, q3] = slopes;
    const [r1, r2, r3] = ratios;
    const names = { q1, q2, q3, one, r1, r2, r3, nu1, nu2, nu3 };
    const blend = formula(
      "q1 + (nu2*r2 * (q2 - q1) + nu3*r3 * (q3 - q1)) / (nu1*(one + r1) + nu2*r2 + nu3*r3)",
      names,
    );
    if (!isAdaptive) return blend;
    const rise = mul(side.spacing, unitsOf(options.delta, side).slope);
    const choice = { beta: singularity(difference), delta, rise, blend, first: difference(1, -1) };
    return formula("if(beta < delta * rise^2, blend, first)", choice);
  }

  return {
    kind: "reconstruction",
    name,
    description: isAdaptive
      ? "WENO-K that drops to first order at a kink"
      : "WENO of order 5, a convex blend of one large and two small stencils",
    sources: ["Han, Kim, Hong 2023"],
    order: 5,
    options: { weights, tau, epsilon, ...(isAdaptive && { delta }) },
    tune: (changes) => wenoK({ ...options, ...changes }),
    slopes: (line) => bothSides(line, leftBiased),
  };
}
