import { InputError, symbols, type ConservationProblem, type Law } from "@hjkit/contracts";
import { evaluator } from "@hjkit/expr";
import { atStart } from "./law.js";

/**
 * The sign that each component takes in a mirror across an axis: the fewest reversals under which the law is its own
 * mirror image. They are found by trial, on states near the initial ones.
 */
export function mirrorSigns(problem: ConservationProblem, law: Law, axis: number): number[] {
  const { size } = law;
  const components = Array.from({ length: size }, (_, c) => c);
  // A viscous gas sticks to the wall.
  if (law.gamma)
    return components.map((c) => ((law.diffusion ? c > 0 && c < size - 1 : c === axis + 1) ? -1 : 1));

  const state = components.map((c) => symbols.unknown(c));
  const inputs = [...problem.axes.map((_, k) => symbols.position(k)), symbols.time(), ...state];
  const flux = evaluator(law.flux(axis, state), inputs);
  const samples = atStart(problem, law, (initial) => initial).map(({ point, values }, i) => ({
    place: [...point, 0],
    values: values.map((value, c) => value + (Math.abs(value) || 1) * (0.05 + ((0.37 * (i + 7 * c)) % 0.2))),
  }));
  const isSymmetry = (signs: readonly number[]): boolean =>
    samples.every(({ place, values }) => {
      const before = [...flux([...place, ...values])];
      const after = flux([...place, ...values.map((value, c) => value * signs[c])]);
      return before.every(
        (f, c) => !Number.isFinite(f) || Math.abs(after[c] + signs[c] * f) <= 1e-10 * Math.abs(f),
      );
    });
  const reversals = (signs: readonly number[]): number => signs.filter((sign) => sign < 0).length;
  const found = Array.from({ length: 2 ** size }, (_, bits) =>
    components.map((c) => ((bits >> c) & 1 ? -1 : 1)),
  )
    .sort((a, b) => reversals(a) - reversals(b))
    .find(isSymmetry);
  if (found) return found;
  const { name } = problem.axes[axis];
  throw new InputError(
    `a wall reflects waves, and this flux has no mirror image along ${name}; use outflow, a value or a slope`,
    { path: ["boundary", name] },
  );
}
