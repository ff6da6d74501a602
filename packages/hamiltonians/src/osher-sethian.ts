import { InputError, type Hamiltonian, type NumericalHamiltonian } from "@hjkit/contracts";
import { constant, dependsOn, formula, mul, neg, type Expr } from "@hjkit/expr";
import { bottomUp } from "@hjkit/expr/internal";
import { trendOf } from "./trend.js";

/** Which way H moves as the square of one component rises, if it depends on that square alone and monotonically. */
function trendInSquare(h: Hamiltonian, axis: number): Expr | undefined {
  const p = h.gradient[axis];
  const varies = dependsOn(p);
  const usesGradient = dependsOn(...h.gradient);
  const isMultiple = (node: Expr): boolean =>
    node === p ||
    ((node.op === "mul" || node.op === "div") && isMultiple(node.args[0]) && !varies(node.args[1])) ||
    (node.op === "mul" && isMultiple(node.args[1]) && !varies(node.args[0]));

  return bottomUp<Expr | undefined>((node, trends) => {
    if (!varies(node)) return constant(1);
    const [a, b] = node.args;
    const even =
      node.op === "abs" ||
      node.op === "cosh" ||
      (node.op === "pow" && b.op === "constant" && b.value % 2 === 0);
    if (even && isMultiple(a)) return constant(1);
    const through = node.args.flatMap((arg, i) => {
      const outer = trendOf(node, i, usesGradient);
      const inner = trends[i];
      return varies(arg) ? [outer && inner && mul(outer, inner)] : [];
    });
    return through.every((trend) => trend === through[0]) ? through[0] : undefined;
  })(h.formula);
}

/** Purely upwind, for an H that is a monotone function of each squared component, such as `speed * |grad phi|`. */
export function osherSethian(): NumericalHamiltonian {
  return {
    kind: "hamiltonian",
    name: "osher-sethian",
    description: "Upwinding for an H that is monotone in each squared component",
    sources: ["Osher, Sethian 1988"],
    monotone: true,
    monotoneStep: true,
    evaluate(h, slopes) {
      const axes = slopes.map(({ minus, plus }, axis) => {
        const trend = trendInSquare(h, axis);
        if (!trend) {
          const form = `H to rise or fall with the square of each derivative, and along axis ${axis + 1} it was not shown to`;
          throw new InputError(`osher-sethian needs ${form}; use godunov`, { path: ["scheme"] });
        }
        const a = formula("max(if(trend >= 0, minus, plus), 0)", { trend, minus, plus });
        const b = formula("max(-if(trend >= 0, plus, minus), 0)", { trend, minus, plus });
        const size = formula("hypot(a, b)", { a, b });
        // At a kink both sides count, and the node's own value has up to sqrt(2) times the usual influence.
        return { size, influence: formula("if(a * b > 0, (a + b) / size, 1)", { a, b, size }) };
      });
      const box = axes.map(({ size }) => ({ lower: neg(size), upper: size }));
      return {
        value: h.at(axes.map(({ size }) => size)),
        speeds: axes.map(({ influence }, axis) => mul(influence, h.speedBound(axis, box))),
      };
    },
  };
}
