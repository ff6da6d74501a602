import type { Stage, Step, Update } from "@hjkit/contracts";

/** Row i gives `u[i + 1] = sum of states[k] * u[k] + dt * rates[k] * L(u[k])` over k <= i. */
export interface Row {
  readonly states: readonly number[];
  readonly rates: readonly number[];
}

/** The time at which each u[k] approximates the solution, as a share of the step: the method applied to u' = 1. */
function stageTimes(rows: readonly Row[]): number[] {
  const times = [0];
  for (const { states, rates } of rows)
    times.push(times.reduce((sum, time, k) => sum + (states[k] ?? 0) * time + (rates[k] ?? 0), 0));
  return times;
}

/**
 * Lays a Runge-Kutta method out in as few registers as it needs. No L is stored: a later row that uses one
 * gets it added into a running sum while it is at hand. The step's input, register 0, is never overwritten.
 */
export function scheduleRows(rows: readonly Row[]): Step {
  const times = stageTimes(rows);
  const pending = rows.map(({ states }) => [...states]);
  const stateAt = [0];
  const sumAt = new Map<number, number>();
  let registers = 1;

  const stages = rows.map((_, i): Stage => {
    const written = rows.map((_, j) => j).filter((j) => j === i || (j > i && rows[j].rates[i]));
    const sums = written.map((j) => {
      const terms = stateAt.flatMap((register, k): Update["terms"] =>
        pending[j][k] ? [[register, pending[j][k]]] : [],
      );
      pending[j].fill(0, 0, i + 1);
      return {
        terms: sumAt.has(j) ? [...terms, [sumAt.get(j) as number, 1] as const] : terms,
        rate: rows[j].rates[i] ?? 0,
      };
    });
    // The source is read at its neighbours, so it cannot be a target; any other value is read at the point only.
    const stillNeeded = stateAt.filter((_, k) => k === 0 || k === i || pending.some((row) => row[k]));
    const taken = new Set([
      ...stillNeeded,
      ...[...sumAt].filter(([j]) => j > i).map(([, register]) => register),
    ]);
    const updates = written.map((j, n): Update => {
      let target = j > i ? sumAt.get(j) : undefined;
      for (let register = 1; target === undefined; register++) if (!taken.has(register)) target = register;
      taken.add(target);
      sumAt.set(j, target);
      registers = Math.max(registers, target + 1);
      return { target, ...sums[n] };
    });
    stateAt.push(updates[0].target);
    return { source: stateAt[i], time: times[i], updates };
  });

  const result = stateAt[rows.length];
  return {
    stages,
    next: Array.from({ length: registers }, (_, i) => (i === 0 ? result : i === result ? 0 : i)),
  };
}
