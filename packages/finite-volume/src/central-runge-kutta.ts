import { add, dot, gaussRule, mul, neg, type Expr } from "@hjkit/method";
import { jetsAtNodes, nodesOf, positionOf, type HalfStep, type TimeAverage } from "./central-nodes.js";
import { continuousRungeKutta4 } from "./continuous-runge-kutta.js";
import { nodeDerivative } from "./node-differences.js";
import { widened, type Stored } from "./workspace.js";

/** Each of the four stages differences H into the next cell. */
const REACH = 4;

function means(half: HalfStep): Stored[] {
  const { equation, block, time, dt } = half;
  const { times, weightsAt } = continuousRungeKutta4();
  const gauss = gaussRule(3);
  const h = add(equation.h.formula, equation.diffusion);
  const unknowns = equation.derivativesIn(h).map(([, orders]) => orders);
  const nodes = nodesOf(half);
  const { zone: first, jets } = jetsAtNodes(half, widened(block, REACH));
  const starts = jets.map((jet) => unknowns.map((orders) => first.store(jet(orders))));
  /** By node and unknown, the stages' rates so far. */
  const kept = starts.map((values) => values.map((): Stored[] => []));
  let values = nodes.map((xi, node) =>
    first.store(equation.at(h, positionOf(half, first, xi), jets[node], time)),
  );

  for (let stage = 1; stage <= times.length; stage++) {
    const zone = first.work.pass(`stage ${stage}`, widened(block, REACH - stage));
    const earlier = values;
    values = nodes.map((xi, node) => {
      const rates = unknowns.map((orders, i) => [
        ...kept[node][i].map((stored) => zone.read(stored)),
        neg(nodeDerivative(half, zone, earlier, { node, orders, weighted: true })),
      ]);
      const hAt = (theta: number, weights: readonly number[]): Expr => {
        const jet = (orders: readonly number[]): Expr => {
          const i = unknowns.indexOf(orders);
          return add(zone.read(starts[node][i]), mul(dt, dot(weights, rates[i])));
        };
        return equation.at(h, positionOf(half, zone, xi), jet, add(time, mul(theta, dt)));
      };
      if (stage === times.length)
        return zone.store(
          dot(
            gauss.weights,
            gauss.points.map(([x]) => hAt(x + 0.5, weightsAt(x + 0.5))),
          ),
        );
      rates.forEach((own, i) => kept[node][i].push(zone.store(own[stage - 1])));
      return zone.store(hAt(times[stage], [...new Array<number>(stage - 1).fill(0), times[stage]]));
    });
  }
  return values;
}

/** The derivatives of phi that H uses are advanced at the nodes by RK4, whose continuous extension gives H at three Gauss times. */
export const byRungeKutta: TimeAverage = { reach: () => REACH, means };
