import { refuseUnknown } from "@hjkit/contracts/internal";
import {
  InputError,
  type Formula,
  type ProblemDefinition,
  type RunOptions,
  type Solution,
} from "@hjkit/core";
import { RUN_OPTIONS, Runner } from "@hjkit/core/internal";
import { startKeyOf } from "@hjkit/problem/internal";
import { Asides } from "./asides.js";
import { checksOf } from "./checks.js";
import { checkEstimateOptions, ESTIMATE_OPTIONS, type EstimateOptions } from "./estimate/options.js";
import { withFiles } from "./files.js";
import {
  asFile,
  located,
  pose,
  replaced,
  REPLACEMENTS,
  type Posed,
  type Replacements,
  type Source,
} from "./posing.js";
import { runOptionsIn, type Host } from "./solve.js";

/** The options of `prepare`. They hold for all of its runs. */
export interface PrepareOptions extends Replacements, RunOptions, EstimateOptions {}

/** What one run of a prepared problem has of its own. What is left out is as it was prepared. */
export interface Changes {
  /** New values for some of the parameters. */
  readonly parameters?: ProblemDefinition["parameters"];
  /** Replaces the key `initial` or, for a moving front, `front`. */
  readonly initial?: ProblemDefinition["initial"];
  /** The end time. Each run starts at t = 0. */
  readonly time?: Formula;
}

/** A compiled problem, with its memory and threads. */
export interface Prepared {
  /** Runs wait for each other, and no run changes the result of an earlier one. @throws InputError, RunError */
  solve(changes?: Changes): Promise<Solution>;
  /** Frees it, once the runs that were asked for have ended. Their solutions stay valid. */
  close(): Promise<void>;
}

/** Compiles a problem for many runs. @throws InputError */
export type Prepare = (problem: Source, options?: PrepareOptions) => Promise<Prepared>;

const OPTIONS = [...REPLACEMENTS, ...ESTIMATE_OPTIONS, ...RUN_OPTIONS];

function changed(definition: ProblemDefinition, { parameters, initial, time }: Changes): ProblemDefinition {
  const keys = replaced(definition, { parameters, time });
  return initial === undefined ? keys : { ...keys, [startKeyOf(keys)]: initial };
}

export function preparerOn({ platform: own, read }: Host): Prepare {
  return async (source, options = {}) => {
    refuseUnknown(options, OPTIONS);
    checkEstimateOptions(options);
    const file = asFile(source);
    const locating = <T>(work: Promise<T>, changes?: object): Promise<T> =>
      work.catch((error: unknown) => {
        throw located(error, file, { ...options, ...changes });
      });
    const platform = { ...own, devices: options.catalogue?.devices };
    const series = { define: { kinds: options.catalogue?.kinds }, platform, isRepeated: true };

    async function compile(): Promise<{ first: Posed; runner: Runner }> {
      const first = pose(await withFiles(replaced(file.definition, options), read, file.name), options);
      const runner = new Runner({ ...series, scheme: first.scheme, options: runOptionsIn(options) });
      await runner.compile(first.definition);
      return { first, runner };
    }
    const { first, runner } = await locating(compile());
    const { scheme } = first;
    const asides = new Asides(series, options.threads);

    async function solve(changes: Changes): Promise<Solution> {
      refuseUnknown(changes, ["parameters", "initial", "time"]);
      const definition = changed(first.definition, await withFiles(changes, read, file.name));
      return runner.solve(definition, (problem) =>
        checksOf({ definition, problem, scheme }, options, platform, asides),
      );
    }

    let last: Promise<unknown> = Promise.resolve();
    let closing: Promise<void> | undefined;
    return {
      solve(changes = {}) {
        if (closing) return Promise.reject(new InputError("this prepared problem has been closed"));
        const result = last.then(() => locating(solve(changes), { ...changes, front: changes?.initial }));
        last = result.catch(() => undefined);
        return result;
      },
      close: () =>
        (closing ??= last.then(async () => void (await Promise.all([runner.close(), asides.close()])))),
    };
  };
}
