import { InputError, symbols, type ConservationProblem, type HamiltonJacobiProblem } from "@hjkit/contracts";
import { brief } from "@hjkit/contracts/internal";
import { dependsOn, evaluator, type Expr } from "@hjkit/expr";
import { postorder, tableOf } from "@hjkit/expr/internal";
import { initialAt, hamiltonianAt } from "./evaluators.js";
import { initialSamples } from "./forecast.js";
import { hamiltonianOf } from "./hamiltonian.js";
import { probesOf } from "./probes.js";
import { remembered } from "./remembered.js";

const PIECES = 32;
const LINES = 4;

/** Halves an interval towards its larger change. Gives the place if a change is left when it cannot be halved further. */
function jumpIn(f: (p: number) => number, lower: number, upper: number, scale: number): number | undefined {
  let left = f(lower);
  let right = f(upper);
  for (let turn = 0; turn < 48; turn++) {
    const middle = (lower + upper) / 2;
    const value = f(middle);
    if (Math.abs(value - left) > Math.abs(right - value)) [upper, right] = [middle, value];
    else [lower, left] = [middle, value];
  }
  return Math.abs(right - left) > 1e-3 * scale ? lower : undefined;
}

/** Whether a formula has an operation that can jump with what `varies`. */
export function mayJump(formula: Expr, varies: (node: Expr) => boolean): boolean {
  const nodes = postorder([formula]).filter(varies);
  const lookups = nodes.filter(({ op }) => op === "lookup");
  if (lookups.some(({ args }) => !tableOf(args[0])?.isJoined)) return true;
  const inIndices = new Set(postorder(lookups));
  return nodes.some((node) => ["sign", "floor", "lt", "le", "eq"].includes(node.op) && !inIndices.has(node));
}

/** Where a function jumps in a range, as text. */
function jumpOf(f: (p: number) => number, lower: number, upper: number): string | undefined {
  const ends = Array.from({ length: PIECES + 1 }, (_, i) => lower + ((upper - lower) * i) / PIECES);
  const scale = Math.max(...ends.map(f)) - Math.min(...ends.map(f));
  const at = ends
    .slice(1)
    .map((end, k) => jumpIn(f, ends[k], end, scale))
    .find((place) => place !== undefined);
  if (at === undefined || !(scale > 1e-9 * Math.abs(f(lower)))) return undefined;
  return brief(Math.abs(at) < 1e-12 * (upper - lower) ? 0 : at);
}

const mayJumpInGradient = remembered(
  ({ hamiltonian }: HamiltonJacobiProblem) => hamiltonian,
  (problem) => {
    const { formula, gradient } = hamiltonianOf(problem);
    return mayJump(formula, dependsOn(...gradient));
  },
);

/**
 * Refuses an H that jumps within the range of the initial gradients. Its derivative is zero on both sides
 * of the jump, so the schemes would see no speed there and return a plausible, meaningless result.
 */
export function refuseJumpsOfH(problem: HamiltonJacobiProblem): void {
  if (!mayJumpInGradient(problem)) return;
  const evaluate = hamiltonianAt(problem);
  const { probes, starts, range } = initialSamples(problem);
  range.forEach(([lower, upper], axis) => {
    for (let i = 1; i <= LINES; i++) {
      const at = jumpOf((p) => evaluate([...probes[i], 0, ...starts[i].with(axis + 1, p)])[0], lower, upper);
      if (at === undefined) continue;
      const place = `phi_${problem.axes[axis].name} = ${at}`;
      throw new InputError(`H must be continuous in the gradient, and jumps at ${place}`, {
        path: ["hamiltonian"],
      });
    }
  });
}

/** The same for a scalar flux. */
export function refuseJumpsOfFlux(problem: ConservationProblem): void {
  const { law, axes, initial, unknowns } = problem;
  if (law.kind !== "formulas" || unknowns.length > 1) return;
  const position = axes.map((_, k) => symbols.position(k));
  const probes = probesOf(problem);
  const start = evaluator(initial, position);
  const values = probes.map((point) => start(point)[0]).filter(Number.isFinite);
  law.flux.forEach(([flux], axis) => {
    if (!mayJump(flux, dependsOn(symbols.unknown(0)))) return;
    const evaluate = evaluator([flux], [...position, symbols.time(), symbols.unknown(0)]);
    for (const point of probes.slice(1, 1 + LINES)) {
      const at = jumpOf((u) => evaluate([...point, 0, u])[0], Math.min(...values), Math.max(...values));
      if (at === undefined) continue;
      throw new InputError(`a flux must be continuous in ${unknowns[0]}, and this jumps at ${at}`, {
        path: ["flux", axes[axis].name],
      });
    }
  });
}

/** Whether the initial phi jumps, along any of a few lines through the domain. */
export function startsWithJump(problem: HamiltonJacobiProblem): boolean {
  const { axes, initial, initialValues } = problem;
  const position = axes.map((_, k) => symbols.position(k));
  if (initialValues || !mayJump(initial, dependsOn(...position))) return false;
  const evaluate = initialAt(problem);
  const [{ lower, upper }] = axes;
  return probesOf(problem).some(
    (point) => jumpOf((x) => evaluate(point.with(0, x))[0], lower, upper) !== undefined,
  );
}
