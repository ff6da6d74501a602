/** Arrays start at a multiple of this many reals: whole cache lines, and the widest vector. */
export const ALIGNMENT = 16;

/** Room for `size` values and for a last vector that reads past them. */
export const paddedSize = (size: number): number => (Math.ceil(size / ALIGNMENT) + 1) * ALIGNMENT;

/** An entry `c * componentStride(size) + i` of an index table reads value i of the c-th next component. */
export const componentStride = paddedSize;
