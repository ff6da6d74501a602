import { isLazy, type ArrayShare } from "@hjkit/contracts/internal";
import type { Machine, Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import { forEachRun, wholeBox } from "@hjkit/mesh/internal";

/** A machine's arrays under the names that a saved state gives them, each as its components. */
export type SavedArrays = Readonly<Record<string, readonly (Reals | ArrayShare)[]>>;

/** Views of some of a machine's arrays, from the number of components of each. */
export function viewsOf(
  machine: Machine,
  arrays: Readonly<Record<string, { readonly size?: number; readonly components?: number }>>,
): SavedArrays {
  return Object.fromEntries(
    Object.entries(arrays).map(([name, { components = 1 }]) => [
      name,
      Array.from({ length: components }, (_, c) => machine.view(name, c)),
    ]),
  );
}

/** Copies saved arrays into views. @throws RangeError unless each view has its like. */
export function restoreViews(views: SavedArrays, saved: unknown): void {
  for (const [name, components] of Object.entries(views))
    components.forEach((view, c) => {
      const source = (saved as Partial<Record<string, Reals[]>> | undefined)?.[name]?.[c];
      const [values, length] = "own" in view ? [view.values, sizeOf(view.shape)] : [view, view.length];
      if (source?.length !== length || source.BYTES_PER_ELEMENT !== values.BYTES_PER_ELEMENT)
        throw new RangeError(`its array "${name}" does not fit this run`);
      const copy = (at: number, start: number, count: number): void =>
        isLazy(source)
          ? source.read(start, values.subarray(at, at + count))
          : values.set(source.subarray(start, start + count), at);
      if ("own" in view) forEachRun(view.own, [view.held, wholeBox(view.shape)], copy);
      else copy(0, 0, length);
    });
}
