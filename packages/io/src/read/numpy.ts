import { InputError, type StoredArray } from "@hjkit/contracts";
import CRC32 from "crc-32";
import { inflate } from "./inflate.js";
import { ascii, Budget, countOf, Fault, numbersIn, TYPES, viewOf, type Layout } from "./numbers.js";

const MAX_HEADER = 2 ** 16;

/** Where the numbers start and how they lie, or what is wrong with their type. Nothing is evaluated or unpickled. */
function headOf(bytes: Uint8Array): { start: number; layout: Layout } | { fault: string } {
  if (bytes.length < 12 || bytes[0] !== 0x93 || ascii(bytes, 1, 6) !== "NUMPY")
    throw new Fault("is not a .npy file; write one with numpy.save");
  const view = viewOf(bytes);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = ascii(bytes, 10, Math.min(start, MAX_HEADER)).replaceAll('"', "'");
  const [, order, type = "records"] = /'descr': *'([<>|=]?)(\w+)/.exec(header) ?? [];
  const [, extents] = /'shape': *\(([\dL, ]*)\)/.exec(header) ?? [];
  const [, fortran] = /'fortran_order': *(True|False)/.exec(header) ?? [];
  if (extents === undefined || !fortran) throw new Fault("has a damaged header");
  if (!TYPES.has(type))
    return {
      fault: `holds ${type === "O" ? "objects" : type}, not plain real numbers; convert it with astype(float)`,
    };
  const shape = (extents.match(/\d+/g) ?? []).map(Number);
  return { start, layout: { shape, type, little: order !== ">", fortran: fortran === "True" } };
}

/** The array in a .npy file. */
export function readNpy(bytes: Uint8Array, budget: Budget, name = ""): StoredArray {
  const head = headOf(bytes);
  if ("fault" in head) return { name, ...head };
  return {
    name,
    shape: head.layout.shape,
    values: numbersIn(bytes.subarray(head.start), head.layout, budget),
  };
}

/** A .npy file of any size, from which runs of values are read. @throws InputError */
export function openNpy(
  file: { readonly size: number; bytesAt(position: number, count: number): Uint8Array },
  name: string,
): { shape: readonly number[]; size: number; valuesAt(start: number, count: number): Float64Array } {
  try {
    const head = headOf(file.bytesAt(0, Math.min(file.size, MAX_HEADER)));
    if ("fault" in head) throw new Fault(head.fault);
    const { start, layout } = head;
    const size = countOf(file.size - start, layout);
    const width = Number(layout.type[1]);
    if (layout.fortran && layout.shape.filter((extent) => extent > 1).length > 1)
      throw new Fault("is in Fortran order; save numpy.ascontiguousarray of it");
    const valuesAt = (first: number, count: number): Float64Array =>
      numbersIn(
        file.bytesAt(start + first * width, count * width),
        { ...layout, shape: [count] },
        new Budget(),
      );
    return { shape: layout.shape, size, valuesAt };
  } catch (error) {
    throw error instanceof Fault ? new InputError(`${name} ${error.message}`) : error;
  }
}

/** The arrays in a .npz file. The zip directory is read here because fflate does not give out its checksums. */
export function readNpz(bytes: Uint8Array, budget: Budget): StoredArray[] {
  const view = viewOf(bytes);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  let end = bytes.length - 22;
  while (end >= 0 && long(end) !== 0x06054b50) end--;
  if (end < 0) throw new Fault("is damaged: it is cut short");
  const entries: { at: number; name: string }[] = [];
  for (let [left, at] = [short(end + 10), long(end + 16)]; left > 0; left--) {
    if (at + 46 > end || long(at) !== 0x02014b50 || long(at + 42) + 30 > at)
      throw new Fault("is damaged: its directory cannot be read");
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28)));
    if (name.endsWith(".npy")) entries.push({ at, name: name.slice(0, -4) });
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
  }
  if (!entries.length) throw new Fault("is an archive without NumPy arrays; save a spreadsheet as CSV");
  for (const { at } of entries) budget.spend("bytes", long(at + 24));
  return entries.map(({ at, name }) => {
    const local = long(at + 42);
    const start = local + 30 + short(local + 26) + short(local + 28);
    const packed = bytes.subarray(start, start + long(at + 20));
    const content = short(at + 10) ? inflate(packed, long(at + 24)) : packed;
    if (CRC32.buf(content) >>> 0 !== long(at + 16))
      throw new Fault(`is damaged: the checksum of "${name}" does not match`);
    return readNpy(content, budget, name);
  });
}
