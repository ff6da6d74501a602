import type { NumericalHamiltonian } from "@hjkit/contracts";
import { add, formula, min, sub, type Expr, type Interval } from "@hjkit/expr";
import { localBox, meanOf, stripBox } from "./boxes.js";

const keepsSign = ({ lower, upper }: Interval): Expr => formula("lower >= 0 or upper <= 0", { lower, upper });

/** Roe's upwinding, with local Lax-Friedrichs along any axis whose speed may change sign. */
export function roe(): NumericalHamiltonian {
  return {
    kind: "hamiltonian",
    name: "roe",
    description: "Upwinding, with local Lax-Friedrichs as the entropy fix",
    sources: ["Osher, Shu 1991"],
    // In two dimensions and up, a sign change along one axis switches dissipation on along another, with a jump.
    monotone: false,
    evaluate(h, slopes) {
      const local = slopes.map((_, axis) => h.speedRange(axis, localBox(slopes)));
      const everywhere = min(...local.map(keepsSign));
      const axes = slopes.map((slope, axis) => {
        const strip = stripBox(slopes, axis);
        const upwind = formula("everywhere or here", {
          everywhere,
          here: keepsSign(h.speedRange(axis, strip)),
        });
        const names = {
          upwind,
          minus: slope.minus,
          plus: slope.plus,
          mean: meanOf(slope),
          alpha: h.speedBound(axis, strip),
        };
        return {
          speed: names.alpha,
          gradient: formula("if(upwind, if(slowest >= 0, minus, plus), mean)", {
            ...names,
            slowest: local[axis].lower,
          }),
          dissipation: formula("if(upwind, 0, alpha * (plus - minus) / 2)", names),
        };
      });
      const value = sub(
        h.at(axes.map(({ gradient }) => gradient)),
        add(...axes.map(({ dissipation }) => dissipation)),
      );
      return { value, speeds: axes.map(({ speed }) => speed) };
    },
  };
}
