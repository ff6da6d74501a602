import { gatherFactors } from "./factors.js";
import { hoist, type Table } from "./hoist.js";
import type { Kernel, Precision } from "./kernel.js";
import type { Plan } from "./plan.js";
import { refuseInexactLookups, validate } from "./validate.js";

/** A kernel that is ready for a device to translate. */
export interface ReadyKernel {
  readonly kernel: Kernel;
  /** The kernels that fill its tables. Each field that they store needs an array of their shape. */
  readonly tables: readonly Table[];
  /** The name by which it is bound, and its region. Only a run on several ranks has more than one. */
  readonly pieces: readonly (readonly [name: string, region: Kernel["region"]])[];
}

/**
 * What every device does first: checks each kernel's loads and stores, gathers constant factors, and hoists what
 * depends only on position into tables. Those are chosen for the whole grid, so that all blocks do the same arithmetic.
 * @throws RangeError for a kernel that would leave its arrays.
 */
export function readyKernels({ kernels, block, mayRegroup }: Plan, precision: Precision): ReadyKernel[] {
  return Object.entries(kernels).flatMap(([name, whole], i): ReadyKernel[] => {
    validate(whole);
    refuseInexactLookups(whole, precision);
    const { kernel, tables } = hoist(mayRegroup ? gatherFactors(whole, precision) : whole, `<table ${i}>`);
    if (!block) return [{ kernel, tables, pieces: [[name, kernel.region]] }];
    const pieces = Object.entries(block.piecesOf(name));
    if (!pieces.length) return [];
    const own = block.restrict(kernel, name);
    validate(own);
    const fillers = tables.map((table) => ({ ...table, filler: block.restrict(table.filler, name) }));
    return [{ kernel: own, tables: fillers, pieces }];
  });
}
