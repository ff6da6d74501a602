import { fluxComparison } from "@hjkit/benchmark-suite/internal";
import { loadProblem } from "@hjkit/cli/shell";
import { defineProblem } from "@hjkit/core";
import { solve, type Catalogue, type Solution } from "hjkit";
import type { Engine } from "../measuring/engine.js";
import { median } from "../measuring/median.js";
import { fixed, scientific, type Table } from "../output/tables.js";

export interface FluxTrial {
  readonly problem: keyof typeof fluxComparison.times;
  readonly cells: number;
  readonly rounds: number;
}

export interface FluxRow {
  readonly scheme: string;
  readonly flux: string;
  /** Absent where there is no exact solution. */
  readonly errors?: Readonly<Record<string, number>>;
  /** The median over the rounds of the solve time over that of `lf`. */
  readonly cost: number;
  readonly publishedCost?: number;
  readonly warnings?: readonly string[];
}

export async function compareFluxes(
  { problem: name, cells, rounds }: FluxTrial,
  catalogue: Catalogue,
  engine: Engine,
  signal?: AbortSignal,
): Promise<FluxRow[]> {
  const { definition } = await loadProblem(name);
  const { exact } = defineProblem(definition);
  const times = fluxComparison.times[name];
  // The smooth problem runs without a limiter, as in the paper.
  const [grid, limiter] = exact ? [cells, "+no-limiter"] : [{ x: cells, y: cells / 4 }, ""];
  const fluxes = catalogue.parts.filter(({ kind }) => kind === "flux").map((part) => part.name);
  const rows: FluxRow[] = [];
  for (const degree of [1, 2]) {
    const scheme = `lw-dg-cl-p${degree}`;
    const run = (flux: string): Promise<Solution> =>
      solve(
        { ...definition, exact: undefined },
        {
          ...engine,
          catalogue,
          signal,
          cells: grid,
          scheme: `${scheme}+${flux}${limiter}`,
          crossCheck: false,
        },
      );
    const runs = new Map(fluxes.map((flux) => [flux, [] as Solution[]]));
    for (let round = 1; round <= rounds; round++) {
      console.error(`${scheme}, round ${round} of ${rounds}`);
      for (const [flux, own] of runs) own.push(await run(flux));
    }
    const seconds = (flux: string, round: number): number =>
      runs.get(flux)?.[round].report.seconds.solve as number;
    for (const [flux, own] of runs)
      rows.push({
        scheme,
        flux,
        errors: exact && fluxComparison.measure.columns(own[0], exact),
        cost: median(own.map((_, round) => seconds(flux, round) / seconds("lf", round))),
        publishedCost: Object.hasOwn(times, flux)
          ? times[flux][degree - 1] / times.lf[degree - 1]
          : undefined,
        warnings: own[0].report.warnings,
      });
  }
  return rows;
}

export function fluxTable(results: readonly FluxRow[], { problem, cells }: FluxTrial): Table {
  const rows = results.map(({ scheme, flux, errors, cost, publishedCost }) => {
    const base = results.find((other) => other.scheme === scheme && other.flux === "lf")?.errors;
    const ratios = ["l1", "linf"].map((norm) => fixed(errors && base && errors[norm] / base[norm]));
    return [
      scheme,
      flux,
      scientific(errors?.l1),
      scientific(errors?.linf),
      ...ratios,
      fixed(cost),
      fixed(publishedCost),
    ];
  });
  const columns = ["scheme", "flux", "l1", "linf", "l1 / lf", "linf / lf", "time / lf", "published"];
  const notes = results.flatMap(({ scheme, flux, warnings = [] }) =>
    warnings.map((text) => `Warning for ${scheme}+${flux}: ${text}`),
  );
  return { title: `Qiu 2007: the fluxes on ${problem}, with ${cells} cells along x`, columns, rows, notes };
}
