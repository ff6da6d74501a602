import {
  add,
  bounds,
  constant,
  differentiate,
  evaluator,
  mul,
  substitute,
  variable,
  type Expr,
  type Interval,
  type Variable,
} from "@hjkit/expr";
import {
  bottomUp,
  postorder,
  tableOf,
  withArgs,
  withLikelyNumbers,
  withPinnedNumbers,
} from "@hjkit/expr/internal";

// A function of the gradient's direction times its length, such as a p-norm or an anisotropic growth speed, has
// bounded derivatives. They are quotients that are 0/0 at the origin, so interval arithmetic finds no bound.

const DIRECTIONS = 3000;
/** For the extremes that fall between samples. */
const MARGIN = 1.05;
const ROOTS = [2, 3, 5, 7, 11, 13].map(Math.sqrt);

const known = new WeakMap<Expr, Map<number, Interval[] | "bounded" | "unbounded">>();

/** The range of each derivative over all gradients, or undefined if it keeps growing as the samples get finer. */
function sampleSlopes(slopes: readonly Expr[], gradient: readonly Variable[]): Interval[] | undefined {
  const evaluate = evaluator(slopes, gradient);
  const ranges = slopes.map(() => ({ lower: 0, upper: 0 }));
  const largest = (): number => Math.max(...ranges.map(({ lower, upper }) => Math.max(-lower, upper)));
  function sample(count: number, scale: (index: number, axis: number) => number): void {
    for (let i = 1; i <= count; i++)
      evaluate(gradient.map((_, k) => (2 * ((i * ROOTS[k]) % 1) - 1) * scale(i, k))).forEach((slope, k) => {
        ranges[k] = { lower: Math.min(ranges[k].lower, slope), upper: Math.max(ranges[k].upper, slope) };
      });
  }
  sample(DIRECTIONS / 10, () => 1);
  const first = largest();
  // Then more directions, tiny and huge gradients, and gradients that lie almost in a coordinate plane.
  sample(DIRECTIONS, (i) => 1e3 ** ((i % 5) - 2));
  sample(DIRECTIONS / 3, (i, k) => ((i >> k) & 1 ? 1e-9 : 1));
  if (!(largest() <= 1.5 * first)) return undefined;
  return ranges.map(({ lower, upper }) => ({
    lower: constant(MARGIN * lower),
    upper: constant(MARGIN * upper),
  }));
}

function classify(node: Expr, gradient: readonly Variable[]): Interval[] | "bounded" | "unbounded" {
  const slopes = gradient.map((p) => differentiate(node, p));
  const cube = gradient.map((p) => [p, { lower: constant(-1), upper: constant(1) }] as const);
  const isModest = (end: Expr): boolean => end.op === "constant" && Math.abs(end.value) < 1e3;
  const modest = slopes
    .map((slope) => bounds(slope, cube))
    .every(({ lower, upper }) => isModest(lower) && isModest(upper));
  return modest ? "bounded" : (sampleSlopes(slopes, gradient) ?? "unbounded");
}

/** The largest parts of H, in the gradient alone, whose derivatives only sampling can bound; with those bounds. */
function sampledParts(formula: Expr, gradient: readonly Variable[]): Map<Expr, Interval[]> {
  const parts = new Map<Expr, Interval[]>();
  const names = new Set(gradient.map(({ name }) => name));
  const isSingular = ({ op, args }: Expr): boolean =>
    ["div", "atan2", "sqrt", "pow"].includes(op) &&
    !(args[1]?.op === "constant" && (op === "div" || Number.isInteger(args[1].value)));
  const hasSingularity = bottomUp<boolean>((node, args) => isSingular(node) || args.includes(true));
  const usesOthers = bottomUp<boolean>((node, args) =>
    node.op === "variable" ? !names.has(node.name) && !tableOf(node)?.changing : args.includes(true),
  );
  postorder([formula], (node) => {
    if (!hasSingularity(node)) return true;
    if (usesOthers(node)) return false;
    const present = withLikelyNumbers(node);
    const byDimensions = known.get(present) ?? new Map();
    const kind = byDimensions.get(gradient.length) ?? classify(present, gradient);
    known.set(present, byDimensions.set(gradient.length, kind));
    if (Array.isArray(kind)) {
      // The sampled bounds hold for these numbers alone.
      withPinnedNumbers(node);
      parts.set(node, kind);
    }
    return kind !== "unbounded";
  });
  return parts;
}

/** The speed along each axis, with each sampled derivative as a variable, and the box over which those range. */
export function speedsForBounds(
  formula: Expr,
  gradient: readonly Variable[],
): { speed: Expr; box: [Variable, Interval][] }[] {
  const parts = [...sampledParts(formula, gradient)].map(([node, ranges], i) => ({
    node,
    ranges,
    value: variable(`part:${i}`),
    slope: variable(`slope:${i}`),
  }));
  const outer = bottomUp<Expr>(
    (node, args) => parts.find((part) => part.node === node)?.value ?? withArgs(node, args),
  )(formula);
  const through = parts.map(({ value, slope }) => mul(differentiate(outer, value), slope));
  return gradient.map((p, axis) => ({
    speed: substitute(
      add(differentiate(outer, p), ...through),
      parts.map(({ value, node }) => [value, node]),
    ),
    box: parts.map(({ slope, ranges }) => [slope, ranges[axis]]),
  }));
}
