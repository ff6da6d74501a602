import type { NumericalHamiltonian } from "@hjkit/contracts";
import { add, formula, max, mul, neg, sub, type Expr } from "@hjkit/expr";
import { localBox, overCorners } from "./boxes.js";

const minmod = (a: Expr, b: Expr): Expr => formula("max(min(a, b), min(max(a, b), 0))", { a, b });

function centralUpwind(reduced: boolean): NumericalHamiltonian["evaluate"] {
  return (h, slopes) => {
    const box = localBox(slopes);
    const fans = slopes.map((_, axis) => {
      const { lower, upper } = h.speedRange(axis, box);
      const right = max(upper, 0);
      const left = max(neg(lower), 0);
      // Where nothing moves, both sides count equally and there is no dissipation.
      const perWidth = formula("if(right + left > 1e-30, 1 / (right + left), 0)", { right, left });
      return {
        right,
        left,
        perWidth,
        share: formula("if(perWidth > 0, right * perWidth, 1/2)", { right, perWidth }),
      };
    });
    const shares = fans.map(({ share }) => share);

    const dissipation = slopes.map(({ minus, plus }, axis) => {
      const { right, left, perWidth } = fans[axis];
      /** How much of the jump a linear profile inside the Riemann fan accounts for. */
      function resolved(corner: Expr[]): Expr {
        const rise = sub(h.at(corner.with(axis, plus)), h.at(corner.with(axis, minus)));
        const inside = formula("(right * plus + left * minus - rise) * perWidth", {
          right,
          left,
          plus,
          minus,
          rise,
          perWidth,
        });
        return minmod(sub(plus, inside), sub(inside, minus));
      }
      const others = shares.map((share, k) => (k === axis ? undefined : share));
      return mul(
        right,
        left,
        perWidth,
        sub(sub(plus, minus), reduced ? overCorners(slopes, others, resolved) : 0),
      );
    });
    return {
      value: sub(overCorners(slopes, shares, h.at), add(...dissipation)),
      speeds: fans.map(({ right, left }) => max(right, left)),
    };
  };
}

/** The central-upwind Hamiltonian of Kurganov, Noelle and Petrova. It evaluates H at all 2^d corners. */
export function knp(): NumericalHamiltonian {
  const description = "Central-upwind, with one-sided local speeds";
  return {
    kind: "hamiltonian",
    name: "knp",
    description,
    sources: ["Kurganov, Noelle, Petrova 2001"],
    monotone: false,
    evaluate: centralUpwind(false),
  };
}

/** The central-upwind Hamiltonian with the reduced dissipation of Bryson, Kurganov, Levy and Petrova. */
export function bklp(): NumericalHamiltonian {
  const description = "Central-upwind, with reduced dissipation";
  return {
    kind: "hamiltonian",
    name: "bklp",
    description,
    sources: ["Bryson, Kurganov, Levy, Petrova 2005"],
    monotone: false,
    evaluate: centralUpwind(true),
  };
}
