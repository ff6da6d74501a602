import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProblem } from "@hjkit/cli/shell";
import { prepare, type Report, type SolveOptions } from "hjkit";
import { median } from "../measuring/median.js";
import { runApart, type Timing } from "../speed/apart.js";

/** Built-in problems of each kind, on grids that take about a second. */
const CASES: readonly (SolveOptions & { problem: string; cells: number })[] = [
  { problem: "burgers-2d", cells: 640 },
  { problem: "burgers-3d", cells: 112 },
  { problem: "burgers-2d", cells: 400, scheme: "li-shu-p2" },
  { problem: "burgers-2d", cells: 80, mesh: "triangles" },
  { problem: "burgers-1d", cells: 16_000 },
  { problem: "cos-2d", cells: 640 },
  { problem: "air3d", cells: 56 },
  { problem: "riemann-2d-shocks", cells: 200 },
  { problem: "linear-speed", cells: 500 },
];

/** What the estimate adds to one run. */
export interface Cost {
  readonly problem: string;
  readonly scheme: string;
  readonly points: number;
  readonly solveSeconds: number;
  /** Its runs and comparisons, over the time of the solve. */
  readonly share: number;
  /** What it adds beyond that to a new process with no kernel in the cache. */
  readonly compileSeconds: number;
}

async function inNewProcess(problem: string, options: SolveOptions): Promise<Report["seconds"]> {
  const cache = await mkdtemp(join(tmpdir(), "hjkit-bench-"));
  try {
    return ((await runApart({ problem, options }, { cache })) as Timing).report.seconds;
  } finally {
    await rm(cache, { recursive: true, force: true });
  }
}

async function costOf({ problem, ...given }: (typeof CASES)[number], rounds: number): Promise<Cost> {
  const options = { ...given, threads: 1, crossCheck: false };
  const { definition } = await loadProblem(problem);
  const prepared = await prepare({ ...definition, exact: undefined }, { ...options, estimate: true });
  const { report } = await prepared.solve();
  const found: Pick<Cost, "solveSeconds" | "share" | "compileSeconds">[] = [];
  for (let round = 0; round < rounds; round++) {
    const { solve, estimate = 0 } = (await prepared.solve()).report.seconds;
    const without = await inNewProcess(problem, options);
    const cold = await inNewProcess(problem, { ...options, estimate: true });
    const added = cold.compile - without.compile + (cold.estimate ?? 0) - estimate;
    found.push({ solveSeconds: solve, share: estimate / solve, compileSeconds: added });
  }
  await prepared.close();
  const middle = (key: keyof (typeof found)[number]): number => median(found.map((own) => own[key]));
  const { scheme, points } = report;
  return {
    problem,
    scheme,
    points,
    solveSeconds: middle("solveSeconds"),
    share: middle("share"),
    compileSeconds: middle("compileSeconds"),
  };
}

/** The medians over some rounds, on one thread. */
export async function estimateCosts(rounds: number, announce: (message: string) => void): Promise<Cost[]> {
  const costs: Cost[] = [];
  for (const own of CASES) {
    announce(`timing ${own.problem}`);
    costs.push(await costOf(own, rounds));
  }
  return costs;
}
