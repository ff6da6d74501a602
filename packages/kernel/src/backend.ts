// What a back end implements, and the language that it translates.
import type { Precision } from "./kernel.js";
import type { Program } from "./program.js";

export { printRoutine, type Dialect } from "./backends/print.js";
export type { Precision } from "./kernel.js";
export { bytesPerReal, type Program, type RealOp } from "./program.js";

/** A back end cannot run this job here: no compiler, too much memory, or a thread that died. */
export class BackendError extends Error {
  override readonly name = "BackendError";
}

/** A compiled program and its memory, in a form that can be posted to a worker. */
export interface Image {
  readonly buffer: ArrayBufferLike;
  /** Where the program's memory starts, on a cache line. */
  readonly byteOffset: number;
}

/** Compiled routines that one thread can call. */
export interface Linked {
  readonly routines: readonly ((slab: number, scratch: number) => void)[];
  release?(): void;
}

/** Turns a program into routines that run. */
export interface Backend<I extends Image = Image> {
  readonly name: string;
  /** How many reals one vector holds. */
  lanes(precision: Precision): number;
  /** Whether it has sin, exp and the like. If not, they are lowered to arithmetic. */
  readonly hasElementary: boolean;
  build(program: Program, bytes: number, shared: boolean): Promise<I>;
  link(image: I): Promise<Linked>;
  /** For a back end outside this package: the URL of a module that exports `link`, for workers to load. */
  readonly module?: string;
}

/** Zeroed memory, or an error that says how much was asked for. */
export function allocate(bytes: number, shared: boolean): ArrayBufferLike {
  try {
    return shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
  } catch (cause) {
    throw new BackendError(`could not allocate ${(bytes / 2 ** 30).toFixed(1)} GiB of memory`, { cause });
  }
}
