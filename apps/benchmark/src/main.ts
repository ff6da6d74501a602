import { runCommand } from "@hjkit/cli/shell";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { auditCommand } from "./audit/command.js";
import { checkCommand } from "./check/command.js";
import { compareCommand } from "./compare/command.js";
import { convergeCommand } from "./converge/command.js";
import { costsCommand } from "./costs/command.js";
import { estimatesCommand } from "./estimates/command.js";
import { fluxesCommand } from "./fluxes/command.js";
import { reportCommand } from "./report/command.js";
import { reproduceCommand } from "./reproduce/command.js";
import { speedCommand } from "./speed/command.js";

const program = new Command("hjkit-bench")
  .description("Measures hjkit's schemes and engine.")
  .version(manifest.version);
for (const command of [
  convergeCommand,
  compareCommand,
  reproduceCommand,
  checkCommand,
  auditCommand,
  estimatesCommand,
  speedCommand,
  costsCommand,
  fluxesCommand,
  reportCommand,
])
  program.addCommand(command());
await runCommand(program);
