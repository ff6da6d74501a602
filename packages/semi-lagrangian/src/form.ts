import { add, dependsOn, differentiate, evaluator, formula, InputError } from "@hjkit/method";
import { isConvexOrConcaveProblem, postorder, substitute, symbols, variable } from "@hjkit/method";
import type { Expr, HamiltonJacobiProblem } from "@hjkit/method";
import { sampleGradient, samplesOf } from "./samples.js";

/** What the formula of H shows, and so how much searching a step needs. */
export interface Form {
  /** 1 where H is convex and the step takes a minimum; -1 where it is concave and takes a maximum. */
  readonly sense: 1 | -1;
  /** In the gradient. There is then one characteristic through each point. */
  readonly isAffine: boolean;
  /** In the gradient. H then has no corners. */
  readonly isPolynomial: boolean;
  readonly isAffineInPhi: boolean;
  readonly usesPosition: boolean;
  readonly mayJumpInSpace: boolean;
}

const JUMPS = ["lt", "le", "eq", "sign", "floor"];

function isPolynomialOperation(node: Expr): boolean {
  if (node.op !== "pow") return ["variable", "add", "sub", "mul", "div", "neg"].includes(node.op);
  const exponent = node.args[1];
  return exponent.op === "constant" && Number.isInteger(exponent.value);
}

/** Reads the form of H. @throws InputError unless it is convex throughout or concave throughout. */
export function formOf(name: string, problem: HamiltonJacobiProblem): Form {
  const { hamiltonian, axes, key = "hamiltonian" } = problem;
  const refusal = (need: string): InputError => new InputError(`${name} needs ${need}`, { path: [key] });
  const p = axes.map((_, axis) => symbols.gradient(axis));
  const usesGradient = dependsOn(...p);
  const usesPhi = dependsOn(symbols.phi());
  const usesPosition = dependsOn(...axes.map((_, axis) => symbols.position(axis)));
  const velocity = p.map((slope) => differentiate(hamiltonian, slope));
  const nodes = postorder([hamiltonian]);
  const isAffine = !velocity.some(usesGradient);

  if (velocity.some(usesPhi)) throw refusal("speeds that do not depend on phi");
  if (nodes.some((node) => JUMPS.includes(node.op) && usesPhi(node)))
    throw refusal("an H without tests or jumps in phi");
  if (!isAffine && !isConvexOrConcaveProblem(problem))
    throw refusal("an H whose form shows that it is convex or concave in the gradient");
  const senses = isAffine ? [] : sensesOf(problem);
  if (senses.length > 1)
    throw refusal("an H that is convex throughout or concave throughout; this one turns");
  if (!isAffine && !senses.length)
    throw refusal("to know whether H is convex or concave, and no sample shows it");

  return {
    sense: senses[0] ?? 1,
    isAffine,
    isPolynomial: nodes.filter(usesGradient).every(isPolynomialOperation),
    isAffineInPhi: !usesPhi(differentiate(hamiltonian, symbols.phi())),
    usesPosition: usesPosition(hamiltonian),
    mayJumpInSpace: nodes.some((node) => JUMPS.includes(node.op) && usesPosition(node)),
  };
}

/** The signs of (H_p(q) - H_p(-q)) . q, over samples of place, time and the size and direction of q. */
function sensesOf(problem: HamiltonJacobiProblem): (1 | -1)[] {
  const { hamiltonian, axes } = problem;
  const q = axes.map((_, axis) => variable(`probe ${axis}`));
  const velocityAt = (momentum: readonly Expr[]): Expr[] =>
    axes.map((_, axis) =>
      substitute(
        differentiate(hamiltonian, symbols.gradient(axis)),
        momentum.map((value, k) => [symbols.gradient(k), value] as const),
      ),
    );
  const ends = { ahead: velocityAt(q), behind: velocityAt(formula("-q", { q })), q };
  const outputs = [
    formula("(ahead - behind) * q", ends),
    formula("(abs(ahead) + abs(behind)) * abs(q)", ends),
  ].map((terms) => add(...terms));
  const place = axes.map((_, axis) => symbols.position(axis));
  const evaluate = evaluator(outputs, [...place, symbols.time(), ...q]);
  const senses = new Set<1 | -1>();
  samplesOf(problem, 8192).forEach((sample, i) => {
    const [bend, scale] = evaluate([...sample, ...sampleGradient(i, axes.length)]);
    if (Math.abs(bend) > 1e-9 * scale || Math.abs(bend) === Infinity) senses.add(bend > 0 ? 1 : -1);
  });
  return [...senses];
}
