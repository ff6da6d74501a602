import { STATE, type SemiDiscreteSystem, type Step, type Stepper } from "@hjkit/contracts";
import type { Kernel } from "@hjkit/kernel";
import { fieldsRead } from "@hjkit/kernel/internal";

// What lasts from one step to the next, and so what a checkpoint holds.

function readBeforeWritten({ stages, next }: Step, wanted: ReadonlySet<number>): number[] {
  const read = new Set<number>();
  const written = new Set<number>();
  const use = (register: number): unknown => written.has(register) || read.add(register);
  for (const { source, updates } of stages) {
    [source, ...updates.flatMap(({ terms }) => terms.map(([register]) => register))].forEach(use);
    for (const { target } of updates) written.add(target);
  }
  for (const register of wanted) use(next[register]);
  return [...read];
}

/** The solution's register, and those in which a multistep method keeps its past. */
export function lastingRegisters({ step, startUp = [] }: Stepper): number[] {
  const lasting = new Set([0]);
  for (let count = 0; count < lasting.size;) {
    count = lasting.size;
    for (const each of [step, ...startUp])
      for (const register of readBeforeWritten(each, lasting)) lasting.add(register);
  }
  return [...lasting].sort((a, b) => a - b);
}

/** The work fields that a kernel reads before an earlier one of its own chain has filled them. */
export function lastingFields(system: SemiDiscreteSystem): string[] {
  const { preparations = [], fallbacks = [], limiters = [], constraints = [], outputs = [] } = system;
  const chains: (readonly Kernel[])[] = [[...preparations, ...fallbacks], limiters, constraints, outputs];
  const stored = (kernel: Kernel): string[] => (kernel.stores ?? []).map(({ field }) => field);
  const everStored = new Set(chains.flat().flatMap(stored));
  const lasting = chains.flatMap((chain) =>
    chain.flatMap((kernel, i) =>
      fieldsRead(kernel).filter((field) => !chain.slice(0, i).flatMap(stored).includes(field)),
    ),
  );
  return [...new Set(lasting)].filter((field) => field !== STATE && everStored.has(field));
}
