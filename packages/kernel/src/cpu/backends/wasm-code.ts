import type { Precision } from "../../kernel.js";
import { bytesPerReal, less, plus } from "../program.js";
import type { Address, Block, Int, RealOp, Routine, Statement } from "../program.js";
import { signed, unsigned, type Code, type WasmFunction } from "./wasm-binary.js";

// prettier-ignore
const OP = {
  block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, brIf: 0x0d, select: 0x1b, void: 0x40,
  get: 0x20, set: 0x21, loadWord: 0x28, const: 0x41, eqz: 0x45, shl: 0x74,
  "<": 0x48, "+": 0x6a, "-": 0x6b, "*": 0x6c, "/": 0x6e, "%": 0x70,
};

/** SIMD opcodes for f64x2 and f32x4. `min` and `max` are the pseudo forms, which are one instruction on x86. */
// prettier-ignore
const SIMD = {
  load: [0x00, 0x00], splatLoad: [0x0a, 0x09], store: [0x0b, 0x0b], const: [0x0c, 0x0c], splatInt: [0x11, 0x11],
  loadLane: [0x57, 0x56], storeLane: [0x5b, 0x5a], fromInt: [0xfe, 0xfa], extractLane: [0x21, 0x1f],
  ifEqual: [0x47, 0x41], ifLess: [0x49, 0x43], ifAtMost: [0x4b, 0x45], or: [0x50, 0x50], blend: [0x52, 0x52],
  andNot: [0x4f, 0x4f],
  floor: [0x75, 0x68], abs: [0xec, 0xe0], neg: [0xed, 0xe1], sqrt: [0xef, 0xe3],
  add: [0xf0, 0xe4], sub: [0xf1, 0xe5], mul: [0xf2, 0xe6], div: [0xf3, 0xe7], min: [0xf6, 0xea], max: [0xf7, 0xeb],
  shiftLeft: [0xcb, 0xab], shiftRight: [0xcd, 0xad],
};

