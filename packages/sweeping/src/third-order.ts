import {
  formula,
  load,
  max,
  variable,
  type Expr,
  type Kernel,
  type Machine,
  type Precision,
} from "@hjkit/method";
import type { FirstOrder } from "./first-order.js";
import { along, directionsIn } from "./lattice.js";
import { longestSpacing, type Seeds } from "./seeds.js";
import type { Loop } from "./sweeps.js";
import { wenoUpdate } from "./updates.js";

export interface WenoSettings {
  readonly epsilon: number;
  readonly tolerance: number;
  /** 0: the mean of the first-order solution. */
  readonly scale: number;
}

const ROUNDING = { f64: 1e-15, f32: 6e-8 };
/** After this many stalls, every node is taken back to first order, for which sweeps always converge. */
const LAST_STALL = 7;

/** Whether, along some axis, a test holds of a field's five values around the node. */
const alongAnyAxis = (field: string, dimensions: number, test: string, names = {}): Expr =>
  max(
    ...Array.from({ length: dimensions }, (_, axis) => {
      const [a, b, c, d, e] = [-2, -1, 0, 1, 2].map((steps) => along(field, axis, steps));
      return formula(test, { ...names, a, b, c, d, e });
    }),
  );

/** The kernels that take a first-order solution to third order. */
export function thirdOrderKernels({ lattice, arrays, stencils }: FirstOrder): Record<string, Kernel> {
  const [tau, cost, previous] = ["tau", "cost", "spare"].map((field) => load(field));
  const [epsilon, damping, threshold, anywhere] = ["epsilon", "damping", "threshold", "anywhere"].map(
    (name) => variable(name),
  );
  const change = formula("if(tau < inf, abs(tau - previous), 0)", { tau, previous, inf: Infinity });
  const jumps = alongAnyAxis("cost", stencils.length, "abs(b - 2*c + d) > (c + threshold) / 2", {
    threshold,
  });
  const kinks = alongAnyAxis("tau", stencils.length, "abs(a - 4*b + 6*c - 4*d + e) > abs(b - 2*c + d) / 2");
  const restless = formula("change >= threshold and cost > 0 and cost < inf and (kinks or anywhere)", {
    ...{ change, threshold, cost, kinks, anywhere },
    inf: Infinity,
  });
  const stores = [{ field: "tau", value: wenoUpdate(stencils, cost, epsilon, damping) }];
  const sweeps = directionsIn(stencils.length).map((sweep, i) => [
    `weno ${i}`,
    lattice.kernel(arrays, { sweep, parameters: [epsilon, damping], stores }),
  ]);
  return {
    ...Object.fromEntries(sweeps),
    "mark jumps": lattice.kernel(arrays, {
      parameters: [threshold],
      stores: [{ field: "spare", value: formula("if(jumps, -cost, cost)", { jumps, cost }) }],
    }),
    "mark restless": lattice.kernel(arrays, {
      parameters: [threshold, anywhere],
      stores: [{ field: "cost", value: formula("if(restless, -cost, cost)", { restless, cost }) }],
      reductions: [{ op: "sum", value: restless }],
    }),
    compare: lattice.kernel(arrays, {
      reductions: [
        { op: "sum", value: change },
        { op: "max", value: change },
        { op: "sum", value: formula("if(tau < inf, abs(tau), 0)", { tau, inf: Infinity }) },
      ],
    }),
  };
}

/** Holds the seeds at their times, but not those that an earlier wave has overtaken. */
function holdSeeds(machine: Machine, first: FirstOrder, seeds: Seeds): void {
  const [tau, cost] = [machine.view("tau"), machine.view("cost")];
  const slack = 2 * longestSpacing(first.grid) * first.meanSlowness;
  for (const [index, time] of seeds) {
    const [at, held] = [first.lattice.padded(index), first.tauOf(index, time)];
    const arrival = first.timeAt(machine, index);
    // Next to a jump in the speed, a straight line need not be near the quickest path.
    if (arrival < time - (cost[at] < 0 && time > first.origin + slack ? 0 : slack) || arrival === Infinity)
      continue;
    [tau[at], cost[at]] = [held, Infinity];
  }
}

/**
 * Sweeps until the mean change in a sweep is below the tolerance, and yields after each sweep.
 * Nodes at a jump in the speed stay at first order. If the changes stop falling, the updates are damped; if that
 * does not help, the most restless nodes fall back to first order too.
 */
export function* refine(
  machine: Machine,
  first: FirstOrder,
  seeds: Seeds,
  settings: WenoSettings,
  precision: Precision,
): Generator<Loop> {
  const { shape, size } = first.grid;
  const [tau, cost, previous] = ["tau", "cost", "spare"].map((array) => machine.view(array));
  const [compare, markRestless] = [machine.bind("compare"), machine.bind("mark restless")];
  const sweeps = directionsIn(shape.length).map((_, i) => machine.bind(`weno ${i}`));
  // Where the slowness tends to 0, as at a summit, it changes by much of itself without a jump.
  machine.bind("mark jumps")([first.isFactored ? 0 : first.meanSlowness / 4]);
  cost.set(previous);
  holdSeeds(machine, first, seeds);

  const mean = compare()[2] / size;
  const scale = settings.scale || mean;
  const goal = Math.max(settings.tolerance * scale, ROUNDING[precision] * mean);
  const patience = 12 + Math.max(...shape) / 8;
  const loop = { name: "third order", inRound: 0, turn: 0, best: Infinity, waited: 0, stalls: 0, lowered: 0 };
  for (;;) {
    // A round is a sweep in each direction and the first again. Its change is that of the last one alone, since
    // changes that each sweep undoes would cancel over the round. The last direction moves on by one each time.
    for (loop.inRound = 0; loop.inRound <= sweeps.length; loop.inRound++) {
      if (loop.inRound === sweeps.length) previous.set(tau);
      sweeps[loop.turn++ % sweeps.length]([settings.epsilon * scale ** 2, loop.stalls ? 0.5 : 1]);
      yield loop;
    }
    const [total, largest] = compare();
    // The mean alone would overlook a few slow nodes on a large grid.
    if (total / size <= goal && largest <= 100 * goal) break;
    if (total < loop.best / 2) [loop.best, loop.waited] = [total, 0];
    // A few nodes at a kink that keep swinging are soon told from an error that is still crossing the grid.
    const swinging = !loop.stalls && total < largest * Math.sqrt(size);
    if (++loop.waited < (swinging ? 4 : patience)) continue;
    // A ripple far below the scheme's error is left alone.
    if (loop.stalls && largest < mean * Math.max(0.01 / Math.max(...shape) ** 3, 30 * ROUNDING[precision]))
      break;
    if (++loop.stalls > LAST_STALL) {
      first.warnings.push(
        `the sweeps have not settled: times still change by ${(largest / mean).toPrecision(2)} of their size`,
      );
      break;
    }
    if (loop.stalls > 1)
      loop.lowered += markRestless([
        loop.stalls < LAST_STALL ? largest / 8 ** (loop.stalls - 1) : 0,
        Number(loop.stalls > 3),
      ])[0];
    [loop.best, loop.waited] = [Infinity, 0];
  }
  if (loop.lowered > size / 100)
    first.warnings.push(
      `the medium is rough for this grid, so ${loop.lowered} of ${size} nodes fell back to first order`,
    );
}
