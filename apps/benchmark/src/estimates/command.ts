import { loadCatalogue, numberFlag, pluginOption, type PluginFlags } from "@hjkit/cli/shell";
import { Command, Option } from "commander";
import { InputError, schemeNamed } from "hjkit";
import { USUAL_SEEDS, type Seeds } from "../audit/audit.js";
import { seedsOption } from "../audit/command.js";
import { fixed, printResult, withTableFlags, type TableFlags } from "../output/tables.js";
import { estimateCosts } from "./cost.js";
import { coverageOver, tolerancesOver } from "./coverage.js";

interface Flags extends PluginFlags, TableFlags {
  readonly scheme?: string;
  readonly seeds?: Seeds;
  readonly tolerances?: boolean;
  readonly cost?: number;
}

async function printCosts(rounds: number, flags: Flags): Promise<void> {
  if (!(Number.isInteger(rounds) && rounds >= 1))
    throw new InputError("--cost takes a whole number of rounds");
  const costs = await estimateCosts(rounds, console.error);
  const rows = costs.map(({ problem, scheme, points, solveSeconds, share, compileSeconds }) => [
    problem,
    scheme,
    fixed(points, 0),
    fixed(solveSeconds),
    fixed(share),
    fixed(compileSeconds),
  ]);
  printResult(
    costs,
    { columns: ["problem", "scheme", "points", "solve (s)", "estimate / solve", "its compiling (s)"], rows },
    flags,
  );
}

async function run(flags: Flags): Promise<void> {
  if (flags.cost !== undefined) return printCosts(flags.cost, flags);
  const catalogue = await loadCatalogue(flags.plugin);
  const { seeds = USUAL_SEEDS } = flags;
  const options = {
    catalogue,
    threads: 1,
    scheme: flags.scheme === undefined ? undefined : schemeNamed(flags.scheme, catalogue),
  };
  if (flags.tolerances) {
    const counts = await tolerancesOver(seeds, options);
    return printResult(
      counts,
      { columns: Object.keys(counts), rows: [Object.values(counts).map((count) => fixed(count, 0))] },
      flags,
    );
  }
  const coverage = await coverageOver(seeds, options);
  const title = `${coverage.runs} runs; ${coverage.missing} have no estimate, and ${coverage.notConverging} are not seen to converge`;
  const rows = Object.entries(coverage.norms).map(([norm, { covered, ratio }]) => [
    norm,
    fixed(covered, 3),
    fixed(ratio),
  ]);
  printResult(
    coverage,
    { title, columns: ["norm", "share covered", "median estimate / error"], rows },
    flags,
  );
}

export function estimatesCommand(): Command {
  const command = new Command("estimates")
    .description("the estimates of error, against the true errors on the audit's problems")
    .option("--scheme <S>", "default: each problem's own")
    .addOption(seedsOption())
    .option("--tolerances", "ask each problem for a tolerance instead")
    .addOption(
      new Option("--cost <ROUNDS>", "time the estimate on built-in problems instead")
        .argParser(numberFlag)
        .conflicts(["scheme", "seeds", "tolerances", "plugin"]),
    )
    .addOption(pluginOption());
  return withTableFlags(command).action(run);
}
