import type { Expr } from "@hjkit/expr";
import { rootsOf, type Kernel } from "../../kernel.js";
import { cutsOf } from "./fission.js";
import { graphOf, type Graph } from "./graph.js";
import { worthKeeping, type Family } from "./sharing-costs.js";
import { movedByOne, shiftsAlong, type Shift } from "./shifts.js";

// A stencil computes much of what its neighbours compute: differences, smoothness terms, the flux at a common face.
// Such a value can be computed once, at the foremost place that needs it, and kept until the hindmost has read it.
// The choice looks at the expressions alone, so that every part of a split grid does the same arithmetic.

/** Values that are computed by one loop ahead of the kernel's own, and kept for `lag` more points along `axis`. */
export interface Shared {
  readonly axis: number;
  readonly lag: number;
  readonly values: readonly Expr[];
  /** The nodes that are one of the values, as it was `back` points earlier, or its negative. */
  readonly uses: ReadonlyMap<Expr, { readonly index: number; readonly back: number; readonly sign: number }>;
}

/** With more axes, rows are too short to repay a loop that starts early. */
const MOST_AXES = 3;
/** Larger graphs take too long to copy. */
const MOST_NODES_TO_MOVE = 4000;

/** For each node, its family if that has operations at several places. */
function familiesOf({ nodes }: Graph, shifts: readonly Shift[]): (Family | undefined)[] {
  const placeOf = (i: number): number => shifts[i].place as number;
  const all = new Map<number, Family>();
  const found = nodes.map(({ op, args }, i) => {
    // A comparison is part of the select that uses it.
    if (!args.length || shifts[i].place === undefined || ["neg", "lt", "le", "eq"].includes(op))
      return undefined;
    const family = all.get(shifts[i].family) ?? { members: [], lag: 0, leader: i };
    all.set(shifts[i].family, family);
    family.members.push(i);
    if (placeOf(i) > placeOf(family.leader)) family.leader = i;
    return family;
  });
  for (const family of all.values())
    family.lag = placeOf(family.leader) - Math.min(...family.members.map(placeOf));
  return found.map((family) => (family?.lag ? family : undefined));
}

function sharedAlong(kernel: Kernel, own: Graph, axis: number, given: ReadonlySet<Expr>): Shared[] {
  // A point's right-biased slope has most in common with the next point's left-biased one. So the graph is given
  // that one too, and both can then be computed together.
  const moved = own.nodes.length > MOST_NODES_TO_MOVE ? [] : movedByOne(kernel, axis, own);
  const graph = moved.length ? graphOf(rootsOf(kernel), moved) : own;
  const { nodes } = graph;
  const shifts = shiftsAlong(kernel, axis, graph);
  const chosen = worthKeeping(graph, familiesOf(graph, shifts), given);
  return [...new Set(chosen.map(({ lag }) => lag))]
    .sort((a, b) => b - a)
    .map((lag) => {
      const group = chosen.filter((family) => family.lag === lag);
      const uses = group.flatMap(({ members, leader }, index) =>
        members.map((i) => {
          const back = (shifts[leader].place as number) - (shifts[i].place as number);
          return [nodes[i], { index, back, sign: shifts[leader].sign * shifts[i].sign }] as const;
        }),
      );
      return { axis, lag, values: group.map(({ leader }) => nodes[leader]), uses: new Map(uses) };
    });
}

/** What a kernel shares along its two innermost axes, and then its cuts, in the order in which they are computed. */
export function sharedIn(kernel: Kernel): Shared[] {
  const { length } = kernel.shape;
  if (kernel.sweep || length > MOST_AXES) return [];
  const graph = graphOf(rootsOf(kernel));
  const shared: Shared[] = [];
  const given = (): Set<Expr> => new Set(shared.flatMap(({ uses }) => [...uses.keys()]));
  for (let axis = Math.max(0, length - 2); axis < length; axis++)
    shared.push(...sharedAlong(kernel, graph, axis, given()));
  for (const values of cutsOf(graph, given())) {
    const uses = new Map(values.map((node, index) => [node, { index, back: 0, sign: 1 }]));
    shared.push({ axis: length - 1, lag: 0, values, uses });
  }
  return shared;
}
