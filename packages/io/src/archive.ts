import { InputError } from "@hjkit/contracts";
import CRC32 from "crc-32";

// The .hjkit format: MAGIC, the format version and the length of the JSON as 32-bit words, the JSON, the checksum of
// all that, the bytes of each array that the JSON names, and the checksum of those. All is little-endian.

/** A transfer that changes line ends or drops the high bit spoils these bytes. */
const MAGIC = Uint8Array.of(0x89, ...new TextEncoder().encode("hjkit\r\n"));
const VERSION = 1;
const HEAD = MAGIC.length + 8;
const MAX_JSON = 2 ** 28;
const CHUNK = 2 ** 24;

const TYPES = { f64: Float64Array, f32: Float32Array, i32: Int32Array, u8: Uint8Array };
type Stored = InstanceType<(typeof TYPES)[keyof typeof TYPES]>;

/** What JSON cannot hold is a list that starts with one of these. A true list starts with LIST. */
const LIST = "list";
const NUMBER = "number";
const ARRAY = "array";

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

function* piecesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Generator<Uint8Array> {
  for (let at = 0; at < byteLength; at += CHUNK)
    yield new Uint8Array(buffer, byteOffset + at, Math.min(CHUNK, byteLength - at));
}

/** The length and the values' size of an object that stands for an array of reals, and nothing for any other. */
type Measure = (value: object) => Pick<Stored, "length" | "BYTES_PER_ELEMENT"> | undefined;

function encode(value: unknown, arrays: object[], measure?: Measure): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) return [NUMBER, String(value)];
  if (Array.isArray(value)) return [LIST, ...value.map((entry) => encode(entry, arrays, measure))];
  if (ArrayBuffer.isView(value)) {
    const type = Object.entries(TYPES).find(([, Type]) => value instanceof Type)?.[0];
    arrays.push(type ? (value as Stored) : Float64Array.from(value as unknown as ArrayLike<number>));
    return [ARRAY, type ?? "f64", (value as Stored).length];
  }
  if (typeof value !== "object" || !value) return value;
  const standIn = measure?.(value);
  if (!standIn)
    return Object.fromEntries(
      Object.entries(value).map(([key, entry]) => [key, encode(entry, arrays, measure)]),
    );
  arrays.push(value);
  return [ARRAY, `f${8 * standIn.BYTES_PER_ELEMENT}`, standIn.length];
}

function* withChecksum(arrays: readonly ArrayBufferView[]): Generator<Uint8Array> {
  let sum = 0;
  for (const array of arrays)
    for (const piece of piecesOf(array)) {
      sum = CRC32.buf(piece, sum);
      yield piece;
    }
  yield words(sum);
}

/** The bytes of an archive before its arrays, and those arrays or their stand-ins. */
export function archiveHead(content: object, measure?: Measure): { head: Uint8Array[]; arrays: object[] } {
  const arrays: object[] = [];
  const json = new TextEncoder().encode(JSON.stringify(encode(content, arrays, measure)));
  return { head: [...withChecksum([MAGIC, words(VERSION, json.length), json])], arrays };
}

/** The bytes of a tree of numbers, text, lists, mappings and typed arrays. It copies no array. Functions are left out. */
export function* archiveChunks(content: object): Generator<Uint8Array> {
  const { head, arrays } = archiveHead(content);
  yield* head;
  yield* withChecksum(arrays as Stored[]);
}

/** A file that is read from its start. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` with the next bytes. */
  next(target: Uint8Array): Promise<void>;
  /** Leaves the arrays in the file. */
  readonly inPlace?: {
    /** What stands for the array that starts at this byte. */
    array(Type: (typeof TYPES)[keyof typeof TYPES], length: number, position: number): unknown;
    /** Passes over the bytes up to this one, and gives their checksum. */
    skipTo(position: number): number;
  };
}

/** Reads what `archiveChunks` wrote. `name` is what messages call the file. @throws InputError */
export async function readArchive(source: ByteSource, name: string): Promise<Record<string, unknown>> {
  let left = source.size;
  let sum = 0;
  const damaged = (cause: string): InputError => new InputError(`${name} is damaged: ${cause}`);
  function reserve(bytes: number): void {
    if (!(bytes >= 0 && (left -= bytes) >= 0)) throw damaged("it is cut short");
  }
  async function fill<T extends Stored>(array: T): Promise<T> {
    for (const piece of piecesOf(array)) {
      await source.next(piece);
      sum = CRC32.buf(piece, sum);
    }
    return array;
  }
  async function check(what: string): Promise<void> {
    const found = sum;
    reserve(4);
    if ((await fill(new Int32Array(1)))[0] !== found)
      throw damaged(`the checksum of its ${what} does not match`);
    sum = 0;
  }

  const head = await fill(new Uint8Array(Math.min(HEAD, left)));
  if (!head.length || MAGIC.some((byte, i) => i < head.length && head[i] !== byte))
    throw new InputError(`${name} is not a checkpoint or a saved solution of hjkit`);
  reserve(HEAD);
  const [version, length] = new Uint32Array(head.buffer, MAGIC.length, 2);
  if (length > MAX_JSON) throw damaged("its description has an impossible length");
  reserve(length);
  const json = await fill(new Uint8Array(length));
  await check("description");
  if (version !== VERSION)
    throw new InputError(
      `${name} has format version ${version}, and this hjkit reads version ${VERSION}; update hjkit`,
    );

  const arrays: Stored[] = [];
  function decode(value: unknown): unknown {
    if (typeof value !== "object" || !value) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, decode(entry)]));
    const [tag, type, count] = value;
    if (tag === LIST) return value.slice(1).map(decode);
    if (tag === NUMBER) return Number(type);
    if (tag !== ARRAY || !Object.hasOwn(TYPES, type) || !Number.isInteger(count))
      throw new SyntaxError("unknown entry");
    const Type = TYPES[type as keyof typeof TYPES];
    const position = source.size - left;
    reserve(count * Type.BYTES_PER_ELEMENT);
    return source.inPlace?.array(Type, count, position) ?? arrays[arrays.push(new Type(count)) - 1];
  }
  let content: unknown;
  try {
    content = decode(JSON.parse(new TextDecoder().decode(json)));
  } catch (error) {
    throw error instanceof InputError ? error : damaged("its description cannot be read");
  }
  for (const array of arrays) await fill(array);
  if (source.inPlace) sum = source.inPlace.skipTo(source.size - left);
  await check("arrays");
  if (left || typeof content !== "object" || !content) throw damaged("it holds more or less than it says");
  return content as Record<string, unknown>;
}
