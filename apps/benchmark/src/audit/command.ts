import { loadCatalogue, numberFlag, pluginOption, repeatedFlag, type PluginFlags } from "@hjkit/cli/shell";
import { Command, InvalidArgumentError, Option } from "commander";
import { InputError, schemeNamed, type Catalogue } from "hjkit";
import { contenders, pluginSchemes } from "../measuring/contenders.js";
import { requireEngine, type Engine } from "../measuring/engine.js";
import { printResult, withTableFlags, type TableFlags } from "../output/tables.js";
import { audit, auditTable, DEFAULT, isAuditable, USUAL_SEEDS, type Audit, type Seeds } from "./audit.js";
import { auditMedia } from "./media-command.js";

interface Flags extends PluginFlags, TableFlags, Partial<Engine> {
  readonly scheme?: readonly string[];
  readonly all?: boolean;
  readonly media?: boolean;
  readonly seeds?: Seeds;
}

function seedsFlag(text: string): Seeds {
  const [, first, last = first] = /^(\d{1,9})(?:-(\d{1,9}))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw new InvalidArgumentError("Expected a whole number, or a rising range such as 1-50.");
}

export const seedsOption = (): Option =>
  new Option("--seeds <A-B>", `one problem for each (default: ${USUAL_SEEDS.join("-")})`).argParser(
    seedsFlag,
  );

function namesToAudit(catalogue: Catalogue, { scheme, all, plugin }: Flags): readonly string[] {
  if (scheme) return [...new Set(scheme)];
  if (all)
    return [
      DEFAULT,
      ...contenders(catalogue)
        .filter(isAuditable)
        .map(({ name }) => name),
    ];
  return plugin ? pluginSchemes(catalogue).map(({ name }) => name) : [DEFAULT];
}

async function run(flags: Flags): Promise<void> {
  const { seeds = USUAL_SEEDS, backend, threads } = flags;
  const catalogue = await loadCatalogue(flags.plugin);
  const names = namesToAudit(catalogue, flags);
  for (const name of names) if (name !== DEFAULT) schemeNamed(name, catalogue);
  await requireEngine(flags, catalogue);
  if (flags.media) {
    if (names.length !== 1) throw new InputError("--media takes one scheme at a time");
    const scheme = names[0] === DEFAULT ? undefined : names[0];
    return auditMedia(seeds, { scheme, catalogue, backend, threads }, flags);
  }
  const audits: Audit[] = [];
  for (const name of names) {
    console.error(`auditing ${name}`);
    audits.push(await audit(name, seeds, catalogue, { backend, threads }));
  }
  printResult(audits, auditTable(audits), flags);
  const files = audits.flatMap(({ quietProblems }) => quietProblems);
  // A table in another format is meant for a program or a paper, and stands alone.
  const print = (flags.format ?? "text") === "text" ? console.log : console.error;
  if (!flags.json) for (const file of files) print(`\n---\n${file}`);
  if (files.length) process.exitCode = 1;
}

export function auditCommand(): Command {
  const command = new Command("audit")
    .description("random problems with independent answers: is a scheme ever wrong without a word?")
    .option(
      "--scheme <S>",
      'may be repeated; default: the plugins\' schemes, or else "default"',
      repeatedFlag,
    )
    .addOption(new Option("--all", "the default and every named scheme").conflicts("scheme"))
    .option("--media", "travel times in layered, faulted, random and maze media instead")
    .addOption(seedsOption())
    .option("--backend <B>", "auto, native, wasm or js")
    .option("--threads <N>", "how many threads to use", numberFlag)
    .addOption(pluginOption());
  return withTableFlags(command).action(run);
}
