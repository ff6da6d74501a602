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
  /** Stops the threads. Views stay valid. */
  close(): Promise<void>;
}
