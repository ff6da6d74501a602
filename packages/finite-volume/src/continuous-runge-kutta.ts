/** A Runge-Kutta method in which each stage needs only the one before, with the solution at any time in the step. */
export interface ContinuousRungeKutta {
  /** Stage i is evaluated at `t + times[i] dt`, on `y + times[i] dt K[i - 1]`. */
  readonly times: readonly number[];
  /** The solution at `t + theta dt` is `y + dt` times the sum of these weights times the stages' rates K. */
  weightsAt(theta: number): number[];
}

/** The natural continuous extension of classical RK4 (Zennaro 1986): of third order inside the step, fourth at its end. */
export function continuousRungeKutta4(): ContinuousRungeKutta {
  const times = [0, 1 / 2, 1 / 2, 1];
  const weights = [1 / 6, 1 / 3, 1 / 3, 1 / 6];
  return {
    times,
    weightsAt: (theta) =>
      weights.map((b, i) =>
        i
          ? 4 * (3 * times[i] - 2) * b * theta ** 3 + 3 * (3 - 4 * times[i]) * b * theta ** 2
          : 2 * (1 - 4 * b) * theta ** 3 + 3 * (3 * b - 1) * theta ** 2 + theta,
      ),
  };
}
