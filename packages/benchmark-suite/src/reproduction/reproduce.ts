import { InputError, type Solution } from "@hjkit/contracts";
import { defineProblem, type ProblemDefinition, type SchemeDefinition } from "@hjkit/problem";
import { problems } from "../problems/index.js";
import type { Case, Series, Trial } from "./series.js";
import { verdictOf, type Evidence } from "./verdict.js";

/** Runs a problem with the scheme that its `scheme` key names. The `solve` of hjkit is one. */
export type Solver = (problem: ProblemDefinition, step: Trial["step"]) => Promise<Solution>;

/** A published series beside our own figures. */
export interface Reproduction {
  readonly source: string;
  readonly table: string;
  readonly scheme: string;
  readonly problem: string;
  /** `reproduced`, `close`, `differs`, `misprint` or `failed`; then ` (coarse rows)` if the finest were left out. */
  readonly verdict: string;
  readonly passed: boolean;
  readonly rows: readonly { n: number; norm: string; published: number; measured: number }[];
  /** How the paper sets up and measures a row. */
  readonly conventions: readonly string[];
  /** Causes of departures, misprints, warnings and failed runs. */
  readonly notes: readonly string[];
}

type Columns = Readonly<Record<string, number>>;

/** A scheme's name, with its options in brackets. */
function schemeLabel(scheme: SchemeDefinition): string {
  if (typeof scheme === "string") return scheme;
  const { name, ...options } = scheme;
  const settings = Object.entries(options).map(([option, value]) => `${option}=${value}`);
  return `${name} (${settings.join(" ")})`;
}

/** The run behind the row labelled n: the built-in problem, with the paper's conventions applied. */
export function trialOf({ problem, scheme, conventions }: Case, n: number): Trial {
  const found = problems.find(({ name }) => name === problem);
  if (!found) throw new InputError(`there is no built-in problem "${problem}"`);
  const start: Trial = { definition: { ...found.definition, scheme }, step: {} };
  return conventions.reduce((trial, convention) => convention.apply(trial, n), start);
}

async function measureRow(
  subject: Case,
  n: number,
  solve: Solver,
): Promise<{ columns: Columns; warnings?: readonly string[] }> {
  const { problem, measure } = subject;
  const { definition, step } = trialOf(subject, n);
  if ("compare" in measure) {
    const other = trialOf(subject, measure.other(n));
    const solution = await solve(definition, step);
    const columns = measure.compare(solution, await solve(other.definition, other.step));
    return { columns, warnings: solution.report.warnings };
  }
  const { exact } = defineProblem(definition);
  if (!exact) throw new InputError(`${problem} has no exact solution to measure against`);
  const solution = await solve({ ...definition, exact: undefined }, step);
  return { columns: measure.columns(solution, exact), warnings: solution.report.warnings };
}

/** The figure against which a row is judged. */
function figureAt({ n, printed, errata }: Series, column: string, row: number): number {
  return errata?.find((slip) => slip.n === n[row] && slip.column === column)?.read ?? printed[column][row];
}

function describeRequirement({ requires }: Series, evidence: readonly Evidence[]): string[] {
  if (requires.kind === "reproduced") return [];
  if (requires.kind === "close" || requires.order === null) return [requires.cause];
  const orders = evidence
    .filter(({ column }) => requires.columns?.includes(column) ?? true)
    .map(({ column, order }) => `${order.toFixed(2)} in ${column}`);
  const where = requires.smooth ? ` with ${requires.smooth.map(({ says }) => says).join(", ")}` : "";
  return [requires.cause, `The order${where} is ${orders.join(" and ")}; ${requires.order} is expected.`];
}

/**
 * Runs a series, and judges the two finest rows that were run. A run that blows up fails the series.
 * @param options.quick leaves out the costly rows.
 */
export async function reproduce(
  series: Series,
  solve: Solver,
  { quick = false }: { readonly quick?: boolean } = {},
): Promise<Reproduction> {
  const { source, table, problem, printed, requires, errata = [], fineness = (n) => n } = series;
  const labels = quick ? series.n.slice(0, series.quickRows) : series.n;
  const blowUps: string[] = [];
  /** The warnings of the finest row that had any. */
  let doubts: string[] = [];
  async function measureRows(subject: Case, rows: readonly number[]): Promise<Columns[]> {
    const results: Columns[] = [];
    for (const n of rows)
      try {
        const { columns, warnings } = await measureRow(subject, n, solve);
        results.push(columns);
        if (warnings) doubts = warnings.map((warning) => `At n = ${n}, ${warning}.`);
      } catch (error) {
        // By name, since the solver may bring its own copy of the class.
        if (!(error instanceof Error && error.name === "RunError")) throw error;
        blowUps.push(`At n = ${n}, ${error.message}.`);
        results.push(Object.fromEntries(Object.keys(printed).map((column) => [column, NaN])));
      }
    return results;
  }

  const measured = await measureRows(series, labels);
  const judged = [...labels.keys()].slice(-2);
  const [coarse, fine] = labels.slice(-2);
  const smooth = "order" in requires && requires.smooth;
  const [before, after] = smooth
    ? await measureRows({ ...series, conventions: [...series.conventions, ...smooth] }, [coarse, fine])
    : measured.slice(-2);
  const evidence = Object.keys(printed).map((column) => ({
    column,
    printed: judged.map((row) => figureAt(series, column, row)),
    measured: judged.map((row) => measured[row][column]),
    order: after
      ? Math.log(before[column] / after[column]) / Math.log(fineness(fine) / fineness(coarse))
      : NaN,
  }));
  const verdict = blowUps.length ? "failed" : verdictOf(requires, evidence, series.rounding);

  return {
    source,
    table,
    scheme: schemeLabel(series.scheme),
    problem,
    verdict: labels.length < series.n.length ? `${verdict} (coarse rows)` : verdict,
    passed: verdict !== "failed",
    rows: Object.entries(printed).flatMap(([norm, figures]) =>
      labels.map((n, row) => ({ n, norm, published: figures[row], measured: measured[row][norm] })),
    ),
    conventions: [...series.conventions, series.measure].map(({ says }) => says),
    notes: [
      ...blowUps,
      ...doubts,
      ...(verdict === "reproduced" ? [] : describeRequirement(series, evidence)),
      ...errata.map(({ n, column, read, reason }) => `${column} at n = ${n} is read as ${read}: ${reason}`),
    ],
  };
}
