import { BackendError } from "../backend-error.js";
import { sizeOf, type Precision } from "../kernel.js";
import type { Call, Machine, Reals } from "../machine.js";
import { ALIGNMENT, paddedSize } from "../padding.js";
import type { Plan } from "../plan.js";
import { refuseRaces } from "../validate.js";
import { assemble, type Assembly, type Placed } from "./assemble.js";
import { translatorOf, type Backend, type Image, type Linked } from "./backend.js";
import { NEUTRAL } from "./lower/routine.js";
import { lead, newControl, type Spawn } from "./team.js";

/** The options of `compile`. */
export interface MachineOptions {
  readonly backend: Backend;
  /** Default: f64. */
  readonly precision?: Precision;
  /** Default: 1. More need `spawn`. */
  readonly threads?: number;
  readonly spawn?: Spawn;
}

class CompiledMachine implements Machine {
  private closed = false;

  constructor(
    private readonly assembly: Assembly,
    private readonly image: Image,
    private readonly linked: Linked,
    private readonly control: Int32Array | undefined,
    private readonly workers: readonly Awaited<ReturnType<Spawn>>[],
  ) {
    this.setUp();
  }

  reset(): void {
    for (const { address, size, components } of this.assembly.arrays.values())
      this.reals(address, components * paddedSize(size)).fill(0);
    this.setUp();
  }

  view(array: string, component = 0): Reals {
    const { address, size, components } = this.placed(array);
    if (!(component >= 0 && component < components))
      throw new RangeError(`"${array}" has no component ${component}`);
    return this.reals(address + component * paddedSize(size), size);
  }

  bind(name: string, arrays: Readonly<Record<string, string>> = {}): Call {
    const { passes, routines, layout } = this.assembly;
    const sequence = passes.get(name);
    if (!sequence) throw new RangeError(`there is no kernel "${name}"`);
    const { kernel, slabs, partials } = routines[sequence[sequence.length - 1]];
    const { parameters = [], reductions = [] } = kernel;
    refuseRaces(kernel, (field) => arrays[field] ?? field);
    const steps = sequence.map((routine) => this.pass(routine, arrays));
    const header = this.reals(layout.parameters, parameters.length);
    const parts = this.reals(partials, slabs * reductions.length);
    const totals = new Float64Array(reductions.length);
    return (values = []) => {
      if (this.closed) throw new RangeError("the machine is closed");
      if (values.length !== header.length)
        throw new RangeError(`"${name}" takes ${header.length} parameters`);
      header.set(values);
      for (const step of steps) step();
      for (let i = 0; i < totals.length; i++) {
        const { op } = reductions[i];
        let total = NEUTRAL[op];
        for (let at = i; at < parts.length; at += totals.length)
          total =
            op === "sum"
              ? total + parts[at]
              : op === "min"
                ? Math.min(total, parts[at])
                : Math.max(total, parts[at]);
        // Which zero `min` and `max` keep depends on the order of the points. Adding drops its sign.
        totals[i] = total + 0;
      }
      return totals;
    };
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await Promise.all(this.workers.map((worker) => worker.terminate()));
    this.linked.release?.();
  }

  private setUp(): void {
    const { assembly, image } = this;
    assembly.layout.fill(image.buffer, image.byteOffset);
    for (const routine of assembly.setUp) this.pass(routine, {})();
  }

  private placed(array: string): Placed {
    const placed = this.assembly.arrays.get(array);
    if (!placed) throw new RangeError(`there is no array "${array}"`);
    return placed;
  }

  private reals(address: number, length: number): Reals {
    return this.assembly.layout.view(this.image.buffer, this.image.byteOffset, address, length);
  }

  private pass(routine: number, arrays: Readonly<Record<string, string>>): () => void {
    const { linked, control, image } = this;
    const { kernel, slots, slabs } = this.assembly.routines[routine];
    const [scratch] = this.assembly.scratch;
    const addresses = Int32Array.from(slots, (slot) => {
      const { address, size, components } = this.placed(arrays[slot] ?? slot);
      const field = kernel.fields[slot];
      // The components lie an array's length apart, so only a single one may leave some of it unused.
      const fits = (field.components ?? 1) > 1 ? size === sizeOf(field.shape) : size >= sizeOf(field.shape);
      if (!fits || components < (field.components ?? 1))
        throw new RangeError(`the array "${arrays[slot] ?? slot}" does not fit the field "${slot}"`);
      return address / ALIGNMENT;
    });
    const header = new Int32Array(image.buffer, image.byteOffset, slots.length);
    return () => {
      header.set(addresses);
      if (control && slabs > 1 && !kernel.sweep) lead(control, linked, scratch, routine, slabs);
      else for (let slab = 0; slab < slabs; slab++) linked.routines[routine](slab, scratch);
    };
  }
}

/** Compiles a plan, allocates its arrays and starts its threads. */
export async function compile(plan: Plan, options: MachineOptions): Promise<Machine> {
  const { precision = "f64", threads = 1, spawn } = options;
  const backend = translatorOf(options.backend);
  if (!Number.isInteger(threads) || threads < 1) throw new RangeError(`cannot run on ${threads} threads`);
  if (threads > 1 && !spawn) throw new BackendError("threads are not available here");
  const assembly = assemble(plan, backend, precision, threads);
  const routines = assembly.routines.map(({ routine }) => routine);
  const image = await backend.build({ precision, routines }, assembly.layout.bytes, threads > 1);
  const linked = await backend.link(image);
  if (!spawn || threads === 1) return new CompiledMachine(assembly, image, linked, undefined, []);

  const control = newControl(threads);
  const invitation = { backend: backend.name, module: backend.module, image, control };
  const outcomes = await Promise.allSettled(
    assembly.scratch.slice(1).map((scratch, i) => spawn({ ...invitation, member: i + 1, scratch })),
  );
  const workers = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
  const machine = new CompiledMachine(assembly, image, linked, control, workers);
  const failure = outcomes.find((outcome) => outcome.status === "rejected");
  if (!failure) return machine;
  await machine.close();
  throw failure.reason;
}
