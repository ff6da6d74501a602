import { runCommand } from "@hjkit/cli/shell";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { reproduceCommand } from "./reproduce-command.js";
import { speedCommand } from "./speed-command.js";

const program = new Command("hjkit-bench")
  .description("Measures hjkit's schemes and engine.")
  .version(manifest.version);
program.addCommand(reproduceCommand());
await runCommand(program.addCommand(speedCommand()));
