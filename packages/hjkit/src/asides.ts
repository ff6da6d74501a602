import type { ProblemDefinition, RunOptions, Scheme, Solution } from "@hjkit/core";
import { Runner, type Series } from "@hjkit/core/internal";
import type { DefineOptions } from "@hjkit/problem";

/** The same problem solved in another way, to check a result by. */
export interface Aside extends Pick<DefineOptions, "coarsened"> {
  /** Keys to replace. */
  readonly keys?: Pick<ProblemDefinition, "cells" | "mesh">;
  readonly scheme: Scheme;
  readonly options: RunOptions;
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
    const { keys } = aside;
    return this.runnerFor(aside).solve(keys ? { ...definition, ...keys } : definition, () => ({
      isAside: true,
    }));
  }

  async close(): Promise<void> {
    await Promise.all([...this.runners.values()].map((runner) => runner.close()));
  }

  private runnerFor({ keys, coarsened, scheme, options }: Aside): Runner {
    const { runners, series } = this;
    const mesh = keys?.mesh as { refine?: number } | undefined;
    const name = JSON.stringify([scheme.name, keys?.cells, mesh?.refine, coarsened?.cells, options.backend]);
    const platform = { ...series.platform, cores: this.threads ?? series.platform.cores };
    if (!runners.has(name))
      runners.set(
        name,
        new Runner({ ...series, platform, define: { ...series.define, coarsened }, scheme, options }),
      );
    return runners.get(name) as Runner;
  }
}
