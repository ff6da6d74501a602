import type { Kernel } from "./kernel.js";

/** The kernels of a job, and the arrays that they work on. */
export interface Plan {
  readonly kernels: Readonly<Record<string, Kernel>>;
  readonly arrays: Readonly<Record<string, { readonly size: number; readonly components?: number }>>;
  /** Allows constant factors to be regrouped where that saves much work. It changes the rounding. */
  readonly mayRegroup?: boolean;
  /** For a machine that holds one block of the grid. The arrays are then the block's, and the kernels the grid's. */
  readonly block?: Block;
}

/** How a plan is cut down to one rank's block of the grid. */
export interface Block {
  /** Cuts the kernel of this name, or one that fills its tables, down to the block. */
  restrict(kernel: Kernel, name: string): Kernel;
  /** The regions of the block that take its place, under the names by which they are bound. */
  piecesOf(name: string): Readonly<Record<string, Kernel["region"]>>;
}
