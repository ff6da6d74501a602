import type { Reconstruction, Scheme } from "@hjkit/contracts";
import { formula, type Expr } from "@hjkit/expr";
import { finiteDifference } from "@hjkit/finite-difference";
import { localLaxFriedrichs } from "@hjkit/hamiltonians";
import { sspRungeKutta } from "@hjkit/time-stepping";

/** Van Leer's limiter: the harmonic mean of two bends, or nothing where they disagree. */
const limited = (a: Expr, b: Expr): Expr => formula("if(a*b > 0, 2*a*b / (a + b), 0)", { a, b });

/** One-sided slopes of second order. */
export const reconstruction: Reconstruction = {
  kind: "reconstruction",
  name: "template-slopes",
  order: 2,
  slopes({ value, spacing: h }) {
    const bend = (i: number): Expr =>
      formula("a - 2*b + c", { a: value(i - 1), b: value(i), c: value(i + 1) });
    const near = { left: value(-1), here: value(0), right: value(1), h };
    return {
      minus: formula("(here - left + bend/2) / h", { ...near, bend: limited(bend(-1), bend(0)) }),
      plus: formula("(right - here - bend/2) / h", { ...near, bend: limited(bend(0), bend(1)) }),
    };
  },
};

/** The reconstruction with a numerical Hamiltonian and a stepper that suit it. */
export const scheme: Scheme = {
  ...finiteDifference({ reconstruction, hamiltonian: localLaxFriedrichs(), stepper: sspRungeKutta(2) }),
  name: "template",
};
