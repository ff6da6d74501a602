import type { IndexBox } from "@hjkit/mesh";
import { extentsOf } from "@hjkit/mesh/internal";

export const isEmpty = (box: IndexBox): boolean => extentsOf(box).some((extent) => extent <= 0);

export const overlap = (a: IndexBox, b: IndexBox): IndexBox => ({
  from: a.from.map((index, k) => Math.max(index, b.from[k])),
  to: a.to.map((index, k) => Math.min(index, b.to[k])),
});

export const hull = (a: IndexBox, b: IndexBox): IndexBox => ({
  from: a.from.map((index, k) => Math.min(index, b.from[k])),
  to: a.to.map((index, k) => Math.max(index, b.to[k])),
});

export const withRange = ({ from, to }: IndexBox, axis: number, first: number, end: number): IndexBox => ({
  from: from.with(axis, first),
  to: to.with(axis, end),
});

/** What is left of a box without one inside it, as boxes with the longest rows. */
export function shellsOf(outer: IndexBox, inner: IndexBox): IndexBox[] {
  return outer.from.flatMap((_, k) => {
    const shells = [
      withRange(outer, k, outer.from[k], inner.from[k]),
      withRange(outer, k, inner.to[k], outer.to[k]),
    ];
    outer = withRange(outer, k, inner.from[k], inner.to[k]);
    return shells.filter((shell) => !isEmpty(shell));
  });
}
