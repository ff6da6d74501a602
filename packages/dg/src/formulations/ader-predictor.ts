import { add, dot, mul, neg, STATE, stepSize, sub, symbols, type Expr } from "@hjkit/method";
import { exponents } from "../legendre.js";
import { inverse, numberOf } from "../linear.js";
import { atPoint } from "../quadrature.js";
import type { Setting } from "../setting.js";
import { samplingFor, type Functional } from "./ader-nodes.js";

/** For each spatial mode, its coefficients of 1, tau, tau^2, ... up to the total degree. */
export type SpaceTime = readonly (readonly Expr[])[];

/** The time at a share of the step. */
export const timeAt = (tau: number): Expr => add(symbols.time(), mul(tau, stepSize()));
/** For each mode, the weighted sum of its coefficients in time. */
export const combined = (modes: SpaceTime, weight: (power: number) => number): Expr[] =>
  modes.map((terms) =>
    dot(
      terms.map((_, power) => weight(power)),
      terms,
    ),
  );

/**
 * The continuous Galerkin solution of `q' = f` on [0, 1] with the test functions tau to tau^n: for each of q's
 * coefficients of those powers, its weights on f's coefficients of 1 to tau^n.
 */
export function galerkinInTime(n: number): number[][] {
  const powers = Array.from({ length: n }, (_, i) => i + 1);
  const solve = inverse(powers.map((test) => powers.map((j) => j / (test + j))));
  return solve.map((row) =>
    [0, ...powers].map((j) => row.reduce((sum, entry, i) => sum + entry / (powers[i] + j + 1), 0)),
  );
}

/** The solution and H over the step in the current cell, from the cell's own data alone. */
export function predict(setting: Setting): { phi: SpaceTime; h: SpaceTime } {
  const { space } = setting;
  const { degree, basis, elements, axes } = space;
  const sampling = samplingFor(degree, axes.length);
  const room = exponents(degree, axes.length).map((degrees) => degree - degrees.reduce((a, b) => a + b));
  const timeModes = room.flatMap((n, m) => Array.from({ length: n }, (_, i) => ({ m, power: i + 1 })));
  const basisAt = (point: readonly number[]): number[] =>
    basis.map(atPoint(elements.reference, point)).map(numberOf);
  const tauOf = (point: readonly number[]): number => point[axes.length];
  const applied = (functional: Functional, f: (point: readonly number[]) => Expr | number): Expr =>
    add(...functional.map(([weight, point]) => mul(weight, f(point))));

  const toSpace = inverse(
    sampling.space.map((functional) =>
      basis.map((_, m) => numberOf(applied(functional, (point) => basisAt(point)[m]))),
    ),
  );
  const toTime = inverse(
    sampling.time.map((functional) =>
      timeModes.map(({ m, power }) =>
        numberOf(applied(functional, (point) => basisAt(point)[m] * tauOf(point) ** power)),
      ),
    ),
  );

  function hamiltonianAt(phi: SpaceTime, point: readonly number[]): Expr {
    const tau = tauOf(point);
    const then = dot(
      basis,
      combined(phi, (power) => tau ** power),
    );
    return atPoint(elements.reference, point)(setting.hamiltonianOn(then, timeAt(tau)));
  }

  let phi: SpaceTime = basis.map((_, m) => [elements.cell.read(STATE, m)]);
  const samples = sampling.space.map((functional) =>
    applied(functional, (point) => hamiltonianAt(phi, point)),
  );
  const start = toSpace.map((row) => dot(row, samples));
  const sampled = new Set(sampling.space.flat().map(([, point]) => point.join()));
  function atStart(point: readonly number[]): Expr {
    const below = point.with(axes.length, 0);
    return sampled.has(below.join()) ? hamiltonianAt(phi, below) : dot(basisAt(point), start);
  }

  let h: SpaceTime = [];
  for (let turn = 0; turn <= degree; turn++) {
    const changes = sampling.time.map((functional) =>
      applied(functional, (point) => sub(hamiltonianAt(phi, point), atStart(point))),
    );
    const inTime = toTime.map((row) => dot(row, changes));
    h = start.map((value, m) => [value, ...inTime.filter((_, i) => timeModes[i].m === m)]);
    phi = h.map((terms, m) => [
      phi[m][0],
      ...galerkinInTime(room[m]).map((row) => neg(mul(stepSize(), dot(row, terms)))),
    ]);
  }
  return { phi, h };
}
