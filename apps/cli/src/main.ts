import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { runCommand } from "./exit.js";
import { listCommand } from "./list-command.js";
import { solveCommand } from "./solve-command.js";

const program = new Command("hjkit")
  .description("Solves Hamilton-Jacobi equations.")
  .version(manifest.version);
await runCommand(program.addCommand(solveCommand()).addCommand(listCommand()));
