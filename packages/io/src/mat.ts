import { InputError, type Sampled } from "@hjkit/contracts";
import { arraysOf, type Named } from "./npy.js";
import { fortranWalk } from "./order.js";

// Level 5 of The MathWorks' "MAT-File Format".

/** The types of data elements. */
export const ELEMENT = { int8: 1, int32: 5, uint32: 6, single: 7, double: 9, matrix: 14, compressed: 15 };
const DOUBLE_CLASS = 6;
const SINGLE_CLASS = 7;
const MAX_BYTES = 2 ** 31 - 2 ** 10;
const CHUNK = 2 ** 17;

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;
const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

/** Refuses a size of one field that a .mat file cannot hold. */
export function checkMatSize(bytes: number): void {
  if (bytes > MAX_BYTES)
    throw new InputError(
      `a .mat file holds at most 2 GiB in a field, and this needs ${(bytes / 2 ** 30).toFixed(1)}; use .npy`,
    );
}

function element(type: number, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(8 + padded(data.length));
  bytes.set(words(type, data.length));
  bytes.set(data, 8);
  return bytes;
}

function* matrix({ name, shape, values }: Named): Generator<Uint8Array> {
  const single = values instanceof Float32Array;
  const Type = single ? Float32Array : Float64Array;
  const size = values.length * Type.BYTES_PER_ELEMENT;
  checkMatSize(size);
  const head = [
    element(ELEMENT.uint32, words(single ? SINGLE_CLASS : DOUBLE_CLASS, 0)),
    element(ELEMENT.int32, words(...shape, ...(shape.length > 1 ? [] : [1]))),
    element(ELEMENT.int8, new TextEncoder().encode(name)),
    words(single ? ELEMENT.single : ELEMENT.double, size),
  ];
  yield words(ELEMENT.matrix, padded(size) + head.reduce((sum, { length }) => sum + length, 0));
  yield* head;
  const next = fortranWalk(shape);
  for (let at = 0; at < values.length; at += CHUNK)
    yield new Uint8Array(new Type(Math.min(CHUNK, values.length - at)).map(() => values[next()]).buffer);
  yield new Uint8Array(padded(size) - size);
}

/**
 * A MATLAB file with the arrays of a .npz file, so that `phi(i, j)` lies at `x(i)`, `y(j)`. The mesh's indices count
 * from 1. A name that MATLAB cannot take becomes `var` and its place in the file.
 */
export function* matChunks(solution: Sampled): Generator<Uint8Array> {
  yield new TextEncoder().encode(`${"MATLAB 5.0 MAT-file, written by hjkit".padEnd(124)}\0\x01IM`);
  const arrays = arraysOf(solution);
  for (const [i, { name, shape, values }] of arrays.entries()) {
    let legal = name.replace("/", "_");
    if (!/^[a-z]\w{0,62}$/i.test(legal)) legal = `var${i + 1}`;
    while (legal !== name && arrays.some((other) => other.name === legal)) legal += "_";
    const counted = values instanceof Int32Array ? values.map((index) => index + 1) : values;
    yield* matrix({ name: legal, shape, values: counted });
  }
}
