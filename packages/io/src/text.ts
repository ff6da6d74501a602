import { InputError } from "@hjkit/contracts";

/** Windows-1252's signs that formulas and numbers use. Its letters are other letters in other code pages. */
const SIGNS: Readonly<Record<number, string>> = {
  0x91: "‘",
  0x92: "’",
  0x93: "“",
  0x94: "”",
  0x96: "–",
  0xa0: " ",
  0xb2: "²",
  0xb3: "³",
  0xb7: "·",
  0xb9: "¹",
  0xd7: "×",
  0xf7: "÷",
};

/** In a legacy code page, a letter that is not ASCII becomes U+FFFD. */
const legacy = (bytes: Uint8Array): string =>
  new TextDecoder("utf-16le")
    .decode(Uint16Array.from(bytes))
    .replace(/[\x80-\xff]/g, (high) => SIGNS[high.charCodeAt(0)] ?? "\uFFFD");

function utf32(bytes: Uint8Array, little: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, little);
    text += code > 0x10ffff ? "\0" : String.fromCodePoint(code);
  }
  return text;
}

function decoded(bytes: Uint8Array): string {
  const mark = String(bytes.subarray(0, 4));
  if (mark === "255,254,0,0" || mark === "0,0,254,255") return utf32(bytes, bytes[0] > 0);
  // Without a mark, UTF-16 shows in the zero that is half of each ASCII character.
  const zeros = [0, 0];
  bytes.subarray(0, 512).forEach((byte, i) => (zeros[i % 2] += Number(!byte)));
  if (mark.startsWith("255,254") || zeros[1] > 4 * zeros[0] + 1)
    return new TextDecoder("utf-16le").decode(bytes);
  if (mark.startsWith("254,255") || zeros[0] > 4 * zeros[1] + 1)
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return legacy(bytes.subarray(mark.startsWith("239,187,191") ? 3 : 0));
  }
}

/** Text in UTF-8, UTF-16, UTF-32 or a legacy code page, without the padding of old systems. @throws InputError */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = decoded(bytes);
  let end = text.length;
  while (end && "\0\x1a".includes(text[end - 1])) end--;
  if (text.slice(0, end).includes("\0")) throw new InputError(`${name} is not text; save it as UTF-8`);
  return text.slice(0, end);
}
