import type { Problem, RunOptions, Scheme } from "@hjkit/core";
import { isConvexOrConcaveProblem, mayHaveInflection } from "@hjkit/problem/internal";
import type { Aside } from "../asides.js";
import type { Posed } from "../posing.js";
import { builtInScheme } from "../scheme-names.js";

/** An axis is not made coarser than this. */
export const FEWEST = 2;

/** A run on a coarser mesh, whose cells are `ratio` times as long. */
export interface Level extends Aside {
  readonly ratio: number;
}

/** A monotone scheme, if the problem is one on which others can converge to a wrong weak solution. */
function witnessFor({ problem, scheme }: Posed): Scheme | undefined {
  if (scheme.monotone || !problem.time) return undefined;
  if (problem.equation === "conservation-law")
    return mayHaveInflection(problem) ? builtInScheme("upwind1", problem) : undefined;
  if (problem.equation !== "hamilton-jacobi" || scheme.steady || isConvexOrConcaveProblem(problem))
    return undefined;
  return builtInScheme(problem.triangles ? "tri-monotone1" : "upwind1", problem);
}

function levelOf({ axes }: Problem, factor: number, scheme: Scheme, options: RunOptions): Level {
  const cells = axes.map((axis) => Math.max(Math.round(axis.cells / factor), Math.min(axis.cells, FEWEST)));
  const ratios = axes.flatMap((axis, k) => (axis.cells > FEWEST ? axis.cells / cells[k] : []));
  const ratio = ratios.length ? Math.min(...ratios) : 1;
  // The step grows with the cells, so that its error is counted too.
  const dt = options.dt && options.dt * ratio;
  return {
    ratio,
    scheme,
    options: { ...options, dt },
    ...(factor > 1 && { coarsened: { from: axes, cells } }),
  };
}

/** The runs that an estimate is made from. */
export interface Levels {
  readonly half: Level;
  /** Absent if an axis has too few cells for it. */
  readonly quarter?: Level;
  /** A monotone scheme on the same mesh, and on that of `half`. */
  readonly witness?: readonly [Level, Level];
}

/** @param backend the one that the run itself takes. */
export function levelsOf(
  posed: Posed,
  { cfl, dt, precision, signal, ...given }: RunOptions,
  backend?: string,
): Levels {
  const { problem, scheme } = posed;
  // A C compiler repays its time on the small runs only if they are long.
  const engine = { precision, signal, backend: given.backend === "native" ? "auto" : given.backend };
  const monotone = witnessFor(posed);
  const half = levelOf(problem, 2, scheme, { ...engine, cfl, dt, ...(backend === "native" && { backend }) });
  const quarter = levelOf(problem, 4, scheme, { ...engine, cfl, dt });
  return {
    half,
    quarter: quarter.ratio > 1.5 * half.ratio ? quarter : undefined,
    witness: monotone && [levelOf(problem, 1, monotone, engine), levelOf(problem, 2, monotone, engine)],
  };
}
