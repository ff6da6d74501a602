import type { MpiRanks } from "@hjkit/mpi";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { runCommand } from "./exit.js";
import { launchOf } from "./launch.js";
import { listCommand } from "./list-command.js";
import { queryCommand } from "./query-command.js";
import { runOnRanks } from "./ranks.js";
import { solveCommand } from "./solve-command.js";
import { surveyCommand } from "./survey-command.js";

const program = (ranks?: MpiRanks): Command =>
  new Command("hjkit")
    .description("Solves Hamilton-Jacobi equations and conservation laws.")
    .version(manifest.version)
    .addCommand(solveCommand(ranks))
    .addCommand(surveyCommand(ranks))
    .addCommand(queryCommand())
    .addCommand(listCommand());

const launch = launchOf(process.env);
await (launch ? runOnRanks(launch, program) : runCommand(program()));
