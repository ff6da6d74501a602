import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { deserialize, serialize } from "node:v8";
import { InputError } from "@hjkit/contracts";
import type { Reals } from "@hjkit/kernel";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf } from "@hjkit/mesh/internal";
import { compileLibrary } from "@hjkit/native/internal";
import koffi from "koffi";
import { ALARM_BYTES, SHIM } from "./shim.js";

/** What one rank tells the others of an error. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly code?: string;
  readonly exitCode?: number;
}

export function failureOf(error: unknown): Failure {
  const { name, message, code, exitCode }: Failure =
    error instanceof Error ? error : new Error(String(error));
  return { name, message, code, exitCode };
}

export const errorFrom = (failure: Failure): Error => Object.assign(new Error(), failure);

const SIGNATURES = {
  start: "void hj_start(void *)",
  box: "int hj_box(int, void *, void *, void *, int)",
  receive: "void hj_receive(void *, int, int)",
  send: "void hj_send(void *, int, int)",
  leaveMoving: "void hj_leave_moving()",
  settle: "int hj_settle()",
  reduce: "int hj_reduce(void *, int, int)",
  gather: "int hj_gather(void *, void *, int)",
  alarm: "const char *hj_alarm()",
  raise: "void hj_raise(void *, int, int)",
  abort: "void hj_abort(int)",
  end: "void hj_end()",
};
type Shim = Record<keyof typeof SIGNATURES, ReturnType<ReturnType<typeof koffi.load>["func"]>>;

/** How long a rank that has failed waits for rank 0 to say so. That may be compiling, or in a long step. */
const PATIENCE_SECONDS = 120;

async function loadShim(compiler: string): Promise<Shim> {
  try {
    const [program, ...words] = compiler.trim().split(/\s+/);
    // The wrapper's own command line names the MPI that it links, so that each gets its own place in the cache.
    const shown = await promisify(execFile)(program, [...words, "-show"]).catch(() => ({ stdout: "" }));
    const source = `// ${shown.stdout.replace(/\s+/g, " ")}.\n${SHIM}`;
    // Some MPIs load plugins that need their symbols.
    const library = koffi.load(await compileLibrary(source, compiler), { global: true });
    return Object.fromEntries(
      Object.entries(SIGNATURES).map(([name, text]) => [name, library.func(text)]),
    ) as Shim;
  } catch (error) {
    const advice = "install MPI's development files, such as libopenmpi-dev, or name its compiler in MPICC";
    throw new InputError(`cannot link to MPI: ${(error as Error).message}; ${advice}`);
  }
}

/** The processes of an MPI job, and the messages between them. */
export class World {
  readonly rank: number;
  readonly size: number;
  private readonly boxes = new Map<string, number>();
  private readonly single = new Float64Array(1);
  /** On rank 0: the failure of another, after which nothing more can be done together. */
  private alarm?: Error;

  private constructor(private readonly shim: Shim) {
    const found = new Int32Array(2);
    shim.start(found);
    [this.rank, this.size] = found;
  }

  static async join(): Promise<World> {
    return new World(await loadShim(process.env.MPICC || "mpicc"));
  }

  /** Replaces the first `greatest` values by their maxima over the ranks, and the rest by their sums. */
  reduce(values: Float64Array, greatest: number): void {
    this.heed(() => this.shim.reduce(values, greatest, values.length - greatest));
  }

  some(holds: boolean): boolean {
    return this.greatest(Number(holds)) > 0;
  }

  gather<T>(value: T): T[] {
    const bytes = serialize(value);
    const own = new Uint8Array(this.greatest(bytes.length));
    const all = new Uint8Array(own.length * this.size);
    own.set(bytes);
    this.heed(() => this.shim.gather(own, all, own.length));
    return Array.from({ length: this.size }, (_, i) => deserialize(all.subarray(i * own.length)));
  }

  /** Has each rank do a task, and gives all results. If it fails on any, it fails on all, and they stay in step. */
  async together<T>(task: () => T | Promise<T>): Promise<T[]> {
    const outcomes = this.gather<{ value?: T; failure?: Failure }>(
      await Promise.resolve()
        .then(task)
        .then(
          (value) => ({ value }),
          (error: unknown) => ({ failure: failureOf(error) }),
        ),
    );
    const rank = outcomes.findIndex(({ failure }) => failure);
    const { failure } = outcomes[rank] ?? {};
    if (failure) throw errorFrom(rank ? this.signed(failure, rank) : failure);
    return outcomes.map(({ value }) => value as T);
  }

  /** Prepares a message of the points in a box, to or from an array that holds `held`. The function starts it. */
  message(way: "send" | "receive", peer: number, array: Reals, held: IndexBox, box: IndexBox): () => void {
    const lists = [extentsOf(held), extentsOf(box), box.from.map((index, k) => index - held.from[k])];
    const key = `${lists.join(" ")} ${array.BYTES_PER_ELEMENT}`;
    const type =
      this.boxes.get(key) ??
      this.shim.box(box.from.length, ...lists.map((list) => Int32Array.from(list)), array.BYTES_PER_ELEMENT);
    this.boxes.set(key, type);
    return () => this.shim[way](array, type, peer);
  }

  /** Starts messages and waits for them. They travel during `meanwhile`. */
  exchange(messages: readonly (() => void)[], meanwhile?: () => void): void {
    if (!messages.length) return meanwhile?.();
    this.heed(() => {
      for (const start of messages) start();
      if (meanwhile) this.shim.leaveMoving();
      meanwhile?.();
      return this.shim.settle();
    });
  }

  /** Waits for all ranks, and ends MPI. */
  leave(): void {
    this.some(false);
    this.shim.end();
  }

  /** Ends all ranks. One of them, as a rule rank 0, first calls `report`, which gives the exit status. */
  fail(error: unknown, report: (error: unknown) => number): void {
    if (this.rank) {
      const { message, ...rest } = this.signed(failureOf(error), this.rank);
      const text = Buffer.from(JSON.stringify({ ...rest, message: message.slice(0, ALARM_BYTES / 8) }));
      this.shim.raise(text, text.length, PATIENCE_SECONDS);
    }
    this.shim.abort(report(this.alarm ?? error));
  }

  private signed(failure: Failure, rank: number): Failure {
    return { ...failure, code: undefined, message: `on rank ${rank}: ${failure.message}` };
  }

  private greatest(value: number): number {
    this.single[0] = value;
    this.reduce(this.single, 1);
    return this.single[0];
  }

  private heed(operation: () => number): void {
    if (this.alarm || operation()) throw (this.alarm ??= errorFrom(JSON.parse(this.shim.alarm())));
  }
}
