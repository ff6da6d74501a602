import { InputError, type Discretisation } from "@hjkit/contracts";
import { brokenRule, FUNCTION, type Split } from "@hjkit/contracts/internal";
import { postorder } from "@hjkit/expr/internal";
import type { Call, Device, DeviceOptions, Machine, Plan, Precision, Reals } from "@hjkit/kernel";
import { bytesPerReal } from "@hjkit/kernel/internal";
import { deviceNamed, processorsOf, type BackendName } from "./devices.js";
import type { Platform } from "./platform.js";

/** Kernels, and what decides where they run. */
export type Job = Pick<Discretisation, "plan" | "points" | "operations" | "sequential">;

/** A machine that counts the calls of its kernels, so that a report names a device only if that did the work. */
export class Engine implements Machine {
  calls = 0;

  constructor(
    private readonly machine: Machine,
    readonly backend: string,
    readonly threads: number,
    /** About how much memory it takes. */
    readonly bytes: number,
  ) {}

  view(array: string, component?: number): Reals {
    return this.machine.view(array, component);
  }

  bind(kernel: string, arrays?: Readonly<Record<string, string>>): Call {
    const call = this.machine.bind(kernel, arrays);
    return (parameters) => {
      this.calls++;
      return call(parameters);
    };
  }

  /** Readies it for another run, and says whether the device can do that. */
  tryToReset(): boolean {
    this.machine.reset?.();
    return this.machine.reset !== undefined;
  }

  close(): Promise<void> {
    return this.machine.close();
  }
}

/** About as much arithmetic as wasm does in the time that a C compiler takes. */
const WORTH_COMPILING = 4e9;
/** The same for each operation in the source, which decides for long kernels. */
const WORTH_AN_OPERATION = 1.2e6;
const POINTS_PER_THREAD = 8000;

function repaysCompiling({ kernels }: Discretisation["plan"], operations: number): boolean {
  if (!(operations > WORTH_COMPILING)) return false;
  const lengths = Object.values(kernels).map(
    ({ stores = [] }) => postorder(stores.map(({ value }) => value)).length,
  );
  return operations > WORTH_AN_OPERATION * lengths.reduce((sum, length) => sum + length, 0);
}

/** Refuses a grid that needs more bytes than there are. */
export function checkMemory(bytes: number, memory = Infinity): void {
  if (bytes <= memory) return;
  const [needed, present] = [bytes, memory].map((amount) => (amount / 2 ** 30).toFixed(1));
  throw new InputError(`this grid needs at least ${needed} GiB of memory, and there are ${present}`, {
    path: ["cells"],
  });
}

/** What a run asks of its engine. */
interface Wanted {
  readonly backend: BackendName;
  readonly threads?: number;
  readonly precision: Precision;
  readonly split?: Split;
  /** Is called before a C compiler is started, so that others can run beside it. */
  readonly meanwhile?: () => void;
}

/** The devices to try, in turn. The choice depends on the job, not on the cache or the ranks. */
function candidatesFor({ plan, operations }: Job, backend: BackendName, platform: Platform): Device[] {
  const named = deviceNamed(backend, platform);
  if (named) return [named];
  const { native, wasm, js } = processorsOf(platform);
  return repaysCompiling(plan, operations) ? [native, wasm, js] : [wasm, native, js];
}

function threadsFor(device: Device, job: Job, { threads, split }: Wanted, platform: Platform): number {
  const { threadsPayFrom } = device;
  if (threadsPayFrom === undefined && threads !== undefined && threads > 1)
    throw new InputError(`${device.name} does not use threads`, { path: ["threads"] });
  if (threads !== undefined) return threads;
  const parts = split?.ranks.size ?? 1;
  if (!platform.spawn || job.sequential || !(job.operations / parts > (threadsPayFrom ?? Infinity))) return 1;
  const cores = Math.floor((platform.cores ?? 1) / (split?.ranks.sharing.cores ?? 1));
  return Math.max(1, Math.min(cores, Math.floor(job.points / parts / POINTS_PER_THREAD)));
}

function bytesFor({ plan, points }: Job, { precision, split }: Wanted): number {
  const reals = Object.values((split?.plan ?? plan).arrays).reduce(
    (sum, { size, components = 1 }) => sum + size * components,
    points / (split?.ranks.size ?? 1),
  );
  return (split?.ranks.sharing.memory ?? 1) * reals * bytesPerReal(precision);
}

/** The machine, or why the device cannot run this plan here. */
async function tryToOpen(device: Device, plan: Plan, options: DeviceOptions): Promise<Machine | string> {
  let machine: Machine;
  try {
    machine = await device.open(plan, options);
  } catch (error) {
    // By name, since a device may bring its own copy of the class.
    if (error instanceof Error && error.name === "BackendError") return error.message;
    throw error;
  }
  const fault = brokenRule(machine, `${device.name}'s machine`, {
    view: FUNCTION,
    bind: FUNCTION,
    close: FUNCTION,
  });
  if (fault) throw new InputError(fault);
  return machine;
}

/** Chooses a device and a number of threads, and compiles. */
export async function startEngine(job: Job, wanted: Wanted, platform: Platform): Promise<Engine> {
  const { precision, split } = wanted;
  const bytes = bytesFor(job, wanted);
  checkMemory(bytes, platform.memory);
  const refusals: string[] = [];
  for (const device of candidatesFor(job, wanted.backend, platform)) {
    if (split && platform.devices?.includes(device))
      throw new InputError(`${device.name} cannot be split over ranks`, { path: ["backend"] });
    const threads = threadsFor(device, job, wanted, platform);
    if (device.name === "native") wanted.meanwhile?.();
    const outcome = await tryToOpen(device, split?.plan ?? job.plan, { precision, threads });
    const own = typeof outcome === "string" ? outcome : undefined;
    // Back ends differ by rounding, so what one rank cannot use, none does.
    const cause = split ? split.ranks.gather(own).find(Boolean) : own;
    if (typeof outcome === "object") {
      if (!cause) return new Engine(split?.join(outcome) ?? outcome, device.name, threads, bytes);
      await outcome.close();
    }
    refusals.push(`the ${device.name} back end cannot run: ${cause}`);
  }
  throw new InputError(refusals.join("; "));
}
