import { numberFlag, textTable } from "@hjkit/cli/shell";
import { Command } from "commander";
import { InputError } from "hjkit";
import { measureSpeed, type SpeedOptions } from "./speed.js";

async function speed({ json, ...options }: SpeedOptions & { json?: boolean }): Promise<void> {
  const { cells, rounds, time } = options;
  if (!(Number.isInteger(cells) && cells >= 4 && cells <= 1000))
    throw new InputError("--cells must be a whole number from 4 to 1000");
  if (!(Number.isInteger(rounds) && rounds >= 1))
    throw new InputError("--rounds must be a whole number of at least 1");
  if (!(time > 0)) throw new InputError("--time must be positive");
  const report = await measureSpeed(options, console.error);
  if (json) return console.log(JSON.stringify(report));
  const rows = report.rows.map(({ name, updatesPerSecond, against, ratio }) => [
    name,
    (updatesPerSecond / 1e6).toFixed(1),
    ratio === undefined ? "" : `${ratio.toFixed(2)} of ${against}`,
  ]);
  console.log(`Air3D, weno5+lf+ssprk3, ${report.nodes.join(" x ")} nodes, on ${report.machine}`);
  console.log(textTable([["case", "million updates/s", "ratio"], ...rows]));
}

export function speedCommand(): Command {
  return new Command("speed")
    .description("updates a second, beside hand-written C")
    .option("--cells <N>", "intervals per axis", numberFlag, 96)
    .option("--rounds <N>", "how often to run each case", numberFlag, 5)
    .option("--time <T>", "the end time of the fast cases", numberFlag, 0.2)
    .option("--json", "print one object")
    .action(speed);
}
