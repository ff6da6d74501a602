import type { Machine, Plan, Reals } from "@hjkit/kernel";
import type { IndexBox } from "@hjkit/mesh";

// What a run needs of the processes that share it. `@hjkit/mpi` provides it. All of them run the same program, and
// have to make the same calls in the same order.

/** One process's share of an array, in the indices of the whole. */
export interface Placement {
  readonly shape: readonly number[];
  /** The points that it computes. */
  readonly own: IndexBox;
  /** Those in its memory. On a periodic axis they may lie beyond the ends. */
  readonly held: IndexBox;
}

/** What stands for a split array in a saved state. */
export interface ArrayShare extends Placement {
  readonly values: Reals;
}

/** A plan cut down to one process's block. */
export interface Split {
  readonly ranks: Ranks;
  readonly plan: Plan;
  /** Into how many blocks each axis is cut. */
  readonly blocks: readonly number[];
  /** Makes the compiled `plan` run the whole plan's kernels, with the other processes. Its views are of `held` points. */
  join(machine: Machine): Machine;
  placementOf(array: string): Placement;
  /** Fetches the layer of points around the block into a view of an array that has the grid's shape. */
  surround(view: Reals): void;
}

/** The processes that solve one problem together. */
export interface Ranks {
  /** This one's number, from 0. */
  readonly rank: number;
  readonly size: number;
  /** How many of them share this one's processor cores, and how many its memory. */
  readonly sharing: { readonly cores: number; readonly memory: number };
  /** Whether this holds on any of them. */
  some(holds: boolean): boolean;
  /** A small value from each, in their order. */
  gather<T>(value: T): T[];
  /** Splits a plan whose kernels run over a grid of this shape. @throws RangeError with the reason why it cannot. */
  split(plan: Plan, shape: readonly number[]): Split;
}
