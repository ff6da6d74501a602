import type { NamedProblem } from "@hjkit/benchmark-suite";
import type { Reproduction, Series } from "@hjkit/benchmark-suite/published";
import type { Paper } from "@hjkit/benchmark-suite/internal";
import { builtIn, InputError } from "hjkit";
import { audit, DEFAULT, isAuditable, USUAL_SEEDS, type Audit, type Seeds } from "../audit/audit.js";
import { compareFluxes, fluxTable, type FluxTrial } from "../fluxes/fluxes.js";
import { fluxesCommand } from "../fluxes/command.js";
import { contenders } from "../measuring/contenders.js";
import { reproduceSeries, schemeNameOf, slotOf } from "../reproduce/series.js";
import { speedCommand } from "../speed/command.js";
import { measureSpeed, type SpeedOptions, type SpeedReport } from "../speed/speed.js";
import type { Table } from "../output/tables.js";
import { figureTask, type Figure } from "./figure.js";
import { raceTasks, type Lane } from "./race.js";
import { seriesOf, type Selection } from "./selection.js";
import { cachedTask, type Setting, type Task } from "./task.js";

export interface PaperPlan {
  readonly paper: Paper;
  readonly series: readonly (Task<Reproduction> & { readonly subject: Series })[];
  /** For the one paper that prints times and no errors. */
  readonly fluxes: readonly Task<Table>[];
  readonly figures: readonly Task<Figure>[];
}

export interface ProblemPlan {
  readonly problem: NamedProblem;
  readonly figure: Task<Figure>;
  readonly lanes: readonly Task<Lane>[];
}

/** Every measurement of a report, by page. */
export interface Plan {
  readonly setting: Setting;
  readonly papers: readonly PaperPlan[];
  readonly problems: readonly ProblemPlan[];
  readonly audits: readonly Task<Audit>[];
  readonly speed: readonly (Task<SpeedReport> & { readonly group: string })[];
}

async function seriesTask(
  subject: Series,
  { caches, quick, engine, signal }: Setting,
): Promise<PaperPlan["series"][number]> {
  const cache = caches.builtIn;
  const full = await slotOf(subject, cache, false).read();
  const result = full ?? (await slotOf(subject, cache, true).read());
  return {
    label: `${subject.source}, Table ${subject.table}: ${schemeNameOf(subject)} on ${subject.problem}`,
    subject,
    result,
    done: (quick ? result : full) !== undefined,
    measure: () => reproduceSeries(subject, { cache, quick, signal, ...engine }),
  };
}

function fluxTask({ caches, catalogue, engine, machine, quick, signal }: Setting): Promise<Task<Table>> {
  const trial = { ...fluxesCommand().opts<FluxTrial>(), ...(quick && { cells: 80, rounds: 1 }) };
  const hasOwnFlux = catalogue.parts.slice(builtIn().parts.length).some(({ kind }) => kind === "flux");
  const slot = (hasOwnFlux ? caches.plugins : caches.builtIn).slot<Table>("fluxes", {
    trial,
    engine,
    machine,
  });
  return cachedTask("the numerical fluxes", slot, async () =>
    fluxTable(await compareFluxes(trial, catalogue, engine, signal), trial),
  );
}

const QUICK_SEEDS: Seeds = [1, 4];

function auditTask(
  name: string,
  { caches, catalogue, engine, quick, signal }: Setting,
): Promise<Task<Audit>> {
  const seeds = quick ? QUICK_SEEDS : USUAL_SEEDS;
  const isOurs = name === DEFAULT || builtIn().schemes.some((scheme) => scheme.name === name);
  const slot = (isOurs ? caches.builtIn : caches.plugins).slot<Audit>(`audit ${name}`, { seeds });
  // The runs are short, and a C compiler would take longer than they do.
  const options = { ...engine, backend: engine.backend === "native" ? "auto" : engine.backend, signal };
  return cachedTask(`the audit of ${name}`, slot, () => audit(name, seeds, catalogue, options));
}

async function speedTask(group: string, { caches, machine, quick }: Setting): Promise<Plan["speed"][number]> {
  const options = {
    ...speedCommand().opts<SpeedOptions>(),
    ...(quick && { cells: 40, rounds: 1 }),
    only: group,
  };
  const slot = caches.builtIn.slot<SpeedReport>(`speed ${group}`, { options, machine });
  return {
    group,
    ...(await cachedTask(`the speed of ${group}`, slot, () => measureSpeed(options, () => {}))),
  };
}

/** Few files are open at a time. */
async function inTurn<T, U>(items: readonly T[], make: (item: T) => Promise<U>): Promise<U[]> {
  const made: U[] = [];
  for (const item of items) made.push(await make(item));
  return made;
}

/** Lists what a report has to measure, and fills in what the cache holds. */
export async function planOf(
  selection: Selection,
  setting: Setting,
  schemes?: readonly string[],
): Promise<Plan> {
  const papers = await inTurn(selection.papers, async ({ paper, series }) => ({
    paper,
    series: await inTurn(series, (subject) => seriesTask(subject, setting)),
    fluxes: seriesOf(paper).length ? [] : [await fluxTask(setting)],
    figures: await inTurn(paper.examples, (example) => figureTask(example, setting)),
  }));
  const all = await inTurn(selection.problems, async (problem) => ({
    problem,
    figure: await figureTask({ problem: problem.name }, setting),
    lanes: await raceTasks(problem.name, problem.definition, setting, schemes),
  }));
  const problems = all.filter(({ lanes }) => lanes.length);
  if (schemes && !problems.length && !selection.audit)
    throw new InputError("--scheme applies to none of the chosen problems");
  const audited = schemes ?? [
    DEFAULT,
    ...contenders(setting.catalogue)
      .filter(isAuditable)
      .map(({ name }) => name),
  ];
  return {
    setting,
    papers,
    problems,
    audits: await inTurn(selection.audit ? audited : [], (name) => auditTask(name, setting)),
    speed: await inTurn(selection.speed, (group) => speedTask(group, setting)),
  };
}

/** The tasks of each page. The sections take turns, so that an unfinished report shows some of each. */
export function tasksByPage({ papers, problems, audits, speed }: Plan): Task[][] {
  const sections = [
    papers.map(({ series, fluxes, figures }) => [...series, ...fluxes, ...figures]),
    problems.map(({ figure, lanes }) => [figure, ...lanes]),
    audits.map((task) => [task]),
    speed.map((task) => [task]),
  ];
  return sections
    .flatMap((pages) => pages.map((tasks, turn) => ({ tasks, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ tasks }) => tasks);
}
