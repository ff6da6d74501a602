import type { StoredArray } from "@hjkit/contracts";
import { decode, type DecodedPng } from "fast-png";
import { inflated } from "./inflate.js";
import { ascii, Fault, viewOf, type Budget } from "./numbers.js";

function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

/** The decoder unpacks whatever it is given. So it gets only the chunks of the picture, once their size is known to fit. */
function decodeWithin(bytes: Uint8Array, budget: Budget): DecodedPng {
  if (bytes.length < 33 || ascii(bytes, 1, 4) + ascii(bytes, 12, 16) !== "PNGIHDR")
    throw new Fault("is not a PNG file");
  const view = viewOf(bytes);
  const width = view.getUint32(16);
  const height = view.getUint32(20);
  budget.spend("numbers", width * height);
  if (bytes[28] && bytes[24] < 8)
    throw new Fault("is interlaced with under 8 bits a pixel; save it without interlacing");
  const kept = [bytes.subarray(0, 33)];
  const data: Uint8Array[] = [];
  for (let at = 33, end; at + 12 <= bytes.length; at = end) {
    end = at + 12 + view.getUint32(at);
    const type = ascii(bytes, at + 4, at + 8);
    if (["PLTE", "tRNS", "IDAT", "IEND"].includes(type)) kept.push(bytes.subarray(at, end));
    if (type === "IDAT") data.push(bytes.subarray(at + 8, end - 4));
  }
  const least = (width * height * bytes[24] * ([1, 0, 3, 1, 2, 0, 4][bytes[25]] ?? 0)) / 8;
  const fault = new Fault("is damaged: it does not unpack to the size that it states");
  let size = 0;
  for (const { length } of inflated(joined(data).subarray(2)))
    if ((size += length) > least + 4 * height + 16) throw fault;
  if (!least || size < least + height) throw fault;
  try {
    return decode(joined(kept), { checkCrc: true });
  } catch (cause) {
    throw new Fault(`is damaged: ${(cause as Error).message}`);
  }
}

/** A grey picture as it is seen: the first axis runs to the right and the second up. Black is 0 and white is 1. */
export function readPng(bytes: Uint8Array, budget: Budget): StoredArray {
  const { width, height, depth, channels, data, palette } = decodeWithin(bytes, budget);
  const colours = bytes[25] === 3 ? (palette ?? []) : undefined;
  const top = 2 ** depth - 1;
  const perRow = Math.ceil((width * depth) / 8);
  const white = colours ? 255 : top;
  const sample = (row: number, column: number, channel: number): number =>
    depth < 8
      ? (data[row * perRow + ((column * depth) >> 3)] >> (8 - depth - ((column * depth) & 7))) & top
      : data[(row * width + column) * channels + channel];
  const values = new Float64Array(width * height);
  const own: number[] = [];
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      for (let channel = 0; channel < channels; channel++) own[channel] = sample(row, column, channel);
      const pixel = colours ? colours[own[0]] : own;
      if (!pixel) throw new Fault("is damaged: a pixel has no colour");
      const isColoured = pixel.length > 2 && (pixel[1] !== pixel[0] || pixel[2] !== pixel[0]);
      if (isColoured || (pixel.length % 2 === 0 && pixel[pixel.length - 1] !== white))
        throw new Fault(
          `is ${isColoured ? "coloured" : "transparent"} in column ${column + 1} of row ${row + 1}; save it as opaque greyscale`,
        );
      values[column * height + height - 1 - row] = pixel[0] / white;
    }
  return { name: "", shape: [width, height], values };
}
