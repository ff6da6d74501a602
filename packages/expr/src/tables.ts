import { operation, toExpr, variable, type Expr, type Operand, type Table } from "./graph.js";

/**
 * A table's entry at an index that may be computed. The index is rounded down and held within the table.
 * @param name stands for the table's content, so equal names must mean equal values.
 */
export function entriesIn(name: string, table: Table): (index: Operand) => Expr {
  const leaf = variable(`table:${name}`, table);
  // An earlier table of this name may still be known, and its owner may have changed its values since.
  (leaf.data as Table).values = table.values;
  return (index) => operation("lookup", leaf, toExpr(index));
}

const real = new Float64Array(1);
const words = new Int32Array(real.buffer);

/** Two words that tell one run of values from another. Those of several runs add up to those of the whole. */
export function fingerprintOf(values: ArrayLike<number>, from = 0, to = values.length): [number, number] {
  let low = 0;
  let high = 0;
  for (let i = from; i < to; i++) {
    real[0] = values[i];
    let word = Math.imul(words[1] ^ Math.imul(i + 1, 0x9e3779b1), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 15) ^ words[0], 0xc2b2ae35);
    word ^= word >>> 13;
    low = (low + word) | 0;
    high = (high + Math.imul(word, word + words[0] + i)) | 0;
  }
  return [low, high];
}
