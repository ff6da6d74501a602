import { STATE, type SemiDiscreteSystem } from "@hjkit/contracts";
import type { Call, Kernel, Machine } from "@hjkit/kernel";
import { SIDE_KINDS } from "./side-kinds.js";
import { sharedParameters } from "./stage-kernels.js";

type Kind = (typeof SIDE_KINDS)[number];

const namesOf = (system: SemiDiscreteSystem): Map<Kernel, string> =>
  new Map(
    SIDE_KINDS.flatMap((kind) => (system[kind] ?? []).map((kernel, i) => [kernel, `${kind} ${i}`] as const)),
  );

/** A system's own kernels, by the names they have in a plan. One that is listed twice is compiled once. */
export function sideKernels(system: SemiDiscreteSystem): Record<string, Kernel> {
  const parameters = sharedParameters(system);
  return Object.fromEntries([...namesOf(system)].map(([kernel, name]) => [name, { ...kernel, parameters }]));
}

/** Runs a system's own kernels around the stages, on whichever array holds the state. */
export class SidePasses {
  private readonly bound = new Map(SIDE_KINDS.map((kind) => [kind, new Map<string, Call[]>()]));
  private readonly values: Float64Array;

  constructor(
    private readonly system: SemiDiscreteSystem,
    private readonly machine: Machine,
    private readonly ranges: Float64Array,
  ) {
    this.values = new Float64Array(2 + ranges.length);
  }

  run(kind: Kind, array: string, time: number, dt: number): void {
    const kernels = this.system[kind];
    if (!kernels?.length) return;
    const known = this.bound.get(kind) as Map<string, Call[]>;
    const calls =
      known.get(array) ??
      kernels.map((kernel) =>
        this.machine.bind(namesOf(this.system).get(kernel) as string, { [STATE]: array }),
      );
    known.set(array, calls);
    this.values[0] = time;
    this.values[1] = dt;
    this.values.set(this.ranges, 2);
    for (const call of calls) call(this.values);
  }
}
