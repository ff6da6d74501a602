import { median } from "../measuring/median.js";
import { isUndecided, rank, type Cost } from "../compare/ranking.js";
import { floorOf, type Norm } from "../measuring/yardstick.js";
import { ROUNDING, type Lane } from "./race.js";

/** The schemes that meet one tolerance, the cheapest first. */
export interface Standing {
  readonly tolerance: number;
  readonly ranking: readonly Cost[];
  /** Those that might be cheaper on finer grids than were run. */
  readonly undecided: readonly string[];
}

/** One for each power of ten, from the usual error on the coarsest grid down to the least that was met and can be measured. */
export function standingsOf(lanes: readonly Lane[], norm: Norm): Standing[] {
  const coarsest = lanes.flatMap(({ runs }) => runs[0]?.errors[norm] ?? []);
  if (!coarsest.length) return [];
  const limit = floorOf(lanes[0].reference, norm);
  // Any error that the reference can show would be met on the coarsest grid by all.
  if (Math.max(...coarsest) < limit) return [];
  const floor = Math.max(ROUNDING, limit);
  const standings: Standing[] = [];
  for (let power = Math.ceil(Math.log10(Math.max(floor, median(coarsest)))); ; power--) {
    const tolerance = Number(`1e${power}`);
    const ranking = rank(lanes, tolerance, norm);
    if (!(tolerance >= floor) || !ranking.length) return standings;
    const undecided = lanes
      .filter((lane) => isUndecided(lane, lanes, tolerance, norm))
      .map(({ scheme }) => scheme);
    standings.push({ tolerance, ranking, undecided });
  }
}
