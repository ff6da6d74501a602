import { BackendError } from "../../backend-error.js";
import type { Precision } from "../../kernel.js";
import { allocate, type Image, type Linked, type Translator } from "../backend.js";
import { bytesPerReal, type RealOp } from "../program.js";
import { printRoutine, type Dialect } from "./print.js";

interface JsImage extends Image {
  readonly source: string;
}

function spell(op: RealOp, [a, b, c, d]: readonly string[]): string {
  const forms: Partial<Record<RealOp, string>> = {
    add: `${a} + ${b}`,
    sub: `${a} - ${b}`,
    mul: `${a} * ${b}`,
    div: `${a} / ${b}`,
    neg: `-${a}`,
    min: `${b} < ${a} ? ${b} : ${a}`,
    max: `${a} < ${b} ? ${b} : ${a}`,
    ifLess: `${a} < ${b} ? ${c} : ${d}`,
    ifAtMost: `${a} <= ${b} ? ${c} : ${d}`,
    ifEqual: `${a} === ${b} ? ${c} : ${d}`,
    pow: `${a} ** ${b}`,
    atan2: `Math.atan2(${a} + 0, ${b} + 0)`,
    twoTo: `2 ** ${a}`,
    logb: `Math.floor(Math.log2(Math.abs(${a})))`,
    rescaler: `2 ** (1 - Math.floor(Math.log2(Math.abs(${a}))))`,
  };
  return forms[op] ?? `Math.${op}(${a})`;
}

const dialect = (precision: Precision): Dialect => ({
  intType: "var",
  realType: "var",
  quotient: (a, b) => `Math.floor(${a} / ${b})`,
  word: (address) => `words[${address}]`,
  constant: (value) => String(precision === "f64" ? value : Math.fround(value)),
  operation: (op, args) => (precision === "f64" ? spell(op, args) : `Math.fround(${spell(op, args)})`),
  ramp: (first) => first,
  load: (address) => `reals[${address}]`,
  gather: (base, table) => `reals[${base} + words[${table}]]`,
  lookup: (base, index) => `reals[${base} + Math.floor(${index})]`,
  strided: (address) => `reals[${address}]`,
  storeLane: (address, value) => `reals[${address}] = ${value}`,
  store: (address, value) => `reals[${address}] = ${value}`,
});

/** The readable reference: scalar JavaScript with the engine's own `Math`. Needs `eval`. */
export const js: Translator = {
  name: "js",
  lanes: () => 1,
  hasElementary: true,

  async build({ precision, routines }, bytes, shared): Promise<JsImage> {
    if (bytes >= 2 ** 34) throw new BackendError("the js back end holds at most 16 GiB; use native");
    const bodies = routines.map(
      (routine) => `(slab, scratch) => {\n${printRoutine(routine, dialect(precision))}\n}`,
    );
    const source = [
      `const reals = new Float${8 * bytesPerReal(precision)}Array(buffer), words = new Int32Array(buffer);`,
      `return [${bodies.join(", ")}];`,
    ].join("\n");
    return { source, buffer: allocate(bytes, shared), byteOffset: 0 };
  },

  async link({ source, buffer }: JsImage): Promise<Linked> {
    return { routines: new Function("buffer", source)(buffer) };
  },
};
