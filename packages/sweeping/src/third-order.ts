import {
  formula,
  load,
  max,
  variable,
  type Call,
  type Expr,
  type Kernel,
  type Machine,
  type Precision,
} from "@hjkit/method";
import type { FirstOrder } from "./first-order.js";
import { along, directionsIn } from "./lattice.js";
import { RECOVERIES, type Recovery } from "./recovery.js";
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
  const tau = load("tau");
  const cost = load("cost");
  const previous = load("spare");
  const epsilon = variable("epsilon");
  const damping = variable("damping");
  const threshold = variable("threshold");
  const anywhere = variable("anywhere");
  const change = formula("if(tau < inf, abs(tau - previous), 0)", { tau, previous, inf: Infinity });
  const jumps = alongAnyAxis("cost", stencils.length, "abs(b - 2*c + d) > (c + threshold) / 2", {
    threshold,
  });
  const kinks = alongAnyAxis("tau", stencils.length, "abs(a - 4*b + 6*c - 4*d + e) > abs(b - 2*c + d) / 2");
  const restless = formula("change >= threshold and cost > 0 and cost < inf and (kinks or anywhere)", {
    change,
    threshold,
    cost,
    kinks,
    anywhere,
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
  const tau = machine.view("tau");
  const cost = machine.view("cost");
  const slack = 2 * longestSpacing(first.grid) * first.meanSlowness;
  for (const [index, time] of seeds) {
    const at = first.lattice.padded(index);
    const held = first.tauOf(index, time);
    const arrival = first.timeAt(machine, index);
    // Next to a jump in the speed, a straight line need not be near the quickest path.
    if (arrival < time - (cost[at] < 0 && time > first.origin + slack ? 0 : slack) || arrival === Infinity)
      continue;
    [tau[at], cost[at]] = [held, Infinity];
  }
}

/** The kernels of `thirdOrderKernels`, bound to a machine, with their parameters and results by name. */
class Passes {
  readonly directions: number;
  private readonly sweeps: readonly Call[];
  private readonly comparison: Call;
  private readonly marking: Call;

  constructor(
    private readonly machine: Machine,
    dimensions: number,
  ) {
    this.sweeps = directionsIn(dimensions).map((_, i) => machine.bind(`weno ${i}`));
    this.directions = this.sweeps.length;
    this.comparison = machine.bind("compare");
    this.marking = machine.bind("mark restless");
  }

  /** Keeps the nodes at a jump in the speed at first order. A slowness well below `threshold` shows none. */
  markJumps(threshold: number): void {
    this.machine.bind("mark jumps")([threshold]);
    this.machine.view("cost").set(this.machine.view("spare"));
  }

  /** Takes nodes back to first order, and counts them. */
  markRestless({ share, where }: NonNullable<Recovery["fallback"]>, largestChange: number): number {
    const [count] = this.marking([share && share * largestChange, Number(where === "anywhere")]);
    return count;
  }

  sweep(turn: number, epsilon: number, { damping }: Recovery): void {
    this.sweeps[turn % this.directions]([epsilon, damping]);
  }

  /** Keeps the times for `compare`. */
  remember(): void {
    this.machine.view("spare").set(this.machine.view("tau"));
  }

  compare(): { totalChange: number; largestChange: number; totalTime: number } {
    const [totalChange, largestChange, totalTime] = this.comparison();
    return { totalChange, largestChange, totalTime };
  }
}

/**
 * Sweeps until the mean change in a sweep is below the tolerance, and yields after each sweep.
 * Nodes at a jump in the speed stay at first order. Each time that the changes stop falling, the next of
 * `RECOVERIES` takes over.
 */
export function* refine(
  machine: Machine,
  first: FirstOrder,
  seeds: Seeds,
  settings: WenoSettings,
  precision: Precision,
): Generator<Loop> {
  const { shape, size } = first.grid;
  const passes = new Passes(machine, shape.length);
  // Where the slowness tends to 0, as at a summit, it changes by much of itself without a jump.
  passes.markJumps(first.isFactored ? 0 : first.meanSlowness / 4);
  holdSeeds(machine, first, seeds);

  const mean = passes.compare().totalTime / size;
  const scale = settings.scale || mean;
  const goal = Math.max(settings.tolerance * scale, ROUNDING[precision] * mean);
  const harmlessRipple = mean * Math.max(0.01 / Math.max(...shape) ** 3, 30 * ROUNDING[precision]);
  const patience = 12 + Math.max(...shape) / 8;
  const loop = { name: "third order", inRound: 0, turn: 0, best: Infinity, waited: 0, stalls: 0, lowered: 0 };
  for (;;) {
    // A round is a sweep in each direction and the first again. Its change is that of the last one alone, since
    // changes that each sweep undoes would cancel over the round. The last direction moves on by one each time.
    for (loop.inRound = 0; loop.inRound <= passes.directions; loop.inRound++) {
      if (loop.inRound === passes.directions) passes.remember();
      passes.sweep(loop.turn++, settings.epsilon * scale ** 2, RECOVERIES[loop.stalls]);
      yield loop;
    }
    const { totalChange, largestChange } = passes.compare();
    // The mean alone would overlook a few slow nodes on a large grid.
    if (totalChange / size <= goal && largestChange <= 100 * goal) break;
    if (totalChange < loop.best / 2) {
      loop.best = totalChange;
      loop.waited = 0;
    }
    // A few nodes at a kink that keep swinging are soon told from an error that is still crossing the grid.
    const swinging = !loop.stalls && totalChange < largestChange * Math.sqrt(size);
    if (++loop.waited < (swinging ? 4 : patience)) continue;
    if (loop.stalls && largestChange < harmlessRipple) break;
    const recovery = RECOVERIES.at(++loop.stalls);
    if (!recovery) {
      first.warnings.push(
        `the sweeps have not settled: times still change by ${(largestChange / mean).toPrecision(2)} of their size`,
      );
      break;
    }
    if (recovery.fallback) loop.lowered += passes.markRestless(recovery.fallback, largestChange);
    loop.best = Infinity;
    loop.waited = 0;
  }
  if (loop.lowered > size / 100)
    first.warnings.push(
      `the medium is rough for this grid, so ${loop.lowered} of ${size} nodes fell back to first order`,
    );
}
