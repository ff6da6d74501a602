import type { StoredArray } from "@hjkit/contracts";
import { ELEMENT } from "../mat.js";
import { inflate, inflated } from "./inflate.js";
import { ascii, Fault, numbersIn, viewOf, type Budget } from "./numbers.js";

/** NumPy's codes for the types of data elements. */
const CODES = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
const CLASSES = ["", "a cell array", "a struct", "an object", "text", "a sparse matrix"];
const LAST_NUMERIC = 15;
const COMPLEX = 0x800;

function* elementsOf(
  bytes: Uint8Array,
  little: boolean,
): Generator<{ type: number; data: Uint8Array }, undefined> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length;) {
    if (at + 8 > bytes.length) throw new Fault("is damaged: it is cut short");
    const word = view.getUint32(at, little);
    // Up to four bytes share the eight of their tag.
    const [type, size, start] =
      word >>> 16 ? [word & 0xffff, word >>> 16, at + 4] : [word, view.getUint32(at + 4, little), at + 8];
    if (start + size > bytes.length) throw new Fault("is damaged: it is cut short");
    yield { type, data: bytes.subarray(start, start + size) };
    at = type === ELEMENT.compressed ? start + size : at + Math.ceil((start + size - at) / 8) * 8;
  }
}

function adler32(bytes: Uint8Array): number {
  let a = 1;
  let b = 0;
  for (let i = 0; i < bytes.length; i++) b = (b + (a = (a + bytes[i]) % 65521)) % 65521;
  return b * 65536 + a;
}

/** The content of the matrix in a zlib stream, whose first eight bytes give its size. */
function unpacked(stream: Uint8Array, little: boolean, budget: Budget): Uint8Array {
  const packed = stream.subarray(2, -4);
  const tag: number[] = [];
  for (const piece of inflated(packed)) if (tag.push(...piece.subarray(0, 8)) >= 8) break;
  if (tag.length < 8) throw new Fault("is damaged: a variable is empty");
  const size = 8 + viewOf(Uint8Array.from(tag)).getUint32(4, little);
  budget.spend("bytes", size);
  const bytes = inflate(packed, size);
  if (adler32(bytes) !== viewOf(stream).getUint32(stream.length - 4))
    throw new Fault("is damaged: a checksum does not match");
  return bytes.subarray(8);
}

function variableIn(matrix: Uint8Array, little: boolean, budget: Budget): StoredArray {
  const [flags, extents, label] = elementsOf(matrix, little);
  if (!label || flags.data.length < 4) throw new Fault("is damaged: a variable has no name");
  const word = viewOf(flags.data).getUint32(0, little);
  const kind = word & 255;
  // MATLAB's own classes, such as tables and strings, have their name in the place of a shape.
  if (kind > LAST_NUMERIC + 1)
    return { name: ascii(extents.data, 0, 63), fault: "is an object, not a full array of real numbers" };
  const name = ascii(label.data, 0, 255);
  if (kind < CLASSES.length || kind > LAST_NUMERIC || word & COMPLEX)
    return {
      name,
      fault: `is ${CLASSES[kind] ?? (word & COMPLEX ? "complex" : "a function")}, not a full array of real numbers`,
    };
  const [, , , real] = elementsOf(matrix, little);
  if (!real || !CODES[real.type]) throw new Fault(`is damaged: "${name}" has no numbers`);
  const list = { shape: [extents.data.length >> 2], type: "i4", little, fortran: false };
  const shape = Array.from(numbersIn(extents.data, list, budget).subarray(0, 65));
  return {
    name,
    shape,
    values: numbersIn(real.data, { shape, type: CODES[real.type], little, fortran: true }, budget),
  };
}

/** The variables in a MAT-file of level 5, which `save -v6` and `save -v7` write. */
export function readMat(bytes: Uint8Array, budget: Budget): StoredArray[] {
  const order = ascii(bytes, 126, 128);
  const little = order === "IM";
  if ((!little && order !== "MI") || viewOf(bytes).getUint16(124, little) !== 0x100)
    throw new Fault(
      `is ${ascii(bytes, 0, 10) === "MATLAB 7.3" ? "of version 7.3, which is not read" : "not a MAT-file of version 5 to 7"}; write it with save -v7`,
    );
  const arrays: StoredArray[] = [];
  for (const { type, data } of elementsOf(bytes.subarray(128), little)) {
    if (type !== ELEMENT.matrix && type !== ELEMENT.compressed)
      throw new Fault("is damaged: it holds something that is no variable");
    arrays.push(variableIn(type === ELEMENT.matrix ? data : unpacked(data, little, budget), little, budget));
  }
  // What has no name is the store of MATLAB's objects.
  return arrays.filter(({ name }) => name);
}
