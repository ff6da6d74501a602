import { InputError, type Scheme, type Solution } from "@hjkit/contracts";
import type { RunOptions } from "@hjkit/core";
import type { ProblemDefinition } from "@hjkit/problem";
import { isRefusal } from "../conformance/trial.js";
import type { Case, Family } from "./case.js";
import { drawFrom, type Draw } from "./draw.js";
import { inOtherUnits, INVARIANCES, upsideDown } from "./invariances.js";
import { areAlike, isRight, missOf, type Miss } from "./judge.js";
import { LAWS } from "./laws.js";
import { LINES } from "./lines.js";
import { PLANES } from "./planes.js";
import { TRAVEL_TIMES } from "./travel-times.js";

const FAMILIES: readonly Family[] = [...LINES, ...PLANES, ...LAWS, ...TRAVEL_TIMES];

/**
 * `right`: within the tolerance. `warned`: not right, and the run warned or stopped. `refused`: the scheme would not
 * take the problem, or would not finish. `quiet`: not right, and nothing said so.
 */
export type Verdict = "right" | "warned" | "refused" | "quiet";

/** How a scheme did on the problem of one seed. */
export interface Audited {
  readonly seed: number;
  readonly family: string;
  readonly verdict: Verdict;
  readonly illPosed: boolean;
  /** The run's warnings, or why it stopped or was refused. */
  readonly said: readonly string[];
  /** What was measured. */
  readonly detail: string;
  /** The run that the verdict is about. */
  readonly problem: ProblemDefinition;
  readonly options?: RunOptions;
}

/** Solves with the scheme that is audited. */
export type AuditedSolver = (problem: ProblemDefinition, options: RunOptions) => Promise<Solution>;

/** What decides which problems a scheme is given. */
export type Abilities = Pick<
  Scheme,
  "name" | "equations" | "dimensions" | "meshes" | "order" | "steady" | "viscosity"
>;

/** The shares of problems that are posed in odd units, and that are solved in a second way too. */
const IN_OTHER_UNITS = 0.3;
const WITH_TWIN = 0.25;
/** Steps times cells. A scheme whose steps dwindle is given up here, and has given no answer. */
const MOST_UPDATES = 3e7;

/** How much finer a grid is for a scheme of first order, and in the plane for one that is so at kinks, as the default is. */
function refinementFor({ mesh, dimensions }: Family, scheme?: Abilities): number {
  if (mesh !== "grid") return 1;
  if (dimensions === 1) return scheme?.order === 1 && scheme.viscosity ? 6 : 1;
  return !scheme || scheme.viscosity ? 2 : 1;
}

function familyFor(draw: Draw, scheme?: Abilities): Family {
  const suits = ({ equation, dimensions, mesh, steady }: Family): boolean =>
    !scheme ||
    (scheme.equations.includes(equation) &&
      scheme.dimensions.includes(dimensions) &&
      scheme.meshes.includes(mesh) &&
      (!scheme.steady || steady === true));
  const lots = FAMILIES.filter(suits).flatMap((family) => Array<Family>(4 * family.weight).fill(family));
  if (!lots.length) throw new InputError(`the audit has no problems that ${scheme?.name} solves`);
  return draw.oneOf(lots);
}

function caseOf(family: Family, draw: Draw, scheme?: Abilities): Case {
  let drawn = family.draw(draw);
  if (family.equation === "hamilton-jacobi") {
    if (draw.chance(0.3)) drawn = upsideDown(drawn);
    if (draw.chance(IN_OTHER_UNITS)) drawn = inOtherUnits(drawn, draw);
  }
  const factor = refinementFor(family, scheme);
  const cells = Object.entries(drawn.cells).map(([axis, count]) => [axis, factor * count] as const);
  return { ...drawn, cells: Object.fromEntries(cells) };
}

