import { caseFor } from "@hjkit/benchmark-suite/internal";
import { isFault } from "@hjkit/contracts/internal";
import { measureErrors, type Errors } from "@hjkit/core";
import { solve, type Scheme, type Solution, type SolveOptions } from "hjkit";
import type { Seeds } from "../audit/audit.js";
import { median } from "../measuring/median.js";

const NORMS = ["l1", "linf"] as const;
type Norm = (typeof NORMS)[number];

/** How the estimates of some runs compare with their true errors. A run without one is not covered. */
export interface Coverage {
  readonly runs: number;
  readonly missing: number;
  readonly notConverging: number;
  /** The share of runs whose estimate is at least their error, and the median of its ratio to that. */
  readonly norms: Readonly<Record<Norm, { readonly covered: number; readonly ratio: number }>>;
}

/** How many runs were asked for a tolerance, how many claimed it, and how many of those truly met it. */
export interface Tolerances {
  readonly runs: number;
  readonly claimed: number;
  readonly met: number;
}

type Drawn = ReturnType<typeof caseFor> & { readonly seed: number };

/** The audit's problems that have an answer. */
function* wellPosed([first, last]: Seeds, scheme?: Scheme): Generator<Drawn> {
  for (let seed = first; seed <= last; seed++) {
    const own = caseFor(seed, scheme);
    if (!own.drawn.illPosed) yield { ...own, seed };
  }
}

async function attempt(
  { problem, drawn }: Drawn,
  options: SolveOptions,
): Promise<(Solution & { errors: Errors }) | undefined> {
  try {
    const solution = await solve(problem, { ...drawn.options, ...options, crossCheck: false });
    return { ...solution, errors: measureErrors(solution, solution.values, drawn.answer, solution.time) };
  } catch (error) {
    if (isFault(error)) return undefined;
    throw error;
  }
}

/** Problems that the scheme refuses or cannot finish are left out. */
export async function coverageOver(
  seeds: Seeds,
  options: SolveOptions & { scheme?: Scheme },
): Promise<Coverage> {
  const runs: { errors: Errors; estimate: Solution["report"]["estimate"] }[] = [];
  for (const drawn of wellPosed(seeds, options.scheme)) {
    const result = await attempt(drawn, { ...options, estimate: true });
    if (result) runs.push({ errors: result.errors, estimate: result.report.estimate });
  }
  function inNorm(norm: Norm): Coverage["norms"][Norm] {
    const ratios = runs.map(({ errors, estimate }) =>
      estimate ? (errors[norm] ? estimate[norm] / errors[norm] : Infinity) : 0,
    );
    return { covered: ratios.filter((ratio) => ratio >= 1).length / runs.length, ratio: median(ratios) };
  }
  return {
    runs: runs.length,
    missing: runs.filter(({ estimate }) => !estimate).length,
    notConverging: runs.filter(({ estimate }) => estimate?.converging === false).length,
    norms: { l1: inNorm("l1"), linf: inNorm("linf") },
  };
}

/**
 * Asks each problem with a continuous answer for the true error that it has on the audit's grid, in l1 for odd seeds
 * and in linf for even ones. The search starts from its own first grid.
 */
export async function tolerancesOver(
  seeds: Seeds,
  options: SolveOptions & { scheme?: Scheme },
): Promise<Tolerances> {
  const counts = { runs: 0, claimed: 0, met: 0 };
  for (const own of wellPosed(seeds, options.scheme)) {
    const plain = !own.drawn.jumps && (await attempt(own, options));
    if (!plain) continue;
    const norm = NORMS[1 - (own.seed % 2)];
    // A result that is exact by luck would ask for less than any other grid can give.
    const tolerance = Math.max(plain.errors[norm], own.drawn.height * (norm === "l1" ? 1e-4 : 3e-3));
    const result = await attempt(
      { ...own, problem: { ...own.problem, cells: undefined } },
      { ...options, tolerance, norm },
    );
    counts.runs++;
    if (!result?.report.tolerance?.met) continue;
    counts.claimed++;
    if (result.errors[norm] <= tolerance) counts.met++;
  }
  return counts;
}
