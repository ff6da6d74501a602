import { numberFlag, pluginOption, type PluginFlags } from "@hjkit/cli/shell";
import { Command } from "commander";
import { InputError } from "hjkit";
import { GROUPS, measureSpeed, type SpeedOptions } from "./speed.js";
import { fixed, printResult, withTableFlags, type TableFlags } from "../output/tables.js";

async function speed(options: SpeedOptions & TableFlags & PluginFlags): Promise<void> {
  const { cells, rounds, time, plugin } = options;
  if (plugin) throw new InputError("speed times a fixed set of schemes; time a plugin's scheme with compare");
  if (!(Number.isInteger(cells) && cells >= 4 && cells <= 1000))
    throw new InputError("--cells must be a whole number from 4 to 1000");
  if (!(Number.isInteger(rounds) && rounds >= 1))
    throw new InputError("--rounds must be a whole number of at least 1");
  if (!(time > 0)) throw new InputError("--time must be positive");
  const groups = options.only?.split(",") ?? [];
  for (const [i, name] of groups.entries()) {
    if (!Object.hasOwn(GROUPS, name))
      throw new InputError(
        `--only: there is no group "${name}"; there are ${Object.keys(GROUPS).join(", ")}`,
      );
    if (groups.indexOf(name) < i) throw new InputError(`--only names "${name}" twice`);
  }
  const report = await measureSpeed(options, console.error);
  const rows = report.rows.map(({ name, updatesPerSecond, against = "", ratio, ofPeak }) => [
    name,
    fixed(updatesPerSecond / 1e6),
    fixed(ratio),
    against,
    fixed(ofPeak),
  ]);
  const title = [...report.titles, report.machine].join("; ");
  printResult(
    report,
    { title, columns: ["case", "million updates/s", "ratio", "of", "of peak"], rows },
    options,
  );
}

export function speedCommand(): Command {
  return withTableFlags(new Command("speed"))
    .description("updates a second, beside hand-written C")
    .option("--cells <N>", "intervals per axis", numberFlag, 96)
    .option("--rounds <N>", "how often to run each case", numberFlag, 5)
    .option("--time <T>", "the end time of the fast cases", numberFlag, 0.2)
    .option(
      "--only <GROUPS>",
      `some groups of cases, with commas between them: ${Object.keys(GROUPS).join(", ")}`,
    )
    .addOption(pluginOption().hideHelp())
    .action(speed);
}
