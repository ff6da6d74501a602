import {
  load,
  neg,
  refuseCones,
  secondDerivativesIn,
  seriesField,
  STATE,
  stepSize,
  storesOf,
  symbols,
  taylorSeries,
  type Expr,
  type HamiltonJacobiProblem,
  type TaylorExpansion,
  type Variable,
} from "@hjkit/method";
import { Central } from "./central.js";
import { ghostsFor } from "./ghosts.js";
import type { Nodes } from "./nodes.js";
import { onFaces } from "./pinned-faces.js";

const GRADIENT = "mean gradient";

/**
 * The Lax-Wendroff procedure of Qiu (2007): the series of H in time about the mean reconstructed gradient, with
 * central differences of the earlier terms. Each term carries another factor of dt, and so needs less accuracy.
 */
export function expandInTime(
  problem: Pick<HamiltonJacobiProblem, "hamiltonian" | "axes">,
  nodes: Nodes,
  mean: readonly Expr[],
  orders: { space: number; time: number },
): TaylorExpansion {
  refuseCones(problem);
  const degrees = Array.from({ length: orders.time - 1 }, (_, i) => i + 1);
  const reachFor = (degree: number): number =>
    Math.max(1, Math.ceil((Math.min(orders.space, 5) - degree) / 2));
  const terms = degrees.map((k) => new Central(nodes, seriesField(k), reachFor(k)));
  const time: [Variable, Expr[]] = [symbols.time(), [symbols.time(), stepSize()]];
  const series: [Variable, Expr[]][] = [
    time,
    [load(STATE), [load(STATE), ...degrees.map((k) => load(seriesField(k)))]],
    ...mean.map((_, axis): [Variable, Expr[]] => [
      symbols.gradient(axis),
      [load(GRADIENT, [], axis), ...terms.map((term) => term.first(axis))],
    ]),
    ...secondDerivativesIn(problem).map(([a, b]): [Variable, Expr[]] => [
      symbols.second(a, b),
      [new Central(nodes, STATE, reachFor(1)), ...terms].map((term) => term.second(a, b)),
    ]),
  ];
  const rate = taylorSeries(neg(problem.hamiltonian), series, orders.time - 1);
  const coefficients = degrees.map((k) => [
    onFaces(rate[k], nodes, (change) => taylorSeries(change, [time], k)[k]),
  ]);
  const { shape } = nodes.grid;
  const seriesFields = Object.fromEntries(
    degrees.map((k) => [seriesField(k), { shape, ghosts: ghostsFor(nodes, k) }]),
  );
  return {
    fields: { ...nodes.fields, ...seriesFields, [GRADIENT]: { shape, components: mean.length } },
    kept: storesOf(GRADIENT, mean),
    coefficients,
  };
}
