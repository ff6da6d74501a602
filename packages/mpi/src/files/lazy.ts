import type { LazyArray } from "@hjkit/contracts/internal";
import type { World } from "../world.js";

const PAGE = 1024;

/** A rank's run of the indices from 0 to `length`. */
export const shareOf = ({ rank, size }: World, length: number): number[] =>
  [rank, rank + 1].map((part) => (part === size ? length : Math.floor((length / size) * part)));

/** An array whose values `valuesAt` gives a run at a time. It keeps the last page that was indexed. */
export function lazyArray(
  world: World,
  length: number,
  valuesAt: (start: number, count: number) => ArrayLike<number>,
  bytes = 8,
): LazyArray {
  let first = 0;
  let page: ArrayLike<number> = [];
  const members: Omit<LazyArray, number> = {
    length,
    BYTES_PER_ELEMENT: bytes,
    read(start, target) {
      for (let at = 0; at < target.length; at += 64 * PAGE)
        target.set(valuesAt(start + at, Math.min(64 * PAGE, target.length - at)), at);
    },
    inShares(scan) {
      const [from, to] = shareOf(world, length);
      return world.gather(scan(from, to));
    },
    derive: (valueAt) =>
      lazyArray(world, length, (start, count) => new Float64Array(count).map((_, i) => valueAt(start + i))),
  };
  return new Proxy(members, {
    get(target, key) {
      const index = typeof key === "string" ? Number(key) : NaN;
      if (!(index >= 0 && index < length)) return Reflect.get(target, key);
      if (index < first || index >= first + page.length) {
        first = index - (index % PAGE);
        page = valuesAt(first, Math.min(PAGE, length - first));
      }
      return page[index - first];
    },
  }) as LazyArray;
}
