import type { State } from "@hjkit/contracts";
import { dot, select, type Expr, type Operand } from "@hjkit/expr";

/** The sum of `weights[k] * states[k]`, component by component. */
export const combine = (weights: readonly Operand[], states: readonly State[]): Expr[] =>
  states[0].map((_, c) =>
    dot(
      weights,
      states.map((state) => state[c]),
    ),
  );

/** One of two states. */
export const choose = (test: Operand, yes: State, no: State): Expr[] =>
  yes.map((value, c) => select(test, value, no[c]));