function definitionOf({ equation, domain, cells, mesh, boundary, initial, time }: Case): ProblemDefinition {
  const ends = Array.isArray(boundary) ? { x: boundary } : boundary;
  const keys = Object.entries({ ...equation, domain, cells, mesh, boundary: ends, initial, time });
  return Object.fromEntries(keys.filter(([, value]) => value !== undefined)) as unknown as ProblemDefinition;
}

type Run = Pick<Audited, "verdict" | "said" | "detail" | "problem" | "options"> & {
  readonly miss?: Miss;
  /** The shortest step but the last. */
  readonly shortest: number;
};

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

async function runOf(drawn: Case, solve: AuditedSolver): Promise<Run> {
  const posed = { problem: definitionOf(drawn), options: drawn.options };
  const cells = Object.values(drawn.cells).reduce((a, b) => a * b);
  let shortest = Infinity;
  let before = 0;
  const onStep: RunOptions["onStep"] = ({ time, steps, progress }) => {
    if (steps * cells > MOST_UPDATES) throw new InputError(`it was given up after ${steps} steps`);
    if (time > before && (progress < 1 || !before)) shortest = Math.min(shortest, time - before);
    before = time;
  };
  let solution: Solution;
  try {
    solution = await solve(posed.problem, { ...drawn.options, onStep });
  } catch (error) {
    if (!isRefusal(error) && (error as Error)?.name !== "RunError") throw error;
    const verdict = isRefusal(error) ? "refused" : "warned";
    return { ...posed, verdict, said: [(error as Error).message], detail: "no result", shortest };
  }
  const miss = missOf(solution, drawn);
  const said = solution.report.warnings ?? [];
  const detail = Number.isFinite(miss.mean)
    ? `mean error ${percent(miss.mean)} of the range, largest ${percent(miss.largest)}`
    : "the answer or the result is not finite";
  const verdict = isRight(miss, drawn) ? "right" : said.length ? "warned" : "quiet";
  return { ...posed, verdict, said, detail, miss, shortest };
}

/** Solves a problem in a second way. Gives that run if it fails where the first did not. */
async function failingTwin(
  drawn: Case,
  first: Run,
  draw: Draw,
  solve: AuditedSolver,
): Promise<Run | undefined> {
  const invariance = draw.oneOf(INVARIANCES.filter((each) => each.appliesTo(drawn)));
  if (!invariance) return undefined;
  const twin = await runOf(invariance.twinOf(drawn, draw, first.shortest), solve);
  const detail = `${invariance.name}: ${twin.detail}; before that, ${first.detail}`;
  if (twin.verdict !== "right") return { ...twin, detail };
  if (!invariance.isExact || drawn.mesh || areAlike(first.miss as Miss, twin.miss as Miss)) return undefined;
  return { ...twin, detail, verdict: first.said.length || twin.said.length ? "warned" : "quiet" };
}

/** The problem of a seed, with its answer. `draw` goes on from there. */
export function caseFor(
  seed: number,
  scheme?: Abilities,
): { family: Family; drawn: Case; problem: ProblemDefinition; draw: Draw } {
  const draw = drawFrom(seed);
  const family = familyFor(draw, scheme);
  const drawn = caseOf(family, draw, scheme);
  return { family, drawn, problem: definitionOf(drawn), draw };
}

/**
 * Draws the problem of a seed, solves it, and judges the result.
 * @param scheme what `solve` can do. Without it the problem may be of any kind, as suits the default schemes.
 */
export async function auditSeed(seed: number, solve: AuditedSolver, scheme?: Abilities): Promise<Audited> {
  const { family, drawn, draw } = caseFor(seed, scheme);
  const first = await runOf(drawn, solve);
  const hasTwin = first.verdict === "right" && draw.chance(WITH_TWIN);
  const { verdict, said, detail, problem, options } =
    (hasTwin && (await failingTwin(drawn, first, draw, solve))) || first;
  return {
    seed,
    family: family.name,
    verdict,
    illPosed: drawn.illPosed ?? false,
    said,
    detail,
    problem,
    options,
  };
}
