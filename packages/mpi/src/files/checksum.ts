import CRC32 from "crc-32";

// CRC-32 is linear: a file's is the exclusive or, over its pieces, of each piece's own times x^(bits after it),
// modulo the generator. So each rank sums what it holds, in any order. The top bit of a word is the power x^0.

const GENERATOR = 0xedb88320;
const ONE = 1 << 31;

function times(a: number, b: number): number {
  let product = 0;
  for (; a; a <<= 1) {
    if (a < 0) product ^= b;
    b = (b >>> 1) ^ (b & 1 ? GENERATOR : 0);
  }
  return product;
}

/** x^(8 * bytes). */
function shiftBy(bytes: number): number {
  let power = ONE;
  for (let square = ONE >>> 8; bytes; bytes = Math.floor(bytes / 2), square = times(square, square))
    if (bytes % 2) power = times(power, square);
  return power;
}

/** One rank's share of the checksum of a file. */
export class Checksum {
  private sum = 0;
  private end = 0;
  /** A block's rows lie at few different distances. */
  private readonly shifts = new Map<number, number>();

  /** Takes in bytes that lie at this position, after all earlier ones. */
  add(bytes: Uint8Array, position: number): void {
    this.sum = this.upTo(position + bytes.length) ^ CRC32.buf(bytes);
    this.end = position + bytes.length;
  }

  /** The share, if the bytes that are summed end here. */
  upTo(end: number): number {
    const shift = this.shifts.get(end - this.end) ?? shiftBy(end - this.end);
    this.shifts.set(end - this.end, shift);
    return times(shift, this.sum);
  }
}

export const joinChecksums = (shares: readonly number[]): number => shares.reduce((a, b) => a ^ b);
