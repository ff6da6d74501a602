import type { Requirement } from "./series.js";

/** A column's printed and measured figures in the rows that are judged. */
export interface Evidence {
  readonly column: string;
  readonly printed: readonly number[];
  readonly measured: readonly number[];
  /** The order that its errors show. */
  readonly order: number;
}

export type Verdict = Requirement["kind"] | "failed";

const MATCH = 0.15;
const CLOSE = 2;
/** How far an order measured between two meshes may fall short of the design order. */
const ORDER_SHORTFALL = 0.5;

/** Every test here is one that NaN fails. */
export function verdictOf(requires: Requirement, evidence: readonly Evidence[], rounding = 0): Verdict {
  const matches = ({ printed, measured }: Evidence): boolean =>
    printed.every((figure, i) => Math.abs(measured[i] - figure) <= Math.max(MATCH * figure, rounding));
  function meets(entry: Evidence): boolean {
    const { column, printed, measured, order } = entry;
    if (requires.kind === "reproduced") return matches(entry);
    if (requires.kind === "close")
      return printed.every((figure, i) => measured[i] <= (requires.factors?.[column] ?? CLOSE) * figure);
    if (requires.columns?.includes(column) === false) return matches(entry);
    if (requires.order === null) return measured.every(Number.isFinite);
    return order >= requires.order - ORDER_SHORTFALL;
  }
  if (evidence.every(matches)) return "reproduced";
  return evidence.every(meets) ? requires.kind : "failed";
}
