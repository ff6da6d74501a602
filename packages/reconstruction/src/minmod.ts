import { requireOption, withDefaults, type Reconstruction } from "@hjkit/contracts";
import { formula, mul, type Expr } from "@hjkit/expr";
import { bothSides } from "./differences.js";

/** The options of `minmod`. */
export interface MinmodOptions {
  /** From 1 (the default), the most dissipative, to 2. */
  readonly theta?: number;
}

/** The one nearer to zero if the signs agree, else zero. */
const smaller = (a: Expr, b: Expr): Expr => formula("max(min(a, b), min(max(a, b), 0))", { a, b });

/** The second-order derivative whose second difference is limited by the generalised minmod function. */
export function minmod(options: MinmodOptions = {}): Reconstruction {
  const { theta } = withDefaults("minmod", options, { theta: 1 });
  requireOption("minmod", "theta", theta, theta >= 1 && theta <= 2, "from 1 to 2");
  return {
    kind: "reconstruction",
    name: "minmod",
    description: "Second order, limited by the generalised minmod function",
    sources: ["Bryson, Kurganov, Levy, Petrova 2005"],
    order: 2,
    options: { theta },
    tune: (changes) => minmod({ ...options, ...changes }),
    slopes: (line) =>
      bothSides(line, (difference) => {
        const a = difference(2, -2);
        const b = difference(2, -1);
        // With theta = 1 the mean is never the smallest.
        const bend =
          theta === 1 ? smaller(a, b) : smaller(mul(theta, smaller(a, b)), formula("(a + b) / 2", { a, b }));
        return formula("first + bend / 2", { first: difference(1, -1), bend });
      }),
  };
}
