import type { Precision } from "./kernel.js";
import type { Plan } from "./plan.js";

/** An array of numbers in either precision. */
export type Reals = Float64Array | Float32Array;

/** Runs a kernel with its parameters' values. Gives its reductions, in an array that the next call reuses. */
export type Call = (parameters?: ArrayLike<number>) => Float64Array;

/** A compiled plan, with its memory and threads. */
export interface Machine {
  /** One component of an array: a view of the machine's memory, which starts as zeros. */
  view(array: string, component?: number): Reals;
  /** Binds a kernel's fields to arrays. A field that is not listed takes the array of its own name. */
  bind(kernel: string, arrays?: Readonly<Record<string, string>>): Call;
  /**
   * Makes it as it was when opened: the arrays are zeros, and the values of fixed fields and tables are read again.
   * Without this, each run of a prepared problem opens the plan anew.
   */
  reset?(): void;
  /** Stops the threads. Views stay valid. */
  close(): Promise<void>;
}

/** What a run asks of a device. */
export interface DeviceOptions {
  /** One of the device's `precisions`. */
  readonly precision: Precision;
  /** 1, unless the device has `threadsPayFrom`. */
  readonly threads: number;
}

/** Something that runs plans. A run's `backend` names one. */
export interface Device {
  readonly name: string;
  /** The first is its default. */
  readonly precisions: readonly Precision[];
  /** Present if it can use threads: about how many operations it does in the time that a few take to start. */
  readonly threadsPayFrom?: number;
  /** Compiles a plan and allocates its arrays. @throws BackendError if it cannot run this one here. */
  open(plan: Plan, options: DeviceOptions): Promise<Machine>;
}
