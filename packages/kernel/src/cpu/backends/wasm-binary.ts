// The WebAssembly binary format, as far as kernels need it (WebAssembly Core Specification 2.0, chapter 5).

/** Bytes, nested freely and flattened at the end. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const V128 = 0x7b;
export const PAGE = 65536;

export function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

export function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

function bytesOf(code: Code, into: number[] = []): number[] {
  if (typeof code === "number") into.push(code);
  else
    for (let i = 0; i < code.length; i++) {
      const part = code[i];
      if (typeof part === "number") into.push(part);
      else bytesOf(part, into);
    }
  return into;
}

function sized(code: Code): Code {
  const bytes = bytesOf(code);
  return [unsigned(bytes.length), bytes];
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];

export interface WasmFunction {
  readonly ints: number;
  readonly vectors: number;
  readonly body: Code;
}

/** A module that imports `env.memory` and exports functions of two i32 values under the names 0, 1, ... */
export function encodeModule(
  functions: readonly WasmFunction[],
  pages: number,
  shared: boolean,
): Uint8Array<ArrayBuffer> {
  const limits = [shared ? 3 : 1, unsigned(pages), unsigned(pages)];
  const signatures = functions.map(() => 0);
  const exports = functions.map((_, i) => [name(String(i)), 0, unsigned(i)]);
  const bodies = functions.map(({ ints, vectors, body }) =>
    sized([2, unsigned(ints), I32, unsigned(vectors), V128, body, 0x0b]),
  );
  return Uint8Array.from(
    bytesOf([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [[0x60, list([I32, I32]), list([])]]),
      section(2, [[name("env"), name("memory"), 2, limits]]),
      section(3, signatures),
      section(7, exports),
      section(10, bodies),
    ]),
  );
}
