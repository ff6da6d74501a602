import {
  abs,
  add,
  conesOf,
  differentiate,
  div,
  lt,
  meansOverStep,
  min,
  mul,
  neg,
  pow,
  secondDerivativesIn,
  select,
  stepSize,
  substitute,
  symbols,
  taylorSeries,
  variable,
  type Expr,
  type Variable,
} from "@hjkit/method";
import { jetsAtNodes, nodesOf, positionOf, type HalfStep, type TimeAverage } from "./central-nodes.js";
import type { Equation } from "./equation.js";
import { tuples } from "./moments.js";
import { nodeDerivative } from "./node-differences.js";
import { widened, type Stored } from "./workspace.js";

const ORDER = 3;
const FACTORIALS = [1, 1, 2, 6];

/**
 * The mean of H over a step, from the means of its series' terms. Near the tip of a cone the series diverges, and
 * H keeps its first value there.
 */
function summed({ problem }: Equation, h: Expr, means: (f: Expr) => Expr[]): Expr {
  const converges = conesOf(problem).map((radicand) => {
    const [first, ...later] = means(radicand);
    return lt(add(...later.map((term, k) => mul(k + 2, abs(term)))), first);
  });
  return select(min(1, ...converges), add(...means(h)), means(h)[0]);
}

/** The equation turns each time derivative into derivatives in space at the same node. */
function fromSpaceDerivatives(half: HalfStep): Stored[] {
  const { equation, time, dt } = half;
  const xi = equation.problem.axes.map((_, axis) => variable(`xi:${axis}`));
  const terms = tuples([0, 1, 2, 3], xi.length)
    .filter((orders) => orders.reduce((a, b) => a + b) <= ORDER)
    .map((orders) =>
      mul(equation.derivative(orders), ...orders.map((n, k) => div(pow(xi[k], n), FACTORIALS[n]))),
    );
  const means = meansOverStep(
    equation.problem,
    add(...terms),
    (f, axis) => differentiate(f, xi[axis]),
    ORDER,
  );
  const mean = substitute(summed(equation, equation.h.formula, means), [
    ...xi.map((x) => [x, 0] as const),
    [stepSize(), dt],
  ]);
  const { zone, jets } = jetsAtNodes(half, half.block);
  return nodesOf(half).map((node, i) =>
    zone.store(equation.at(mean, positionOf(half, zone, node), jets[i], time)),
  );
}

/** With second derivatives in H that would need sixth ones, so each term is differenced over the nodes for the next (the paper's Appendix A). */
function fromDifferences(half: HalfStep): Stored[] {
  const { equation, block, time, dt } = half;
  const h = add(equation.h.formula, equation.diffusion);
  const derivatives = equation.derivativesIn(h);
  const nodes = nodesOf(half);
  const { zone: first, jets } = jetsAtNodes(half, widened(block, ORDER - 1));
  /** By node and derivative, the coefficients of (time / dt)^k so far. */
  const known = jets.map((jet) => derivatives.map(([, orders]) => [first.store(jet(orders))]));
  let terms = nodes.map((xi, node) =>
    first.store(equation.at(h, positionOf(half, first, xi), jets[node], time)),
  );

  for (let k = 1; k < ORDER; k++) {
    const zone = first.work.pass(`term ${k}`, widened(block, ORDER - 1 - k));
    const earlier = terms;
    terms = nodes.map((xi, node) => {
      const series = derivatives.map(([symbol, orders], i): [Variable, Expr[]] => {
        const next = mul(div(neg(dt), k), nodeDerivative(half, zone, earlier, { node, orders }));
        const coefficients = [...known[node][i].map((stored) => zone.read(stored)), next];
        if (k < ORDER - 1) known[node][i].push(zone.store(next));
        return [symbol, coefficients];
      });
      series.push(
        [symbols.time(), [time, dt]],
        ...positionOf(half, zone, xi).map((x, axis): [Variable, Expr[]] => [symbols.position(axis), [x]]),
      );
      const means = (f: Expr): Expr[] => taylorSeries(f, series, k).map((term, j) => div(term, j + 1));
      return zone.store(k < ORDER - 1 ? mul(k + 1, means(h)[k]) : summed(equation, h, means));
    });
  }
  return terms;
}

const diffuses = ({ problem }: Equation): boolean => secondDerivativesIn(problem).length > 0;

/** The Taylor series of H in time, to third order. */
export const byLaxWendroff: TimeAverage = {
  reach: (equation) => (diffuses(equation) ? ORDER - 1 : 0),
  means: (half) => (diffuses(half.equation) ? fromDifferences(half) : fromSpaceDerivatives(half)),
};
