import { numberFlag, pluginOption, type PluginFlags } from "@hjkit/cli/shell";
import { Command } from "commander";
import { InputError } from "hjkit";
import { COST_CLAIMS } from "./claims.js";
import { describeClaim, measureCost, type Cost } from "./costs.js";
import { commonEngine, type Engine } from "../measuring/engine.js";
import { fixed, printResult, withTableFlags, type TableFlags } from "../output/tables.js";

type Flags = TableFlags & PluginFlags & Partial<Engine> & { readonly rounds: number; readonly scale: number };

async function costs(filter = "", flags: Flags): Promise<void> {
  const { rounds, scale, backend, plugin } = flags;
  if (plugin)
    throw new InputError("costs times the papers' own schemes; time a plugin's scheme with compare");
  if (!(Number.isInteger(rounds) && rounds >= 1))
    throw new InputError("--rounds must be a whole number of at least 1");
  if (!(scale > 0)) throw new InputError("--scale must be positive");
  const claims = COST_CLAIMS.filter((claim) =>
    describeClaim(claim).toLowerCase().includes(filter.toLowerCase()),
  );
  if (!claims.length) throw new InputError(`no claim's source or schemes contain "${filter}"`);
  const engine = await commonEngine({ backend });
  const results: Cost[] = [];
  for (const claim of claims) {
    console.error(describeClaim(claim));
    results.push(await measureCost(claim, engine, rounds, scale));
  }
  const rows = results.map((cost) => [
    ...[cost.source, `${cost.problem}, ${cost.cells}`, cost.scheme, cost.against],
    ...[cost.published, cost.sameGrid, cost.equalError].map((ratio) => fixed(ratio)),
  ]);
  const columns = ["claim", "problem, cells", "scheme", "against", "published", "same grid", "equal error"];
  printResult(
    results,
    { title: `Ratios of solve times on ${engine.backend}, one thread`, columns, rows },
    flags,
  );
}

export function costsCommand(): Command {
  return withTableFlags(new Command("costs"))
    .description("the papers' claims about cost, measured on this engine")
    .argument("[FILTER]", "text to find in a claim's source or schemes")
    .option("--rounds <N>", "how often to run each pair", numberFlag, 5)
    .option("--scale <S>", "a factor on every grid", numberFlag, 1)
    .option("--backend <B>", "auto, native, wasm or js")
    .addOption(pluginOption().hideHelp())
    .action(costs);
}
