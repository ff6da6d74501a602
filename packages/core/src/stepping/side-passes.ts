import type { Call, Kernel, Machine } from "@hjkit/kernel";
import { STATE, type SemiDiscreteSystem } from "./system.js";

const KINDS = ["constraints", "preparations", "limiters"] as const;
type Kind = (typeof KINDS)[number];

/** A system's own kernels, by the names they have in a plan. */
export function sideKernels(system: SemiDiscreteSystem): Record<string, Kernel> {
  return Object.fromEntries(
    KINDS.flatMap((kind) => (system[kind] ?? []).map((kernel, i) => [`${kind} ${i}`, kernel])),
  );
}

/** Runs a system's own kernels around the stages, on whichever array holds the state. */
export class SidePasses {
  private readonly bound = new Map(KINDS.map((kind) => [kind, new Map<string, Call[]>()]));
  private readonly values = new Float64Array(2);

  constructor(
    private readonly system: SemiDiscreteSystem,
    private readonly machine: Machine,
  ) {}

  run(kind: Kind, array: string, time: number, dt: number): void {
    const kernels = this.system[kind];
    if (!kernels?.length) return;
    const known = this.bound.get(kind) as Map<string, Call[]>;
    const calls =
      known.get(array) ?? kernels.map((_, i) => this.machine.bind(`${kind} ${i}`, { [STATE]: array }));
    known.set(array, calls);
    this.values[0] = time;
    this.values[1] = dt;
    for (const call of calls) call(this.values);
  }
}
