import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { loadProblem } from "@hjkit/cli/shell";
import { solve, type SolveOptions } from "hjkit";
import { buildBaseline } from "./baseline.js";
import { median } from "./median.js";

export interface SpeedOptions {
  readonly cells: number;
  readonly rounds: number;
  /** The end time for the fast cases. Slower ones stop sooner, so that all take about as long. */
  readonly time: number;
  /** Default: both. */
  readonly only?: "air3d" | "dg";
}

export interface SpeedRow {
  readonly name: string;
  /** One update is one node or cell in one stage. The median over the rounds. */
  readonly updatesPerSecond: number;
  /** The case that this one is measured against, and the median of their ratios in each round. */
  readonly against?: string;
  readonly ratio?: number;
}

export interface SpeedReport {
  readonly machine: string;
  readonly nodes: readonly number[];
  readonly rows: readonly SpeedRow[];
}

interface Case {
  readonly name: string;
  readonly against?: string;
  measure(): Promise<number>;
}

const rateOf = (problem: Parameters<typeof solve>[0], options: SolveOptions) => async (): Promise<number> => {
  const { report } = await solve(problem, { threads: 1, ...options });
  return (report.points * report.stages) / report.seconds.solve;
};

const DG_SCHEMES = ["hu-shu-p2", "li-shu-p2", "cheng-shu-p2", "cheng-wang-p2", "lw-dg-p2", "ader-dg-p2"];

/** Each DG formulation on 2D Burgers. Cells are twice as many as Air3D's along an axis, and js gets a shorter time. */
async function dgCases({ cells, time }: SpeedOptions): Promise<Case[]> {
  const { definition } = await loadProblem("burgers-2d");
  const problem = { ...definition, exact: undefined, cells: 2 * cells };
  return DG_SCHEMES.flatMap((scheme) => [
    { name: `${scheme}, js`, measure: rateOf(problem, { scheme, backend: "js", time: time / 40 }) },
    {
      name: `${scheme}, native`,
      against: `${scheme}, js`,
      measure: rateOf(problem, { scheme, backend: "native", time: time / 4 }),
    },
  ]);
}

async function air3dCases(
  { cells, time }: SpeedOptions,
  nodes: readonly number[],
  folder: string,
): Promise<Case[]> {
  const [tuned, scalar] = await Promise.all([
    buildBaseline("tuned", folder),
    buildBaseline("scalar", folder),
  ]);
  const problem = await loadProblem("air3d");
  const engine = (options: SolveOptions): Case["measure"] =>
    rateOf(problem, { scheme: "weno5+lf+ssprk3", cells, time, ...options });
  const twoCopies = async (): Promise<number> =>
    (await Promise.all([tuned(nodes, time), tuned(nodes, time)])).reduce((a, b) => a + b);
  // Each case runs next to the one that it is measured against, since a machine's speed drifts.
  return [
    { name: "C, two copies", against: "C", measure: twoCopies },
    { name: "C", measure: () => tuned(nodes, time) },
    { name: "native", against: "C", measure: engine({ backend: "native" }) },
    { name: "native, 2 threads", against: "native", measure: engine({ backend: "native", threads: 2 }) },
    { name: "native, f32", against: "native", measure: engine({ backend: "native", precision: "f32" }) },
    { name: "js", against: "scalar C", measure: engine({ backend: "js", time: time / 10 }) },
    { name: "scalar C", measure: () => scalar(nodes, time / 5) },
    { name: "wasm", against: "scalar C", measure: engine({ backend: "wasm", time: time / 4 }) },
    {
      name: "wasm, 2 threads",
      against: "wasm",
      measure: engine({ backend: "wasm", threads: 2, time: time / 4 }),
    },
  ];
}

/** Times the engine and the C baseline on Air3D, and DG on two back ends, turn and turn about. */
export async function measureSpeed(
  options: SpeedOptions,
  announce: (message: string) => void,
): Promise<SpeedReport> {
  const folder = await mkdtemp(join(tmpdir(), "hjkit-bench-"));
  try {
    const nodes = [options.cells + 1, options.cells + 1, options.cells];
    const { only } = options;
    const cases = [
      ...(only === "dg" ? [] : await air3dCases(options, nodes, folder)),
      ...(only === "air3d" ? [] : await dgCases(options)),
    ];
    const rates = new Map(cases.map(({ name }) => [name, [] as number[]]));
    const ratesOf = (name: string): number[] => rates.get(name) as number[];
    for (let round = 1; round <= options.rounds; round++) {
      announce(`round ${round} of ${options.rounds}`);
      for (const { name, measure } of cases) ratesOf(name).push(await measure());
    }
    const rows = cases.map(({ name, against }) => ({
      name,
      updatesPerSecond: median(ratesOf(name)),
      ...(against && {
        against,
        ratio: median(ratesOf(name).map((rate, round) => rate / ratesOf(against)[round])),
      }),
    }));
    return { machine: `${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}`, nodes, rows };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
