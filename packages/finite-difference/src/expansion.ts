import {
  InputError,
  secondDerivativesIn,
  seriesField,
  STATE,
  stepSize,
  symbols,
  type Problem,
  type TaylorExpansion,
} from "@hjkit/core";
import {
  bounds,
  constant,
  dependsOn,
  neg,
  postorder,
  taylorSeries,
  variablesOf,
  type Expr,
  type Variable,
} from "@hjkit/expr";
import { load } from "@hjkit/kernel";
import { Central } from "./central.js";
import { ghostsFor } from "./ghosts.js";
import type { Nodes } from "./nodes.js";
import { onFaces } from "./pinned-faces.js";

const GRADIENT = "mean gradient";

/** Near the tip of a cone the higher derivatives of H are unbounded, and the series gives any number at all. */
function refuseCones({ hamiltonian, axes }: Pick<Problem, "hamiltonian" | "axes">): void {
  const usesGradient = dependsOn(...axes.map((_, axis) => symbols.gradient(axis)));
  const anywhere = { lower: constant(-1e6), upper: constant(1e6) };
  for (const { op, args } of postorder([hamiltonian])) {
    const isRoot =
      op === "sqrt" || (op === "pow" && !(args[1].op === "constant" && Number.isInteger(args[1].value)));
    if (!isRoot || !usesGradient(args[0])) continue;
    const { lower } = bounds(
      args[0],
      variablesOf(args[0]).map((v) => [v, anywhere]),
    );
    if (lower.op === "constant" && lower.value > 1e-30) continue;
    const cause =
      "Lax-Wendroff stepping needs the higher derivatives of H, and a root or norm of the gradient has none where it vanishes";
    throw new InputError(`${cause}; use a Runge-Kutta stepper`, { path: ["scheme"] });
  }
}

/**
 * The Lax-Wendroff procedure of Qiu (2007): the series of H in time about the mean reconstructed gradient, with
 * central differences of the earlier terms. Each term carries another factor of dt, and so needs less accuracy.
 */
export function expandInTime(
  problem: Pick<Problem, "hamiltonian" | "axes">,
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
    kept: mean.map((value, component) => ({ field: GRADIENT, component, value })),
    coefficients,
  };
}
