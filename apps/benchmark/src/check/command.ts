import { checkScheme, type CheckName, type Conformance, type Solver } from "@hjkit/benchmark-suite";
import { loadCatalogue, numberFlag, pluginOption, repeatedFlag, type PluginFlags } from "@hjkit/cli/shell";
import { Command } from "commander";
import { solve } from "hjkit";
import { contenders, pluginSchemes } from "../measuring/contenders.js";
import { requireEngine, type Engine } from "../measuring/engine.js";
import { printResult, withTableFlags, type Table, type TableFlags } from "../output/tables.js";

interface Flags extends PluginFlags, TableFlags, Partial<Engine> {
  readonly scheme?: readonly string[];
  readonly only?: readonly CheckName[];
}

function summaryOf({ scheme, passed, findings }: Conformance): string {
  const failed = new Set(findings.filter(({ verdict }) => verdict === "fail").map(({ check }) => check));
  const refused = findings.filter(({ verdict }) => verdict === "refused").length;
  if (!passed) return `${scheme} FAILS: ${[...failed].join(", ")}.`;
  return `${scheme} passes${refused ? `, with ${refused} of ${findings.length} problems refused` : ""}.`;
}

const tableOf = (results: readonly Conformance[]): Table => ({
  columns: ["scheme", "check", "problem", "verdict", "detail"],
  rows: results.flatMap(({ scheme, findings }) =>
    findings.map(({ check, problem, verdict, detail }) => [scheme, check, problem, verdict, detail]),
  ),
  notes: results.map(summaryOf),
});

async function check(flags: Flags): Promise<void> {
  const { only: checks, backend, threads } = flags;
  const catalogue = await loadCatalogue(flags.plugin);
  const schemes =
    flags.plugin && !flags.scheme ? pluginSchemes(catalogue) : contenders(catalogue, flags.scheme);
  await requireEngine(flags, catalogue);
  const solver: Solver = (problem, options) => solve(problem, { ...options, catalogue });
  const compared = ["wasm", "native", ...(catalogue.devices ?? []).map(({ name }) => name)];
  const results: Conformance[] = [];
  for (const scheme of schemes) {
    console.error(`checking ${scheme.name}`);
    results.push(await checkScheme(scheme, solver, { checks, backend, threads, compared }));
  }
  printResult(results, tableOf(results), flags);
  if (results.some(({ passed }) => !passed)) process.exitCode = 1;
}

export function checkCommand(): Command {
  const command = new Command("check")
    .description("the conformance kit: does a scheme do what it declares?")
    .option(
      "--scheme <S>",
      "may be repeated; default: the plugins' schemes, or else every named one",
      repeatedFlag,
    )
    .option("--only <CHECK>", "run this check alone; may be repeated", repeatedFlag)
    .option("--backend <B>", "where the checks run: auto, native, wasm or js")
    .option("--threads <N>", "how many threads to use", numberFlag)
    .addOption(pluginOption());
  return withTableFlags(command).action(check);
}
