import { constant, div, mul, neg, type Expr } from "@hjkit/expr";
import { apply, bottomUp, postorder, withArgs, type Op } from "@hjkit/expr/internal";
import { leafOf, leavesOf, rootsOf, type Kernel, type Precision } from "./kernel.js";

// Schemes are full of constant factors: widths, weights, halves. Carried outwards through products, norms and sums,
// most of them meet and fold, or ride on a multiply-add. No choice here looks at where a value is read, so
// neighbouring points still have the same terms in common.

/** A node's value as `factor * rest`. The factor is positive. */
interface Scaled {
  readonly factor: number;
  readonly rest: Expr;
}

/** How far from 1 a factor may get, so that the rest stays as far from overflow as the schemes expect. */
const LIMITS = { f64: 2 ** 48, f32: 2 ** 6 };
/** The share of the arithmetic that has to go, or the kernel stays as it was written. */
const LEAST_GAIN = 0.12;

const whole = ({ factor, rest }: Scaled): Expr => mul(factor, rest);
const plain = (rest: Expr): Scaled => ({ factor: 1, rest });
const isOneOf = (op: string, some: readonly Op[]): op is Op => some.includes(op as Op);
const isPowerOfTwo = (factor: number): boolean => 2 ** Math.round(Math.log2(factor)) === factor;
const nearlyEqual = (a: number, b: number): boolean => Math.abs(a - b) <= 2 * Number.EPSILON * Math.max(a, b);

const unsigned = (node: Expr): Expr => (node.op === "neg" ? node.args[0] : node);

/** One form for `min(a, b)` and `-max(-a, -b)`, which the two cells at a face arrive at. */
function extreme(op: "min" | "max", args: readonly Expr[]): Expr {
  const [a, b] = args;
  const first = unsigned(a).hash <= unsigned(b).hash ? a : b;
  if (first.op !== "neg" || args.some((arg) => arg.op === "constant")) return apply(op, a, b);
  return neg(apply(op === "min" ? "max" : "min", neg(a), neg(b)));
}

/** The instructions of a point, where a product that only a sum uses is part of it. */
function instructionsIn(roots: readonly Expr[], varies: (node: Expr) => boolean): number {
  const nodes = postorder(roots).filter((node) => node.args.length && node.op !== "neg" && varies(node));
  const isProduct = ({ op }: Expr): boolean => op === "mul" || op === "pow";
  const apart = new Set(roots.map(unsigned));
  for (const { op, args } of nodes) {
    const fused = op === "add" || op === "sub" ? args.findIndex(isProduct) : -1;
    args.forEach((arg, i) => i !== fused && apart.add(unsigned(arg)));
  }
  return nodes.filter((node) => !isProduct(node) || apart.has(node)).length;
}

/** The same kernel with fewer products by constants. What does not read the state is left exactly as it is. */
export function gatherFactors(kernel: Kernel, precision: Precision): Kernel {
  const roots = rootsOf(kernel);
  // The index of a lookup has to stay whole to the last bit.
  if (leavesOf(roots).some(({ kind }) => kind === "result" || kind === "whole")) return kernel;
  const varies = bottomUp<boolean>((node, args) => Boolean(leafOf(node)) || args.includes(true));
  const readsState = bottomUp<boolean>((node, args) => {
    const leaf = leafOf(node);
    return leaf && "field" in leaf ? !kernel.fields[leaf.field].values : args.includes(true);
  });

  /** Values with one factor in common. Those that a loop does not change take any factor for nothing. */
  function aligned(values: readonly Scaled[]): { factor: number; rests: Expr[] } {
    const factors = values.filter(({ rest }) => varies(rest)).map(({ factor }) => factor);
    const factor = factors.includes(1) || !factors.length ? 1 : Math.max(...factors);
    const restOf = (own: Scaled): Expr =>
      nearlyEqual(own.factor, factor) ? own.rest : mul(own.factor / factor, own.rest);
    return { factor, rests: values.map(restOf) };
  }

  /** A choice among values has to give one of them to the last bit, since limiters compare it with them. */
  function exactlyAligned(values: readonly Scaled[]): { factor: number; rests: Expr[] } {
    const factors = values.filter(({ rest }) => rest !== constant(0)).map(({ factor }) => factor);
    const isExact = factors.every((factor) => factor === factors[0]) || factors.every(isPowerOfTwo);
    return isExact ? aligned(values) : { factor: 1, rests: values.map(whole) };
  }

  function product(a: Scaled, b: Scaled): Scaled {
    if (!varies(b.rest)) [a, b] = [b, a];
    const factor = a.factor * b.factor;
    const { rest } = a;
    if (rest.op === "constant" && Number.isFinite(rest.value))
      return { factor: factor * Math.abs(rest.value), rest: mul(Math.sign(rest.value), b.rest) };
    return varies(rest) ? { factor, rest: mul(rest, b.rest) } : plain(mul(mul(factor, rest), b.rest));
  }

  function carried(node: Expr, args: readonly Scaled[]): Scaled | undefined {
    const { op } = node;
    const [a, b, c] = args;
    const number = b?.rest.op === "constant" ? b.rest.value : undefined;
    if (op === "neg" || op === "abs") return { ...a, rest: apply(op, a.rest) };
    if (op === "sqrt") return { factor: Math.sqrt(a.factor), rest: apply(op, a.rest) };
    if (op === "pow" && number) return { factor: a.factor ** number, rest: apply(op, a.rest, number) };
    if (op === "mul") return product(a, b);
    if (op === "div" && number) return product(a, plain(constant(1 / number)));
    if (op === "div" && !varies(a.rest)) return plain(div(mul(1 / b.factor, a.rest), b.rest));
    if (op === "div") return { factor: a.factor / b.factor, rest: div(a.rest, b.rest) };
    if (op === "select") {
      const { factor, rests } = exactlyAligned([b, c]);
      return { factor, rest: apply(op, a.rest, ...rests) };
    }
    if (!isOneOf(op, ["add", "sub", "min", "max", "lt", "le"])) return undefined;
    const { factor, rests } = op === "add" || op === "sub" ? aligned(args) : exactlyAligned(args);
    if (op === "min" || op === "max") return { factor, rest: extreme(op, rests) };
    return { factor: op === "lt" || op === "le" ? 1 : factor, rest: apply(op, ...rests) };
  }

  const limit = LIMITS[precision];
  const scaled = bottomUp<Scaled>((node, args) => {
    if (!node.args.length || !readsState(node)) return plain(node);
    const found = carried(node, args);
    const fits = found && found.factor <= limit && found.factor >= 1 / limit && varies(found.rest);
    return fits ? found : plain(withArgs(node, args.map(whole)));
  });
  const rewritten = <T extends { value: Expr }>(item: T): T => ({
    ...item,
    value: whole(scaled(item.value)),
  });
  const stores = kernel.stores?.map(rewritten);
  const reductions = kernel.reductions?.map(rewritten);
  const other = { ...kernel, stores, reductions };
  // Only the stores count, so that measuring something more does not change a bit of them.
  const [before, after] = [kernel, other].map(({ stores = [] }) =>
    instructionsIn(
      stores.map(({ value }) => value),
      varies,
    ),
  );
  return after < (1 - LEAST_GAIN) * before ? other : kernel;
}
