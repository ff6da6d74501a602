import {
  brief,
  dependsOn,
  differentiate,
  evaluator,
  hamiltonianOf,
  isOpen,
  probesOf,
  sidesOf,
  substitute,
  symbols,
  type HamiltonJacobiProblem,
} from "@hjkit/method";

/** To the gradient's equation a standing kink is steady anywhere. Only the values on its two sides say where it belongs. */
export function doubtsOnSteadyKinks(problem: HamiltonJacobiProblem, scheme: string): string[] {
  const isHeld = sidesOf(problem).some(({ kind }) => kind === "value");
  if (problem.exact || problem.time < Infinity || !isHeld) return [];
  return [
    `${scheme} advances the gradient, so in a steady state a kink can stand in the wrong place; compare with the default scheme`,
  ];
}

/** A speed into the domain counts from this share of the greatest speed on the side. */
const LEAST_INWARD = 1e-3;

/**
 * Where waves enter through an open side, a scheme for phi itself continues the last cell's polynomial ever further.
 * That is exact only for a line that stays one. The waves are those of the initial data, under H at three times.
 */
export function doubtsOnOpenSides(problem: HamiltonJacobiProblem, scheme: string): string[] {
  const { axes, initial, hamiltonian, time, exact } = problem;
  if (exact || !time) return [];
  const position = axes.map((_, axis) => symbols.position(axis));
  const gradient = position.map((x) => differentiate(initial, x));
  const h = hamiltonianOf({ axes, hamiltonian: substitute(hamiltonian, [[symbols.phi(), initial]]) });
  const evaluate = evaluator(
    [differentiate(gradient[0], position[0]), ...axes.map((_, axis) => h.speedAt(axis, gradient))],
    [symbols.time(), ...position],
  );
  const keepsLines = axes.length === 1 && !dependsOn(symbols.phi(), ...position)(hamiltonian);
  const times = time < Infinity ? [0, time / 2, time] : [0];

  function letsWavesIn(axis: number, at: number, inwards: number): boolean {
    const samples = probesOf(problem)
      .flatMap((point) => times.map((t) => [...evaluate([t, ...point.with(axis, at)])]))
      .filter((values) => values.every(Number.isFinite));
    const fastest = Math.max(...samples.map(([, ...speeds]) => Math.hypot(...speeds)));
    return samples.some(
      ([bend, ...speeds]) => inwards * speeds[axis] > LEAST_INWARD * fastest && (bend || !keepsLines),
    );
  }

  const sides = axes.flatMap(({ name, boundary, lower, upper }, axis) =>
    [lower, upper]
      .filter(
        (at, end) => boundary !== "periodic" && isOpen(boundary[end]) && letsWavesIn(axis, at, 1 - 2 * end),
      )
      .map((at) => `${name} = ${brief(at)}`),
  );
  if (!sides.length) return [];
  return [
    `waves enter through the open boundary at ${sides.join(", ")}, where the error of ${scheme} can grow ` +
      "without bound; give a value or a slope there, or use the default scheme",
  ];
}
