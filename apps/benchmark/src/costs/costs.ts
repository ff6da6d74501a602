import { loadProblem } from "@hjkit/cli/shell";
import { schemeNamed, solve, type Report, type SchemeDefinition } from "hjkit";
import type { Contender, CostClaim } from "./claims.js";
import type { Engine } from "../measuring/engine.js";
import { median } from "../measuring/median.js";

export interface Cost {
  readonly source: string;
  readonly problem: string;
  readonly cells: number;
  readonly scheme: string;
  readonly against: string;
  readonly published?: number;
  /** The median over the rounds of the ratio of the solve times. */
  readonly sameGrid: number;
  /** The ratio once the first scheme's grid is changed to give the second's mean error. Needs an exact solution. */
  readonly equalError?: number;
}

function label(definition: SchemeDefinition): string {
  const { name, ...options } = typeof definition === "string" ? { name: definition } : definition;
  return [schemeNamed(name).name, ...Object.entries(options).map(([key, value]) => `${key}=${value}`)].join(
    " ",
  );
}

export const describeClaim = ({ source, first, second }: CostClaim): string =>
  `${source}: ${label(first.scheme)} / ${label(second.scheme)}`;

export async function measureCost(
  claim: CostClaim,
  engine: Engine,
  rounds: number,
  scale: number,
): Promise<Cost> {
  const { source, problem, time, first, second, published } = claim;
  const { definition } = await loadProblem(problem);
  const cells = Math.max(8, Math.round(claim.cells * scale));
  const run = async (contender: Contender, count: number, withErrors: boolean): Promise<Report> =>
    (
      await solve(
        { ...definition, exact: withErrors ? definition.exact : undefined },
        { ...engine, ...contender, cells: count, time, crossCheck: false },
      )
    ).report;

  const pairs: Report[][] = [];
  for (let round = 0; round < rounds; round++)
    pairs.push([await run(first, cells, !round), await run(second, cells, !round)]);
  const sameGrid = median(pairs.map(([a, b]) => a.seconds.solve / b.seconds.solve));
  const cost = {
    source,
    problem,
    cells,
    scheme: label(first.scheme),
    against: label(second.scheme),
    published,
    sameGrid,
  };

  const [own, other] = pairs[0];
  if (!own.errors || !other.errors) return cost;
  // Along the first scheme's own curve, its error is a power of its work.
  const coarse = await run(first, cells >> 1, true);
  const work = Math.log((own.points * own.stages) / (coarse.points * coarse.stages));
  const gain = Math.log((coarse.errors?.l1 ?? NaN) / own.errors.l1);
  return gain > 0
    ? { ...cost, equalError: sameGrid * (own.errors.l1 / other.errors.l1) ** (work / gain) }
    : cost;
}
