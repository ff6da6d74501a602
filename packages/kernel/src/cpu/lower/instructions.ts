import { constant, formula, mul, pow, sqrt, type Expr } from "@hjkit/expr";
import { bottomUp, isNonNegative } from "@hjkit/expr/internal";
import { leafOf, type Kernel, type Precision } from "../../kernel.js";
import type { RealOp } from "../program.js";
import { expandElementary } from "./elementary.js";

export interface Target {
  readonly precision: Precision;
  readonly lanes: number;
  readonly hasElementary: boolean;
}

/** One operation of a back end on the values of other nodes; `copy` stands for an equivalent node. */
export interface Instruction {
  readonly op: RealOp;
  readonly args: readonly Expr[];
  /** For `min` and `max`: the second argument may be NaN too, and must not be dropped. */
  readonly keepNaN?: boolean;
}

const SELECTS = { lt: "ifLess", le: "ifAtMost", eq: "ifEqual" } as const;
const isComparison = (op: string): op is keyof typeof SELECTS => op in SELECTS;
const same = (node: Expr): Instruction => ({ op: "copy", args: [node] });

const isPositive = ({ op, args: [a, b] }: Expr): boolean =>
  op === "add" && a.op === "constant" && a.value > 0 && isNonNegative(b);

function wholePower(base: Expr, n: number): Instruction {
  if (!Number.isInteger(n)) return same(mul(pow(base, n - 0.5), sqrt(base)));
  return { op: "mul", args: n % 2 ? [pow(base, n - 1), base] : [pow(base, n / 2), pow(base, n / 2)] };
}

/** Chooses the instruction for each operation of a kernel. */
export function instructionSelector(kernel: Kernel, target: Target): (node: Expr) => Instruction {
  const readsState = bottomUp<boolean>((node, args) => {
    const leaf = leafOf(node);
    return leaf ? leaf.kind !== "load" || !kernel.fields[leaf.field].values : args.includes(true);
  });

  // Hardware min and max drop a NaN in one operand, which would turn max(sqrt(-1), 0) into a plausible number.
  // The schemes' own quotients are left out: they are guarded, and a NaN in the state survives the update anyway.
  const mayBeNaN = bottomUp<boolean>((node, args) => {
    const [a, b] = node.args;
    if (args.includes(true) || node.op === "asin" || node.op === "acos") return true;
    if (node.op === "constant") return Number.isNaN(node.value);
    if (node.op === "div") return !readsState(node) && !isPositive(b);
    const fractional = node.op === "pow" && !(b.op === "constant" && Number.isInteger(b.value));
    return (fractional || node.op === "sqrt" || node.op === "log") && !isNonNegative(a);
  });

  return (node) => {
    const { op, args } = node;
    const [a, b, c] = args;
    if (op === "constant" || op === "variable") throw new TypeError("a leaf is not an instruction");
    if (op === "lookup") throw new TypeError("a lookup is not an instruction");
    if (isComparison(op)) return { op: SELECTS[op], args: [a, b, constant(1), constant(0)] };
    if (op === "select")
      return isComparison(a.op)
        ? { op: SELECTS[a.op], args: [...a.args, b, c] }
        : { op: "ifEqual", args: [a, constant(0), c, b] };
    if (op === "sign") return same(formula("if(a > 0, 1, if(a < 0, -1, a))", { a }));
    if (op === "unit")
      return same(
        formula(b === constant(0) ? "sign(a)" : "if(a^2 + b == 0, sign(a), a / sqrt(a^2 + b))", { a, b }),
      );
    if (op === "min" || op === "max") {
      const swap = !mayBeNaN(a) && (a.op === "constant" || mayBeNaN(b));
      return { op, args: swap ? [b, a] : [a, b], keepNaN: mayBeNaN(a) && mayBeNaN(b) };
    }
    // Positions are divided exactly, since floor(x / 0.1) must jump where the user expects.
    if (op === "div" && b.op === "constant" && readsState(a)) return same(mul(a, 1 / b.value));
    if (op === "pow" && b.op === "constant" && Number.isInteger(2 * b.value) && b.value <= 64)
      return wholePower(a, b.value);
    const expansion = target.hasElementary ? undefined : expandElementary(op, args, target.precision);
    return expansion ? same(expansion) : { op, args };
  };
}
