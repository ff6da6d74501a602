import type { Estimate } from "@hjkit/contracts";
import { isFault } from "@hjkit/contracts/internal";
import type { Norms } from "../estimate/differences.js";
import { errorsFrom, ordersOf } from "../estimate/extrapolate.js";
import type { Level, Levels } from "../estimate/levels.js";

/** A mean change below this share of the latest time says nothing about convergence. */
const NEGLIGIBLE = 1e-6;

/** Over the pairs that both reach, if there are any. */
function differenceOf(fine: Float64Array, coarse: Float64Array): Norms | undefined {
  const gaps = fine.map((time, i) => Math.abs(time - coarse[i])).filter(Number.isFinite);
  if (!gaps.length) return undefined;
  return { l1: gaps.reduce((a, b) => a + b) / gaps.length, linf: gaps.reduce((a, b) => Math.max(a, b)) };
}

/** The error of a survey's times, from those on coarser meshes. */
export async function estimateOf(
  time: Float64Array,
  levels: Levels,
  timesOn: (level: Level) => Promise<Float64Array>,
): Promise<{ estimate: Estimate | null; warnings: string[] }> {
  const orCause = (level: Level): Promise<Float64Array | string> =>
    timesOn(level).catch((error: unknown) => {
      if (isFault(error)) return `on ${level.coarsened?.cells.join(" x ")} cells, ${error.message}`;
      throw error;
    });
  const none = (cause: string): { estimate: null; warnings: string[] } => ({
    estimate: null,
    warnings: [`there is no estimate of the error: ${cause}`],
  });
  if (levels.half.ratio === 1) return none("there are too few cells for a coarser mesh");
  const half = await orCause(levels.half);
  if (typeof half === "string") return none(half);
  const fine = differenceOf(time, half);
  if (!fine) return none("on a coarser mesh no wave reaches a receiver");
  const quarter = levels.quarter && (await orCause(levels.quarter));
  const coarse = typeof quarter === "object" ? differenceOf(half, quarter) : undefined;
  const differences = { fine, coarse, ratio: levels.half.ratio };
  const latest = time.reduce((a, b) => (b > a && b < Infinity ? b : a), 0);
  const converging = fine.l1 <= NEGLIGIBLE * latest || ordersOf(differences).l1 > 0;
  const errors = errorsFrom(differences);
  return {
    estimate: { l1: errors.l1, linf: Math.max(errors.l1, errors.linf), converging },
    warnings: converging
      ? []
      : ["the times on coarser meshes are not seen to converge; the error may be well above its estimate"],
  };
}
