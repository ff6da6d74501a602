// High order numerical methods for time dependent Hamilton-Jacobi equations (lecture notes).
import type { Series } from "../reproduction/series.js";
import { huShu1999 } from "./hu-shu-1999.js";

/** Table 1 reprints the l2 columns of Hu and Shu's Table 4.5, figure for figure. */
export const shuNotes: readonly Series[] = huShu1999
  .filter(({ table }) => table === "4.5")
  .map((series) => ({
    ...series,
    source: "Shu, lecture notes",
    table: "1",
    printed: { l2: series.printed.l2 },
  }));
