import { MAX_FILE_BYTES, sizeLabel } from "../limits.js";
import { fortranWalk } from "../order.js";

type Read = (view: DataView, at: number, little: boolean) => number;

function half(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : exponent
        ? (1 + fraction) * 2 ** (exponent - 15)
        : fraction * 2 ** -14;
  return bits >> 15 ? -size : size;
}

/** By NumPy's codes: a kind, and the bytes in a number. */
export const TYPES: ReadonlyMap<string, Read> = new Map<string, Read>([
  ["f8", (view, at, little) => view.getFloat64(at, little)],
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["f2", (view, at, little) => half(view.getUint16(at, little))],
  ["i8", (view, at, little) => Number(view.getBigInt64(at, little))],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["i1", (view, at) => view.getInt8(at)],
  ["u8", (view, at, little) => Number(view.getBigUint64(at, little))],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["u1", (view, at) => view.getUint8(at)],
  ["b1", (view, at) => view.getUint8(at)],
]);

/** What is wrong with a file, as the rest of a sentence that starts with its name. */
export class Fault extends Error {}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
export const ascii = (bytes: Uint8Array, from: number, to: number): string =>
  new TextDecoder("latin1").decode(bytes.subarray(from, to));

/** Counts what one file unpacks to, before the memory is taken. */
export class Budget {
  private readonly spent = { bytes: 0, numbers: 0 };

  spend(kind: "bytes" | "numbers", count: number): void {
    if (!((this.spent[kind] += kind === "bytes" ? count : 8 * count) <= MAX_FILE_BYTES))
      throw new Fault(`unpacks to more than the limit of ${sizeLabel(MAX_FILE_BYTES)}`);
  }
}

export interface Layout {
  readonly shape: readonly number[];
  readonly type: string;
  readonly little: boolean;
  readonly fortran: boolean;
}

/** How many numbers there are in so many bytes, if they are as many as the header says. */
export function countOf(bytes: number, { shape, type }: Layout): number {
  const size = shape.reduce((a, b) => a * b, 1);
  const width = Number(type[1]);
  if (shape.length > 64 || shape.some((extent) => extent < 0)) throw new Fault("has a damaged header");
  if (bytes !== size * width)
    throw new Fault(`has ${bytes} bytes of numbers, and its header promises ${size * width}`);
  return size;
}

/** The numbers in these bytes, in C order. */
export function numbersIn(bytes: Uint8Array, layout: Layout, budget: Budget): Float64Array {
  const { shape, type, little, fortran } = layout;
  const size = countOf(bytes.length, layout);
  const width = Number(type[1]);
  budget.spend("numbers", size);
  const values = new Float64Array(size);
  const view = viewOf(bytes);
  const read = TYPES.get(type) as Read;
  const next = fortran && fortranWalk(shape);
  for (let i = 0; i < size; i++) values[next ? next() : i] = read(view, i * width, little);
  return values;
}
