// What a back end implements.
import { BackendError } from "../backend-error.js";
import type { Precision } from "../kernel.js";
import type { Program } from "./program.js";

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

/** What `compile` builds with: `js`, `wasm`, or the result of `native()` in `@hjkit/native`. */
export interface Backend {
  readonly name: string;
}

/** The inside of a back end: it turns a program into routines that run. */
export interface Translator<I extends Image = Image> extends Backend {
  /** How many reals one vector holds. */
  lanes(precision: Precision): number;
  /** Whether it has sin, exp and the like. If not, they are lowered to arithmetic. */
  readonly hasElementary: boolean;
  build(program: Program, bytes: number, shared: boolean): Promise<I>;
  link(image: I): Promise<Linked>;
  /** For a back end outside this package: the URL of a module that exports `link`, for workers to load. */
  readonly module?: string;
}

/** The inside of a back end, or an error for anything else. */
export function translatorOf(backend: Backend): Translator {
  const translator = backend as Translator | undefined;
  if (typeof translator?.build !== "function")
    throw new TypeError("backend must be js, wasm or the awaited result of native()");
  return translator;
}

/** Zeroed memory, or an error that says how much was asked for. */
export function allocate(bytes: number, shared: boolean): ArrayBufferLike {
  try {
    return shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
  } catch (cause) {
    throw new BackendError(`could not allocate ${(bytes / 2 ** 30).toFixed(1)} GiB of memory`, { cause });
  }
}
