import { refuseUnknown } from "@hjkit/contracts/internal";
import { run, type Platform, type Ranks, type RunOptions, type Solution } from "@hjkit/core";
import { precisionOf, RUN_OPTIONS } from "@hjkit/core/internal";
import { Asides } from "./asides.js";
import {
  CHECKPOINT_OPTIONS,
  keeperFor,
  resumedScheme,
  type CheckpointOptions,
  type Store,
} from "./checkpoints.js";
import { checksOf } from "./checks.js";
import { checkEstimateOptions, ESTIMATE_OPTIONS, TOLERANCE_OPTIONS } from "./estimate/options.js";
import type { EstimateOptions, ToleranceOptions } from "./estimate/options.js";
import { solveToTolerance } from "./estimate/tolerance.js";
import { withFiles, type FileReader } from "./files.js";
import {
  asFile,
  isScheme,
  located,
  pose,
  replaced,
  REPLACEMENTS,
  type Posed,
  type Replacements,
  type Source,
} from "./posing.js";

/** The options of `solve`: the scheme, keys to replace, the run, its estimate and its checkpoints. */
export interface SolveOptions
  extends Replacements, RunOptions, EstimateOptions, ToleranceOptions, CheckpointOptions {
  /** From `@hjkit/mpi`: splits the run over MPI ranks. Each then gets its own block of the solution. */
  readonly ranks?: Ranks & { readonly files: Store & { readonly readArrays: FileReader } };
}

/**
 * Solves a problem, given as its keys or as a parsed file.
 * @throws InputError for a problem or option that cannot be used; RunError if the run blows up.
 */
export type Solve = (problem: Source, options?: SolveOptions) => Promise<Solution>;

/** What hjkit can use where it runs. */
export interface Host {
  readonly platform: Platform;
  readonly read?: FileReader;
  readonly store?: () => Promise<Store>;
  /** The address from which a worker thread loads `@hjkit/sweeping/shots`. */
  readonly shotsModule?: () => string;
}

const OPTIONS = [
  ...REPLACEMENTS,
  "ranks",
  ...ESTIMATE_OPTIONS,
  ...TOLERANCE_OPTIONS,
  ...CHECKPOINT_OPTIONS,
  ...RUN_OPTIONS,
];

/** Those of the options that a run itself takes. */
export const runOptionsIn = (options: RunOptions): RunOptions =>
  Object.fromEntries(RUN_OPTIONS.map((key) => [key, options[key]]));

const storeFor = (host: Host, { ranks }: SolveOptions): Host["store"] =>
  ranks ? () => Promise.resolve(ranks.files) : host.store;

async function solveOnce(host: Host, posed: Posed, options: SolveOptions): Promise<Solution> {
  const { catalogue, ranks } = options;
  const { definition, problem, scheme } = posed;
  const platform = { ...host.platform, ranks, devices: catalogue?.devices };
  const named = isScheme(options.scheme) ? undefined : (options.scheme ?? definition.scheme);
  const origin = {
    problem: { ...definition, scheme: undefined },
    scheme: { ...(typeof named === "object" && named), name: scheme.name },
    precision: precisionOf(options, platform),
  };
  const keeper = await keeperFor(options, origin, problem, storeFor(host, options), ranks);
  const asides = new Asides(
    { define: { kinds: catalogue?.kinds }, platform, isRepeated: false },
    options.threads,
  );
  try {
    return await run(
      problem,
      scheme,
      runOptionsIn(options),
      platform,
      keeper,
      checksOf(posed, options, platform, asides),
    );
  } finally {
    await asides.close();
  }
}

export function solverOn(host: Host): Solve {
  return async (source, options = {}) => {
    refuseUnknown(options, OPTIONS);
    checkEstimateOptions(options);
    const file = asFile(source);
    try {
      const read = options.ranks?.files.readArrays ?? host.read;
      const definition = await withFiles(replaced(file.definition, options), read, file.name);
      if (options.tolerance !== undefined)
        return await solveToTolerance(definition, options, host.platform.memory, (own, changes) =>
          solveOnce(host, own, changes),
        );
      const isNamed = (options.scheme ?? definition?.scheme) !== undefined;
      const scheme = isNamed ? options.scheme : await resumedScheme(options, storeFor(host, options));
      const chosen = { ...options, scheme };
      return await solveOnce(host, pose(definition, chosen, options.ranks?.size), chosen);
    } catch (error) {
      throw located(error, file, options);
    }
  };
}
