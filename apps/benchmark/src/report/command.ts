import { numberFlag, pluginOption, repeatedFlag, type PluginFlags } from "@hjkit/cli/shell";
import { Command, InvalidArgumentError } from "commander";
import { InputError } from "hjkit";
import type { Engine } from "../measuring/engine.js";
import type { Section } from "./selection.js";

export interface ReportFlags extends PluginFlags, Partial<Engine> {
  readonly out: string;
  readonly only?: readonly Section[];
  readonly scheme?: readonly string[];
  readonly quick?: boolean;
  readonly runSeconds?: number;
  readonly budget?: number;
  readonly cache?: string;
  readonly serve?: boolean;
  readonly port?: number;
  readonly json?: boolean;
}

/** A timer cannot wait much longer. */
const MOST_SECONDS = 2e6;

function sectionFlag(text: string, earlier?: readonly string[]): string[] {
  if (["papers", "problems", "audit", "speed"].includes(text)) return repeatedFlag(text, earlier);
  throw new InvalidArgumentError("Allowed choices are papers, problems, audit, speed.");
}

async function report(filters: readonly string[], flags: ReportFlags): Promise<void> {
  const { runSeconds = 1, budget = 0, port = 0 } = flags;
  if (!(runSeconds > 0)) throw new InputError("--run-seconds must be positive");
  if (!(budget >= 0 && budget <= MOST_SECONDS))
    throw new InputError(`--budget must be from 0 to ${MOST_SECONDS} seconds`);
  if (!(Number.isInteger(port) && port >= 0 && port < 2 ** 16))
    throw new InputError("--port must be a whole number from 0 to 65535");
  if (flags.port !== undefined && !flags.serve) throw new InputError("--port needs --serve");
  await (await import("./build.js")).buildReport(filters, flags);
}

export function reportCommand(): Command {
  return new Command("report")
    .description("papers, problems, the audit and speed as a static site")
    .argument("[FILTER...]", 'what to cover, such as "Qiu 2007", burgers-1d or speed; default: everything')
    .requiredOption("--out <DIR>", "the site's folder")
    .option("--only <SECTION>", "papers, problems, audit or speed; may be repeated", sectionFlag)
    .option("--scheme <S>", "compare and audit only these schemes; may be repeated", repeatedFlag)
    .option("--quick", "coarse rows, short runs and one round")
    .option("--run-seconds <S>", "the longest run in a comparison (default: 2, or 0.5 if quick)", numberFlag)
    .option("--budget <S>", "stop measuring after so many seconds; 0 shows what the cache holds", numberFlag)
    .option("--cache <DIR>", "where results are kept (default: cache, in the site's folder)")
    .option("--backend <B>", "auto, native, wasm or js")
    .option("--threads <N>", "how many threads to use (default: 1)", numberFlag)
    .option("--serve", "serve the site to this machine, while measuring and afterwards")
    .option("--port <N>", "the port to serve on (default: 8100)", numberFlag)
    .option("--json", "print all figures as JSON")
    .addOption(pluginOption())
    .action(report);
}
