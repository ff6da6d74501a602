import { once } from "node:events";
import { InputError, type Problem } from "@hjkit/contracts";
import { brief } from "@hjkit/contracts/internal";
import { defineProblem } from "@hjkit/core";
import { columnsChunks } from "@hjkit/io/internal";
import { readBytes } from "@hjkit/io/node";
import { readArrays } from "@hjkit/io";
import { columnsIn } from "@hjkit/problem/internal";
import { bestInputs } from "@hjkit/reachability";
import { Command } from "commander";
import { loadSolution, query, type SavedSolution } from "hjkit";
import { numberFlag } from "./flags.js";
import { loadCatalogue, pluginOption, type PluginFlags } from "./plugins.js";

interface Flags extends PluginFlags {
  readonly points: string;
  readonly time?: number;
}

/** The time that the queries are about. A saved solution holds one, but a fixed tube to avoid serves at any. */
function timeFor({ time: end, steady }: SavedSolution, problem: Problem, wanted?: number): number {
  const game = problem.equation === "hamilton-jacobi" ? problem.reachability?.game : undefined;
  const own = game?.direction === "backward" ? 0 : end;
  const isStationary =
    game?.direction === "backward" &&
    !game.moving &&
    (steady || (game.goal === "avoid" && game.reachable === "tube"));
  if (wanted === undefined || (isStationary && wanted >= 0)) return wanted ?? own;
  if (steady) throw new InputError("--time does not apply: this solution is steady");
  if (Math.abs(wanted - own) <= 1e-6 * end) return own;
  throw new InputError(
    `--time: the file holds the solution at t = ${brief(own)} only; solve again for t = ${brief(wanted)}`,
  );
}

async function answer(path: string, flags: Flags): Promise<void> {
  const catalogue = await loadCatalogue(flags.plugin);
  const content = await readArrays(await readBytes(flags.points), flags.points);
  const solution = await loadSolution(path, { catalogue });
  const problem = defineProblem({ ...solution.problem, exact: undefined }, { kinds: catalogue.kinds });
  const time = timeFor(solution, problem, flags.time);
  const names = solution.axes.map(({ name }) => name);
  const coordinates = columnsIn(content, names, flags.points);
  const flat = new Float64Array(names.length * coordinates[0].length);
  coordinates.forEach((column, k) => column.forEach((x, i) => (flat[i * names.length + k] = x)));
  const { fields, gradient } = await query(solution, flat).catch((error: InputError) => {
    const [key, index] = error.place?.path ?? [];
    if (key !== "points") throw error;
    throw new InputError(
      `${flags.points}, point ${Number(index) + 1}: ${error.message.replace(/^\S+ /, "")}`,
    );
  });
  const [first] = Object.keys(fields);
  const game = problem.equation === "hamilton-jacobi" ? problem.reachability?.game : undefined;
  const columns = [
    ...names.map((name, k) => [name, coordinates[k]] as const),
    ...Object.entries(fields),
    ...names.map((name, k) => [`${first}_${name}`, gradient[k]] as const),
    ...(game ? Object.entries(bestInputs(game, solution.axes, { coordinates, gradient, time })) : []),
  ];
  for (const chunk of columnsChunks(columns))
    if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

export function queryCommand(): Command {
  return new Command("query")
    .description("print a saved solution's values and gradient at some points, as CSV")
    .argument("<SAVED>", "a .hjkit file")
    .requiredOption("--points <FILE>", "a table with a column for each axis")
    .option("--time <T>", "the time that the values and inputs are for", numberFlag)
    .addOption(pluginOption())
    .action(answer);
}
