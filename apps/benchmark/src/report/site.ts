import { createHash } from "node:crypto";
import { readdir, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { writeWhole } from "@hjkit/io/node";
import { InputError } from "hjkit";
import { requireFolder } from "../measuring/cache.js";
import { auditPage } from "./audit-page.js";
import type { Keep } from "./elements.js";
import { indexPage } from "./index-page.js";
import { GENERATOR, paperPath, problemPath } from "./layout.js";
import { paperPage } from "./paper-page.js";
import { tasksByPage, type Plan } from "./plan.js";
import { lanesOf, normsOf, problemPage } from "./problem-page.js";
import { speedPage } from "./speed-page.js";
import { standingsOf } from "./standings.js";

/** The names of the files that a report writes. */
export const SITE_FILE =
  /^((index|audit|speed|(paper|problem)-[a-z0-9-]+)\.html|plot-[0-9a-f]{16}\.svg|report\.css|results\.json)$/;

/** All figures of a report, for programs. */
export function resultsOf(plan: Plan): object {
  const { machine, engine, quick, runSeconds } = plan.setting;
  const tasks = tasksByPage(plan).flat();
  return {
    machine,
    ...engine,
    quick,
    runSeconds,
    pending: tasks.filter(({ done }) => !done).length,
    faults: tasks.flatMap(({ label, fault }) => (fault === undefined ? [] : [`${label}: ${fault}`])),
    series: plan.papers.flatMap(({ series }) => series.flatMap(({ result }) => result ?? [])),
    problems: plan.problems.map((own) => {
      const schemes = lanesOf(own);
      const [norm] = normsOf(own.problem);
      return { problem: own.problem.name, norm, schemes, standings: standingsOf(schemes, norm) };
    }),
    audits: plan.audits.flatMap(({ result }) => result ?? []),
    speed: plan.speed.flatMap(({ group, result }) => (result ? [{ group, ...result }] : [])),
  };
}

/** The index comes first, since it marks the folder. */
async function filesOf(plan: Plan): Promise<Map<string, string>> {
  const files = new Map([["index.html", indexPage(plan)]]);
  files.set("report.css", await readFile(createRequire(import.meta.url).resolve("#report.css"), "utf8"));
  const keep: Keep = (svg) => {
    const name = `plot-${createHash("sha256").update(svg).digest("hex").slice(0, 16)}.svg`;
    files.set(name, svg);
    return name;
  };
  for (const own of plan.papers) files.set(paperPath(own.paper.source), paperPage(plan, own, keep));
  for (const own of plan.problems) files.set(problemPath(own.problem.name), problemPage(plan, own, keep));
  if (plan.audits.length) files.set("audit.html", auditPage(plan));
  if (plan.speed.length) files.set("speed.html", speedPage(plan));
  return files.set("results.json", `${JSON.stringify(resultsOf(plan))}\n`);
}

/**
 * Gives the function that brings a folder up to date with a plan. It removes pages that the plan no longer has.
 * @throws InputError if the folder holds files of those names that are not a report's.
 */
export async function openSite(folder: string): Promise<(plan: Plan) => Promise<void>> {
  await requireFolder(folder);
  const present = (await readdir(folder)).filter((name) => SITE_FILE.test(name));
  const index = await readFile(join(folder, "index.html"), "utf8").catch(() => "");
  if (present.length && !index.includes(GENERATOR))
    throw new InputError(
      `${resolve(folder, present[0])} is not part of a report, and would be lost; choose another --out`,
    );
  let written = new Map<string, string | undefined>(present.map((name) => [name, undefined]));
  return async (plan) => {
    const files = await filesOf(plan);
    for (const [name, text] of files)
      if (written.get(name) !== text) await writeWhole(join(folder, name), text);
    for (const name of written.keys()) if (!files.has(name)) await rm(join(folder, name), { force: true });
    written = files;
  };
}
