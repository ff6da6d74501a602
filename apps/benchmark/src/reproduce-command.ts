import type { Reproduction, Series } from "@hjkit/benchmark-suite/published";
import { loadCatalogue, pluginOption, type PluginFlags } from "@hjkit/cli/shell";
import { Command } from "commander";
import { InputError, solve } from "hjkit";
import { fixed, formatTable, printResult, scientific, withTableFlags } from "./tables.js";
import type { Cell, Table, TableFlags } from "./tables.js";

const FIGURES = ["n", "norm", "published", "measured", "ratio"];

const titleOf = ({ source, table, scheme, problem }: Reproduction): string =>
  `${source}, Table ${table}: ${scheme} on ${problem}`;

const figuresOf = ({ rows }: Reproduction): Cell[][] =>
  rows.map(({ n, norm, published, measured }) => [
    fixed(n, 0),
    norm,
    scientific(published),
    scientific(measured),
    fixed(measured / published),
  ]);

function tableOf(result: Reproduction): Table {
  const notes = [
    `Conventions: ${result.conventions.join("; ")}.`,
    ...result.notes,
    `Verdict: ${result.verdict}`,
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

/** The series whose authors, year and scheme hold every word of the filter between them. */
function select(all: readonly Series[], filter: string, schemeOf: (series: Series) => string): Series[] {
  const words = filter.toLowerCase().split(/[\s,]+/);
  const chosen = all.filter((series) =>
    words.every((word) => `${series.source} ${schemeOf(series)}`.toLowerCase().includes(word)),
  );
  if (chosen.length) return chosen;
  const sources = [...new Set(all.map(({ source }) => source))].join("; ");
  throw new InputError(
    `no series has "${filter}" among its authors, year and scheme; the sources are ${sources}`,
  );
}

async function reproduceAll(
  filter = "",
  flags: { quick?: boolean } & TableFlags & PluginFlags,
): Promise<void> {
  const { published, reproduce } = await import("@hjkit/benchmark-suite/published");
  const catalogue = await loadCatalogue(flags.plugin);
  const chosen = select(published, filter, ({ scheme }) =>
    typeof scheme === "string" ? scheme : scheme.name,
  );
  const asOneTable = flags.json || flags.format === "csv";
  const results: Reproduction[] = [];
  for (const series of chosen) {
    const result = await reproduce(series, (problem, step) => solve(problem, { ...step, catalogue }), flags);
    results.push(result);
    if (asOneTable) console.error(`${results.length}/${chosen.length} ${titleOf(result)}: ${result.verdict}`);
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
    .argument("[FILTER]", "words to find among a series' authors, year and scheme")
    .option("--quick", "leave out the costly rows")
    .addOption(pluginOption())
    .action(reproduceAll);
}
