import type { Expr } from "@hjkit/expr";
import type { Graph } from "./graph.js";

/** Nodes that are one value at several places along an axis. */
export interface Family {
  readonly members: number[];
  /** The member at the foremost place. */
  leader: number;
  /** How far behind it the hindmost is. A family's arguments lag at least as far as it does. */
  lag: number;
}

/** Rough costs, in instructions. Sums and products are cheaper than one, since many of them fuse. */
const COSTS: Readonly<Record<string, number>> = {
  constant: 0,
  neg: 0,
  variable: 0.5,
  add: 0.7,
  sub: 0.7,
  mul: 0.7,
  pow: 0.7,
  div: 7,
  sqrt: 9,
  abs: 1,
  min: 1,
  max: 1,
  floor: 1,
  lt: 1,
  le: 1,
  eq: 1,
  select: 1,
  rescaler: 1,
  sign: 4,
  unit: 20,
};
const ELEMENTARY = 25;
const LOAD = 0.8;
const STORE = 1.5;
const LOOP = 5;
/** The points in a typical run along an axis. A loop has to start `lag` points before each. */
const RUN = 32;
/** How many nodes the search may visit, which bounds the time that it adds to compiling. */
const EFFORT = 2e6;

/** Some families to keep, those of them that are then read, and the cost of a point. */
interface Choice {
  readonly kept: ReadonlySet<Family>;
  readonly used: ReadonlySet<Family>;
  readonly cost: number;
}

/**
 * Finds families that are cheaper to keep than to compute again, by dropping some for as long as that helps.
 * @param given the nodes that the kernel's own loop can load already.
 */
export function worthKeeping(
  { nodes, argsOf, roots }: Graph,
  familyOf: readonly (Family | undefined)[],
  given: ReadonlySet<Expr>,
): Family[] {
  const families = [...new Set(familyOf)].filter((family) => family !== undefined);
  if (!families.length) return [];
  const lags = [...new Set(families.map(({ lag }) => lag))].sort((a, b) => a - b);
  const costs = nodes.map(({ op }) => COSTS[op] ?? ELEMENTARY);
  const isGiven = nodes.map((node) => given.has(node));
  const seenIn = new Int32Array(nodes.length);
  let walks = 0;
  let visits = 0;

  function keeping(some: readonly Family[]): Choice {
    const kept = new Set(some);
    const used = new Set<Family>();
    visits += some.length;
    function costOfLoop(pending: number[], lag: number): number {
      let cost = 0;
      walks++;
      for (let i = pending.pop(); i !== undefined; i = pending.pop(), visits++) {
        if (seenIn[i] === walks) continue;
        seenIn[i] = walks;
        const family = familyOf[i];
        if (!lag && isGiven[i]) cost += LOAD;
        else if (family && family.lag > lag && kept.has(family)) {
          used.add(family);
          cost += LOAD;
        } else {
          cost += costs[i];
          for (const arg of argsOf[i]) pending.push(arg);
        }
      }
      return cost;
    }
    let cost = costOfLoop([...roots], 0);
    for (const lag of lags) {
      const leaders = [...used].filter((family) => family.lag === lag).map(({ leader }) => leader);
      if (leaders.length)
        cost += (LOOP + STORE * leaders.length + costOfLoop(leaders, lag)) * (1 + lag / RUN);
    }
    return { kept, used, cost };
  }

  const cheaper = (a: Choice, b: Choice): Choice => (b.cost < a.cost ? b : a);
  const without = ({ kept }: Choice, drop: (family: Family) => boolean): Choice =>
    keeping([...kept].filter((family) => !drop(family)));

  function improved(start: Choice): Choice {
    let best = start;
    for (const family of start.used) {
      if (visits > EFFORT) break;
      // Dropping a family lays bare those beneath it, which may be worth no more.
      const bare = (other: Family): boolean => other === family || !best.used.has(other);
      best = [without(best, (other) => other === family), without(best, bare)].reduce(cheaper, best);
    }
    if (best === start)
      for (const lag of lags)
        best = cheaper(
          best,
          without(best, (family) => family.lag === lag),
        );
    return best === start ? best : improved(best);
  }

  // A loop pays only as a whole, so the search starts from each one alone, and from all.
  const starts = [...lags.map((lag) => families.filter((family) => family.lag === lag)), families].map(
    keeping,
  );
  const promising = starts.sort((a, b) => a.cost - b.cost).slice(0, 3);
  return [...promising.map(improved).reduce(cheaper, keeping([])).used];
}
