import { sizeOf, type Kernel, type Precision } from "../kernel.js";
import { ALIGNMENT } from "../padding.js";
import type { Plan } from "../plan.js";
import { readyKernels } from "../ready.js";
import type { Translator } from "./backend.js";
import { Layout } from "./layout.js";
import { overhangOf } from "./lower/band.js";
import { lower, type Lowered } from "./lower/routine.js";

export interface Placed {
  readonly address: number;
  readonly size: number;
  readonly components: number;
}

/** A plan as routines and addresses. A kernel's `passes` are the routines that a call runs, its own last. */
export interface Assembly {
  readonly layout: Layout;
  readonly routines: Lowered[];
  readonly passes: Map<string, number[]>;
  readonly setUp: number[];
  readonly arrays: Map<string, Placed>;
  readonly scratch: number[];
}

/** The reals before each thread's scratch memory. A processor fetches ahead, and would take lines that another writes. */
const GAP = 4096;

export function assemble(plan: Plan, backend: Translator, precision: Precision, threads: number): Assembly {
  const hoisted = readyKernels(plan, precision);
  const headerSizes = hoisted.map(
    ({ kernel }) => Object.keys(kernel.fields).length + (kernel.parameters?.length ?? 0),
  );
  const layout = new Layout(precision, Math.max(1, ...headerSizes));
  const target = { precision, lanes: backend.lanes(precision), hasElementary: backend.hasElementary };
  const overhang = Math.max(0, ...hoisted.map(({ kernel }) => overhangOf(kernel, target.lanes)));
  layout.reserve(overhang);
  const routines: Lowered[] = [];
  const add = (kernel: Kernel): number => routines.push(lower(kernel, target, layout)) - 1;
  const passes = new Map<string, number[]>();
  const setUp: number[] = [];
  const wanted = { ...plan.arrays };
  for (const { kernel, tables, pieces } of hoisted) {
    for (const { filler } of tables)
      for (const { field } of filler.stores ?? []) wanted[field] = { size: sizeOf(filler.shape) };
    setUp.push(...tables.filter(({ perCall }) => !perCall).map(({ filler }) => add(filler)));
    const fillers = tables.filter(({ perCall }) => perCall).map(({ filler }) => add(filler));
    for (const [name, region] of pieces) passes.set(name, [...fillers, add({ ...kernel, region })]);
  }
  const arrays = new Map<string, Placed>();
  for (const [name, { size, components = 1 }] of Object.entries(wanted))
    arrays.set(name, { address: layout.reserve(size, components), size, components });
  const scratchSize = Math.max(0, ...routines.map((routine) => routine.scratchSize));
  const scratch = Array.from({ length: threads }, () => layout.reserve(GAP + scratchSize) + GAP);
  // Lanes past the end of a row read on by up to a vector and a stencil.
  layout.reserve(4 * ALIGNMENT + overhang);
  return { layout, routines, passes, setUp, arrays, scratch };
}