/** Translates one routine into WebAssembly with 128-bit SIMD. */
export function encodeRoutine({ ints, reals, body }: Routine, precision: Precision): WasmFunction {
  const size = bytesPerReal(precision);
  const lanes = Array.from({ length: 16 / size }, (_, lane) => lane);
  const [mantissa, bias] = precision === "f64" ? [52, 1023] : [23, 127];
  const locals = new Map(["slab", "scratch", ...ints, ...reals].map((name, i) => [name, unsigned(i)]));
  const get = (name: string): Code => [OP.get, locals.get(name) as Code];
  const set = (name: string, value: Code): Code => [value, OP.set, locals.get(name) as Code];
  const simd = (op: keyof typeof SIMD): Code => [0xfd, unsigned(SIMD[op][precision === "f64" ? 0 : 1])];

  function vector(valueAt: (lane: number) => number): Code {
    const values = new (precision === "f64" ? Float64Array : Float32Array)(lanes.map(valueAt));
    return [simd("const"), [...new Uint8Array(values.buffer)]];
  }

  function int(value: Int): Code {
    if (typeof value === "number") return [OP.const, signed(value)];
    if (typeof value === "string") return get(value);
    if (value.op === "word") return [int(value.address), int(2), OP.shl, OP.loadWord, 2, 0];
    const a = int(value.a);
    const b = int(value.b);
    if (value.op === "min") return [a, b, a, b, OP["<"], OP.select];
    if (value.op === "max") return [b, a, a, b, OP["<"], OP.select];
    return [a, b, OP[value.op]];
  }

  /** Base and index are scaled apart, so that the engine scales each once. */
  function pointer({ base, index = 0, offset = 0 }: Address): Code {
    const bytes = (value: Int): Code => [int(value), int(Math.log2(size)), OP.shl];
    return [bytes(plus(base, offset)), index === 0 ? [] : [bytes(index), OP["+"]]];
  }

  // Adding 2^mantissa leaves a whole number in the low bits, from where a shift makes it the exponent.
  const shifted = vector(() => 2 ** mantissa + bias);

  function operation(op: RealOp, [a, b, c, d]: Code[]): Code {
    if (op === "copy") return a;
    if (op === "twoTo") return [a, shifted, simd("add"), int(mantissa), simd("shiftLeft")];
    if (op === "rescaler") return [vector(() => Infinity), a, simd("andNot")];
    if (op === "logb") {
      const exponent = [a, simd("abs"), int(mantissa), simd("shiftRight")];
      return [exponent, vector(() => 2 ** mantissa), simd("or"), shifted, simd("sub")];
    }
    if (op === "ifLess" || op === "ifAtMost" || op === "ifEqual")
      return [c, d, a, b, simd(op), simd("blend")];
    return [a, b ?? [], simd(op as keyof typeof SIMD)];
  }

  function store(at: Address, value: string, count?: Int): Code {
    if (count === undefined) return [pointer(at), get(value), simd("store"), 0, 0];
    return lanes.map((lane) => {
      const write = [pointer(at), get(value), simd("storeLane"), 0, lane * size, lane];
      if (typeof count === "number") return lane < count ? write : [];
      return [int(less(lane, count)), OP.if, OP.void, write, OP.end];
    });
  }

  /** One lane of a vector as a whole number, by i32.trunc_sat. */
  function wholeIn(name: string, lane: number): Code {
    return [get(name), simd("extractLane"), lane, 0xfc, precision === "f64" ? 0x03 : 0x01];
  }

  function gather(at: (lane: number) => Code): Code {
    const first: Code = [at(0), simd("splatLoad"), 0, 0];
    return lanes.slice(1).reduce((rest: Code, lane) => [at(lane), rest, simd("loadLane"), 0, 0, lane], first);
  }

  const block = (statements: Block): Code => statements.map(statement);

  function statement(s: Statement): Code {
    switch (s.kind) {
      case "int":
        return set(s.to, int(s.value));
      case "constant":
        return set(s.to, [vector(() => s.value)]);
      case "real":
        return set(s.to, operation(s.op, s.args.map(get)));
      case "prefetch":
        return [];
      case "ramp":
        return set(s.to, [
          int(s.first),
          simd("splatInt"),
          simd("fromInt"),
          vector((l) => l * s.step),
          simd("add"),
        ]);
      case "load":
        return set(s.to, [pointer(s.from), simd(s.broadcast ? "splatLoad" : "load"), 0, 0]);
      case "gather":
        return set(
          s.to,
          gather((lane) => pointer({ base: s.base, index: { op: "word", address: plus(s.table, lane) } })),
        );
      case "lookup": {
        const bytesTo = (lane: number): Code => [wholeIn(s.index, lane), int(Math.log2(size)), OP.shl];
        return set(
          s.to,
          gather((lane) => [pointer({ base: s.base }), bytesTo(lane), OP["+"]]),
        );
      }
      case "strided":
        return set(
          s.to,
          gather((lane) => pointer({ ...s.from, offset: (s.from.offset ?? 0) + lane * s.stride })),
        );
      case "storeLane":
        return [pointer(s.at), get(s.value), simd("storeLane"), 0, 0, s.lane];
      case "store":
        return store(s.at, s.value, s.count);
      case "for": {
        const leave = [int(less(s.counter, s.below)), OP.eqz, OP.brIf, 1];
        const turn = [leave, block(s.body), set(s.counter, int(plus(s.counter, s.step))), OP.br, 0];
        return [set(s.counter, int(s.from)), OP.block, OP.void, OP.loop, OP.void, turn, OP.end, OP.end];
      }
      case "if":
        return [int(s.test), OP.if, OP.void, block(s.yes), OP.else, block(s.no), OP.end];
    }
  }

  return { ints: ints.length, vectors: reals.length, body: block(body) };
}
