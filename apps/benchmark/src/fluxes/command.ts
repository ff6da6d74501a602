import { fluxComparison } from "@hjkit/benchmark-suite/internal";
import { loadCatalogue, numberFlag, pluginOption, type PluginFlags } from "@hjkit/cli/shell";
import { Command, Option } from "commander";
import { InputError } from "hjkit";
import { commonEngine, type Engine } from "../measuring/engine.js";
import { compareFluxes, fluxTable, type FluxTrial } from "./fluxes.js";
import { printResult, withTableFlags, type TableFlags } from "../output/tables.js";

async function fluxes(flags: FluxTrial & TableFlags & PluginFlags & Partial<Engine>): Promise<void> {
  if (!(Number.isInteger(flags.rounds) && flags.rounds >= 1))
    throw new InputError("--rounds must be a whole number of at least 1");
  const results = await compareFluxes(flags, await loadCatalogue(flags.plugin), await commonEngine(flags));
  printResult(results, fluxTable(results, flags), flags);
}

export function fluxesCommand(): Command {
  return withTableFlags(new Command("fluxes"))
    .description("error and cost of each numerical flux in Lax-Wendroff DG, beside Qiu's times")
    .addOption(
      new Option("--problem <NAME>", "which of the paper's two")
        .choices(Object.keys(fluxComparison.times))
        .default("euler-density-wave-1d"),
    )
    .option("--cells <N>", "cells along x", numberFlag, 320)
    .option("--rounds <N>", "how often to run each flux", numberFlag, 3)
    .option("--backend <B>", "auto, native, wasm or js")
    .addOption(pluginOption())
    .action(fluxes);
}
