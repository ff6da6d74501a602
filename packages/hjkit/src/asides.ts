import type { ProblemDefinition, RunOptions, Scheme, Solution } from "@hjkit/core";
import { Runner, type Series } from "@hjkit/core/internal";
import type { DefineOptions } from "@hjkit/problem";

/** The same problem solved in another way, to check a result by. */
export interface Aside extends Pick<DefineOptions, "coarsened"> {
  /** Keys to replace. */
  readonly keys?: Pick<ProblemDefinition, "cells" | "mesh">;
  readonly scheme: Scheme;
  readonly options: RunOptions;
  /** Whether its options suit this run alone, so that it is not kept compiled. */
  readonly isOneOff?: boolean;
}

/** Runs asides. Those of a prepared problem stay compiled, as its own run does. */
export class Asides {
  private readonly runners = new Map<string, Runner>();

  /** @param threads the most that they may use. They take as many as they repay. */
  constructor(
    private readonly series: Pick<Series, "define" | "platform" | "isRepeated">,
    private readonly threads?: number,
  ) {}

  compile(definition: ProblemDefinition, aside: Aside): Promise<void> {
    return this.runnerFor(aside).compile(definition);
  }

  solve(definition: ProblemDefinition, aside: Aside): Promise<Solution> {
    const { keys, isOneOff } = aside;
    const runner = isOneOff ? this.newRunner(aside) : this.runnerFor(aside);
    return runner
      .solve(keys ? { ...definition, ...keys } : definition, () => ({ isAside: true }))
      .finally(() => isOneOff && runner.close());
  }

  async close(): Promise<void> {
    await Promise.all([...this.runners.values()].map((runner) => runner.close()));
  }

  private runnerFor(aside: Aside): Runner {
    const { runners } = this;
    const { keys, coarsened, scheme, options } = aside;
    const mesh = keys?.mesh as { refine?: number } | undefined;
    const name = JSON.stringify([scheme.name, keys?.cells, mesh?.refine, coarsened?.cells, options.backend]);
    if (!runners.has(name)) runners.set(name, this.newRunner(aside));
    return runners.get(name) as Runner;
  }

  private newRunner({ coarsened, scheme, options }: Aside): Runner {
    const { series } = this;
    const platform = { ...series.platform, cores: this.threads ?? series.platform.cores };
    return new Runner({ ...series, platform, define: { ...series.define, coarsened }, scheme, options });
  }
}
