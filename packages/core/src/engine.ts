import { InputError, type Discretisation, type Ranks } from "@hjkit/contracts";
import type { Split } from "@hjkit/contracts/internal";
import { postorder } from "@hjkit/expr/internal";
import {
  BackendError,
  compile,
  js,
  wasm,
  type Backend,
  type Machine,
  type Precision,
  type Spawn,
} from "@hjkit/kernel";

export const BACKENDS = ["auto", "native", "wasm", "js"] as const;
/** A back end by name. `auto` chooses by the size of the job. */
export type BackendName = (typeof BACKENDS)[number];

/** What the host offers beyond plain JavaScript. An empty one runs anywhere. */
export interface Platform {
  /** @throws BackendError where there is no compiler. */
  readonly native?: () => Promise<Backend>;
  readonly spawn?: Spawn;
  readonly cores?: number;
  /** The memory that a run may use, in bytes. */
  readonly memory?: number;
  /** The processes among which a run is split, if there are several. */
  readonly ranks?: Ranks;
}

export interface Engine {
  readonly machine: Machine;
  readonly backend: string;
  readonly threads: number;
}

/** About as much arithmetic as wasm does in the time that a C compiler takes. */
const WORTH_COMPILING = 4e9;
/** The same for each operation in the source, which decides for long kernels. */
const WORTH_AN_OPERATION = 1.2e6;
/** About as much as each back end does while a few threads start. */
const WORTH_THREADS: Readonly<Record<string, number>> = { js: 2e8, wasm: 4e8, native: 2e9 };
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

/**
 * Chooses a back end and a number of threads, and compiles. The choice depends on the job, not on the cache, and
 * that of the back end not on the ranks.
 */
export async function startEngine(
  { plan: whole, points: all, operations, sequential }: Discretisation,
  wanted: { backend: BackendName; threads?: number; precision: Precision; split?: Split },
  { native, spawn, cores = 1, memory = Infinity }: Platform,
): Promise<Engine> {
  const { precision, split } = wanted;
  const { size: parts, sharing } = split?.ranks ?? { size: 1, sharing: { cores: 1, memory: 1 } };
  const [plan, points] = [split?.plan ?? whole, all / parts];
  const reals = Object.values(plan.arrays).reduce(
    (sum, { size, components = 1 }) => sum + size * components,
    points,
  );
  checkMemory(sharing.memory * reals * (precision === "f64" ? 8 : 4), memory);

  async function startOn(name: BackendName): Promise<Engine> {
    if (name === "native" && !native) throw new BackendError("it needs Node and the package @hjkit/native");
    const backend = name === "native" && native ? await native() : name === "js" ? js : wasm;
    const useful =
      spawn && !sequential && operations / parts > WORTH_THREADS[name]
        ? Math.floor(points / POINTS_PER_THREAD)
        : 1;
    const threads = wanted.threads ?? Math.max(1, Math.min(Math.floor(cores / sharing.cores), useful));
    const machine = await compile(plan, { backend, precision, threads, spawn });
    return { machine: split?.join(machine) ?? machine, backend: name, threads };
  }

  const automatic: BackendName[] = repaysCompiling(whole, operations)
    ? ["native", "wasm", "js"]
    : ["wasm", "native", "js"];
  const refusals: string[] = [];
  for (const name of wanted.backend === "auto" ? automatic : [wanted.backend]) {
    const outcome = await startOn(name).catch((error: unknown) => {
      // By name, since a back end may bring its own copy of the class.
      if (error instanceof Error && error.name === "BackendError") return error.message;
      throw error;
    });
    const own = typeof outcome === "string" ? outcome : undefined;
    // Back ends differ by rounding, so what one rank cannot use, none does.
    const cause = split ? split.ranks.gather(own).find(Boolean) : own;
    if (typeof outcome === "object") {
      if (!cause) return outcome;
      await outcome.machine.close();
    }
    refusals.push(`the ${name} back end cannot run: ${cause}`);
  }
  throw new InputError(refusals.join("; "));
}
