import { gatherFactors } from "./factors.js";
import { hoist, type Table } from "./hoist.js";
import type { Kernel, Precision } from "./kernel.js";
import type { Plan } from "./plan.js";
import { validate } from "./validate.js";

export interface Prepared {
  readonly kernel: Kernel;
  readonly tables: readonly Table[];
  readonly pieces: readonly (readonly [name: string, region: Kernel["region"]])[];
}

/** Tables are chosen for the whole grid, so that every block does the same arithmetic. */
export function prepare({ kernels, block, mayRegroup }: Plan, precision: Precision): Prepared[] {
  return Object.entries(kernels).flatMap(([name, whole], i): Prepared[] => {
    validate(whole);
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
