import { InputError, type Sampled } from "@hjkit/contracts";
import type { Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf } from "@hjkit/mesh/internal";

/** Cuts a result's axes down to a block. `trim` does the same for its arrays. */
export function blockOf(sampled: Sampled, box: IndexBox, trim: (values: Reals) => Reals): Sampled {
  const { axes, shape, size, edges, fields, conserved } = sampled;
  const refuse = (): never => {
    throw new InputError("a rank holds only its block of the solution; save it, and query the saved one");
  };
  return {
    axes: axes.map((axis, k) => ({ ...axis, nodes: axis.nodes.slice(box.from[k], box.to[k]) })),
    shape: extentsOf(box),
    size: sizeOf(extentsOf(box)),
    fields: Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, trim(values)])),
    ...(conserved && { conserved: conserved.map(trim) }),
    ...(edges && { edges: edges.map((ends, k) => ends.slice(box.from[k], box.to[k] + 1)) }),
    block: { ...box, whole: { axes, shape, size, edges } },
    at: refuse,
    gradient: refuse,
  };
}
