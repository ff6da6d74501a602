/** The indices `from[axis] <= index < to[axis]`. An array that holds a box is dense and in C order. */
export interface IndexBox {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

/** The box of all indices of an array. */
export const wholeBox = (shape: readonly number[]): IndexBox => ({ from: shape.map(() => 0), to: shape });

/** The number of indices along each axis of a box. */
export const extentsOf = ({ from, to }: IndexBox): number[] => to.map((end, axis) => end - from[axis]);

/** Visits a box in C order, in the longest runs that are unbroken in the arrays of two boxes around it. */
export function forEachRun(
  box: IndexBox,
  [first, second]: readonly [IndexBox, IndexBox],
  visit: (inFirst: number, inSecond: number, length: number) => void,
): void {
  const [own, a, b] = [box, first, second].map(extentsOf);
  const broken = Math.max(
    0,
    own.findLastIndex((extent, axis) => extent !== a[axis] || extent !== b[axis]),
  );
  const rest = own.slice(broken + 1).reduce((size, extent) => size * extent, 1);
  (function walk(axis: number, before: number, other: number): void {
    const i = before * a[axis] + box.from[axis] - first.from[axis];
    const j = other * b[axis] + box.from[axis] - second.from[axis];
    if (axis === broken) visit(i * rest, j * rest, own[axis] * rest);
    else for (let step = 0; step < own[axis]; step++) walk(axis + 1, i + step, j + step);
  })(0, 0, 0);
}
