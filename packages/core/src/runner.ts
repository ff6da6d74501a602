import type { Problem, Scheme, Solution } from "@hjkit/contracts";
import { isFault } from "@hjkit/contracts/internal";
import { defineProblem, type DefineOptions, type ProblemDefinition } from "@hjkit/problem";
import { ChangingProblem } from "@hjkit/problem/internal";
import { compileRun, traceRun, type Compiled } from "./compile-run.js";
import type { Platform } from "./platform.js";
import type { RunOptions } from "./run-options.js";
import { finishRun, type Around } from "./run.js";

/** What the runs of a runner have in common. */
export interface Series {
  readonly scheme: Scheme;
  readonly define: DefineOptions;
  readonly options: RunOptions;
  readonly platform: Platform;
  /** Whether there will be more than one. */
  readonly isRepeated: boolean;
}

/** Kernels that serve a family of problems. */
interface Variant {
  readonly changing: ChangingProblem;
  compiled: Compiled;
}

/** For the choice of a back end and of threads. */
const EXPECTED_RUNS = 100;
/** How many variants are kept, and how much memory those may take that are not in use. */
const MOST_VARIANTS = 4;
const MOST_IDLE_BYTES = 2 ** 28;

/** Solves problems that differ in their parameters, initial data and end time, and compiles as seldom as it can. */
export class Runner {
  /** The latest in use is first. */
  private variants: Variant[] = [];
  /** Kernels with one problem's numbers compiled in, which have not run yet. */
  private single?: { readonly definition: ProblemDefinition; readonly compiled: Compiled };

  constructor(private readonly series: Series) {}

  /** Compiles ahead of a run. @throws InputError, RunError */
  async compile(definition: ProblemDefinition): Promise<void> {
    if (!(await this.reused(definition)))
      this.single = { definition, compiled: await this.fresh(definition) };
  }

  /** `around` is asked once the problem has been read. @throws InputError, RunError */
  async solve(definition: ProblemDefinition, around: (problem: Problem) => Around): Promise<Solution> {
    const { options } = this.series;
    const reused = await this.reused(definition);
    let hasStarted = false;
    try {
      const onStart = (): void => void (hasStarted = true);
      if (reused) return await finishRun(reused, options, { ...around(reused.problem), onStart });
    } catch (error) {
      if (hasStarted || !isFault(error)) throw error;
    }
    // With its numbers as constants a formula may be simpler, and a fault gets the words that `solve` has for it.
    const compiled = await this.fresh(definition);
    try {
      return await finishRun(compiled, options, around(compiled.problem));
    } finally {
      await compiled.engine.close();
    }
  }

  async close(): Promise<void> {
    const open = [...this.variants.splice(0), ...(this.single ? [this.single] : [])];
    this.single = undefined;
    await Promise.all(open.map(({ compiled }) => compiled.engine.close()));
  }

  private async fresh(definition: ProblemDefinition): Promise<Compiled> {
    const { single, series } = this;
    const { scheme, define, options, platform } = series;
    this.single = undefined;
    // The arrays of a prepared problem may have been changed in place.
    if (single?.definition === definition && !series.isRepeated) return single.compiled;
    await single?.compiled.engine.close();
    return compileRun(
      traceRun(defineProblem(definition, define), scheme, options, platform),
      options,
      platform,
    );
  }

  /** A run on kernels that can serve others too, if there can be one. */
  private async reused(definition: ProblemDefinition): Promise<Compiled | undefined> {
    const { scheme, isRepeated } = this.series;
    if (!isRepeated || !scheme.reusable) return undefined;
    try {
      for (const variant of this.variants) {
        const problem = variant.changing.become(definition, scheme);
        if (problem) return { ...(await this.again(variant, problem)), isShared: true };
      }
      return await this.added(definition);
    } catch (error) {
      if (!isFault(error)) throw error;
      return undefined;
    }
  }

  private async again(variant: Variant, problem: Problem): Promise<Compiled> {
    const { options, platform } = this.series;
    this.variants = [variant, ...this.variants.filter((other) => other !== variant)];
    const traced = { ...variant.compiled, problem, seconds: 0 };
    if (traced.engine.tryToReset()) return traced;
    await traced.engine.close();
    return (variant.compiled = await compileRun(traced, options, platform));
  }

  private async added(definition: ProblemDefinition): Promise<Compiled> {
    const { scheme, define, options, platform } = this.series;
    const changing = new ChangingProblem(definition, define);
    const traced = traceRun(changing.problem, scheme, options, platform);
    const problem = changing.endTrace();
    await this.makeRoom();
    const compiled = await compileRun(traced, options, platform, { runs: EXPECTED_RUNS });
    this.variants.unshift({ changing, compiled });
    return { ...compiled, problem, isShared: true };
  }

  private async makeRoom(): Promise<void> {
    const { variants } = this;
    const bytes = (): number => variants.reduce((sum, { compiled }) => sum + compiled.engine.bytes, 0);
    while (variants.length >= MOST_VARIANTS || bytes() > MOST_IDLE_BYTES)
      await variants.pop()?.compiled.engine.close();
  }
}
