import { problems } from "@hjkit/benchmark-suite";
import { published, reproduce, type Reproduction, type Series } from "@hjkit/benchmark-suite/published";
import { trialOf } from "@hjkit/benchmark-suite/internal";
import { defineProblem } from "@hjkit/core";
import { InputError, solve, type SolveOptions } from "hjkit";
import type { Cache, Slot } from "../measuring/cache.js";

export const schemeNameOf = ({ scheme }: Series): string =>
  typeof scheme === "string" ? scheme : scheme.name;

function matches(series: Series, word: string): boolean {
  if (word === "triangles") return !!defineProblem(trialOf(series, series.n[0]).definition).triangles;
  if (
    series.table
      .toLowerCase()
      .split(/[\s,]+/)
      .includes(word)
  )
    return true;
  // A table's number would otherwise be found inside years and names.
  if (/^\d\d?(\.\d+)?$/.test(word)) return false;
  return `table ${series.source} ${schemeNameOf(series)} ${series.problem}`.toLowerCase().includes(word);
}

export const wordsOf = (filter: string): string[] => filter.toLowerCase().split(/[\s,]+/);

/** The series that match every word of a filter. */
export const seriesMatching = (filter: string): Series[] =>
  published.filter((series) => wordsOf(filter).every((word) => matches(series, word)));

/** The same, where no match is a fault. */
export function selectSeries(filter: string): Series[] {
  const chosen = seriesMatching(filter);
  if (chosen.length) return chosen;
  const sources = [...new Set(published.map(({ source }) => source))].join("; ");
  throw new InputError(
    `no series has "${filter}" among its authors, year, table, scheme and problem; the sources are ${sources}`,
  );
}

export function slotOf(series: Series, cache: Cache, quick: boolean): Slot<Reproduction> {
  const { source, table, problem } = series;
  const { definition } = problems.find(({ name }) => name === problem) ?? {};
  const label = `${source} ${table} ${schemeNameOf(series)} ${problem} ${quick ? "quick" : "full"}`;
  return cache.slot(label, { series, definition, quick });
}

/** Runs a series, unless the cache holds it. One that fails is not kept, so that a repair shows. */
export async function reproduceSeries(
  series: Series,
  { cache, quick = false, ...options }: { cache?: Cache; quick?: boolean } & SolveOptions,
): Promise<Reproduction & { cached?: boolean }> {
  const slot = cache && slotOf(series, cache, quick);
  const kept = await slot?.read();
  if (kept) return { ...kept, cached: true };
  const result = await reproduce(
    series,
    (problem, step) => solve(problem, { ...step, ...options, crossCheck: false }),
    {
      quick,
    },
  );
  if (result.passed) await slot?.write(result);
  return result;
}
