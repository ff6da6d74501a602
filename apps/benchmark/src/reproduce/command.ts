import type { Reproduction } from "@hjkit/benchmark-suite/published";
import { loadCatalogue, pluginOption, type PluginFlags } from "@hjkit/cli/shell";
import { Command } from "commander";
import { openCache } from "../measuring/cache.js";
import { fixed, formatTable, printResult, scientific, withTableFlags } from "../output/tables.js";
import type { Cell, Table, TableFlags } from "../output/tables.js";

const FIGURES = ["n", "norm", "published", "measured", "ratio"];

const titleOf = ({ source, table, scheme, problem }: Reproduction): string =>
  `${source}, Table ${table}: ${scheme} on ${problem}`;

const verdictOf = ({ verdict, cached }: Reproduction & { cached?: boolean }): string =>
  cached ? `${verdict}, from the cache` : verdict;

const figuresOf = ({ rows }: Reproduction): Cell[][] =>
  rows.map(({ n, norm, published, measured }) => [
    fixed(n, 0),
    norm,
    scientific(published),
    scientific(measured),
    fixed(measured / published),
  ]);

function tableOf(result: Reproduction & { cached?: boolean }): Table {
  const notes = [
    `Conventions: ${result.conventions.join("; ")}.`,
    ...result.notes,
    `Verdict: ${verdictOf(result)}`,
  ];
  return { title: titleOf(result), columns: FIGURES, rows: figuresOf(result), notes };
}

/** All series in one table, for CSV. */
function flatTableOf(results: readonly Reproduction[]): Table {
  const labels = ["source", "table", "scheme", "problem", "verdict"] as const;
  return {
    columns: [...labels, ...FIGURES],
    rows: results.flatMap((result) =>
      figuresOf(result).map((row) => [...labels.map((key) => result[key]), ...row]),
    ),
    notes: results.flatMap((result) => result.notes.map((note) => `${titleOf(result)}: ${note}`)),
  };
}

function tallyOf(results: readonly Reproduction[]): Table {
  const counts = new Map<string, number>();
  for (const { verdict } of results) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  return {
    columns: ["verdict", "series"],
    rows: [...counts].map(([verdict, count]) => [verdict, fixed(count, 0)]),
  };
}

async function reproduceAll(
  filter = "",
  flags: { quick?: boolean; cache?: string } & TableFlags & PluginFlags,
): Promise<void> {
  const { reproduceSeries, selectSeries } = await import("./series.js");
  const catalogue = await loadCatalogue(flags.plugin);
  const chosen = selectSeries(filter);
  const cache = flags.cache === undefined ? undefined : await openCache(flags.cache, flags.plugin);
  const asOneTable = flags.json || flags.format === "csv";
  const results: Reproduction[] = [];
  for (const series of chosen) {
    const result = await reproduceSeries(series, { catalogue, cache, quick: flags.quick });
    results.push(result);
    if (asOneTable)
      console.error(`${results.length}/${chosen.length} ${titleOf(result)}: ${verdictOf(result)}`);
    else console.log(`${formatTable(tableOf(result), flags.format)}\n`);
  }
  printResult(results, asOneTable ? flatTableOf(results) : tallyOf(results), flags);
  const failed = results.filter(({ passed }) => !passed);
  if (failed.length)
    throw new Error(
      [`${failed.length} of ${results.length} series failed`, ...failed.map(titleOf)].join("\n  "),
    );
}

export function reproduceCommand(): Command {
  return withTableFlags(new Command("reproduce"))
    .description("published tables beside our own figures")
    .argument(
      "[FILTER]",
      "words to find among a series' authors, year, table, scheme and problem, or triangles",
    )
    .option("--quick", "leave out the costly rows")
    .option("--cache <DIR>", "keep each series' result in this folder, and use those that are there")
    .addOption(pluginOption())
    .action(reproduceAll);
}
