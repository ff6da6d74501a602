import type { Expr } from "@hjkit/expr";
import { leafOf } from "../../kernel.js";
import type { Graph } from "./graph.js";

// A processor looks only so far ahead. If a point's work is one long chain, the next point cannot start until the
// chain is nearly through, and most units idle. Several loops with a short chain each are then faster than one,
// though a few values go through memory between them.

/** Rough latencies, in cycles. */
const LATENCIES: Readonly<Record<string, number>> = {
  constant: 0,
  variable: 0,
  neg: 0,
  add: 2,
  sub: 2,
  mul: 3,
  pow: 3,
  div: 14,
  sqrt: 20,
  unit: 40,
  sign: 6,
  abs: 1,
  min: 2,
  max: 2,
  floor: 4,
  lt: 3,
  le: 3,
  eq: 3,
  select: 1,
  rescaler: 1,
};
const ELEMENTARY = 80;
/** A longer chain is cut, at one of these times after its start. */
const LONGEST_CHAIN = 110;
const TIMES = [95, 90, 85, 80, 75, 70, 65, 60, 55, 50, 45, 40];
const SHORTEST_REST = 40;
/** With more operations than this to a cycle of the chain, there is enough to do beside it. */
const BUSY = 6;
/** A cut has to be narrow beside the work on both sides of it. */
const OPERATIONS_PER_VALUE = 8;

const latencyOf = ({ op }: Expr): number => LATENCIES[op] ?? ELEMENTARY;

/** The values for the next loop to compute, if the chain of those that are left is worth cutting. */
function nextCut({ nodes, argsOf, roots }: Graph, given: ReadonlySet<Expr>): Expr[] | undefined {
  const varies: boolean[] = [];
  const earliest: number[] = [];
  nodes.forEach((node, i) => {
    varies.push(Boolean(leafOf(node)) || argsOf[i].some((arg) => varies[arg]));
    const isFree = given.has(node) || !varies[i];
    earliest.push(isFree ? 0 : latencyOf(node) + Math.max(0, ...argsOf[i].map((arg) => earliest[arg])));
  });
  const chain = Math.max(...roots.map((i) => earliest[i]));
  if (chain <= LONGEST_CHAIN) return undefined;

  const latest = nodes.map(() => Infinity);
  for (const i of roots) latest[i] = chain;
  for (let i = nodes.length - 1; i >= 0; i--)
    for (const arg of earliest[i] ? argsOf[i] : [])
      latest[arg] = Math.min(latest[arg], latest[i] - latencyOf(nodes[i]));
  const work = nodes.map((_, i) => i).filter((i) => earliest[i] && latest[i] < Infinity);
  if (work.length > BUSY * chain) return undefined;

  function cutAt(finishes: readonly number[], time: number): number[] | undefined {
    const after = work.filter((i) => finishes[i] > time);
    const wanted = new Set([...roots, ...after.flatMap((i) => argsOf[i])]);
    const cut = work.filter((i) => finishes[i] <= time && wanted.has(i));
    const lesser = Math.min(after.length, work.length - after.length);
    // A comparison is part of the select that uses it, and cannot be kept.
    const canBeKept = cut.length && !cut.some((i) => ["lt", "le", "eq"].includes(nodes[i].op));
    return canBeKept && cut.length * OPERATIONS_PER_VALUE <= lesser ? cut : undefined;
  }
  const cuts = TIMES.filter((time) => time <= chain - SHORTEST_REST)
    .flatMap((time) => [cutAt(earliest, time), cutAt(latest, time)])
    .filter((cut) => cut !== undefined);
  return cuts.sort((a, b) => a.length - b.length)[0]?.map((i) => nodes[i]);
}

/**
 * The values that loops before a kernel's own should compute, loop by loop.
 * @param given the nodes that can be loaded already.
 */
export function cutsOf(graph: Graph, given: ReadonlySet<Expr>): Expr[][] {
  if (graph.nodes.some((node) => (leafOf(node)?.kind ?? "load") !== "load")) return [];
  const cut = nextCut(graph, given);
  return cut ? [cut, ...cutsOf(graph, new Set([...given, ...cut]))] : [];
}
