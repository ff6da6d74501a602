import { once } from "node:events";
import { arch, cpus, type } from "node:os";
import { join } from "node:path";
import { loadCatalogue, stopOnSignals } from "@hjkit/cli/shell";
import { openCache } from "../measuring/cache.js";
import { contenders } from "../measuring/contenders.js";
import { commonEngine } from "../measuring/engine.js";
import type { ReportFlags } from "./command.js";
import { planOf, tasksByPage, type Plan } from "./plan.js";
import { SECTIONS, select } from "./selection.js";
import { serve } from "./serve.js";
import { openSite, resultsOf } from "./site.js";
import { perform } from "./task.js";

const USUAL_PORT = 8100;
/** Seconds between rewritings of the site. */
const REFRESH = 20;

const describeMachine = (): string =>
  `${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}, ${type()} ${arch()}, Node ${process.versions.node}`;

async function measurePending(plan: Plan, write: (plan: Plan) => Promise<void>): Promise<void> {
  const { signal } = plan.setting;
  const tasks = tasksByPage(plan).flat();
  const pending = tasks.filter(({ done }) => !done);
  console.error(`${tasks.length - pending.length} of ${tasks.length} measurements are from the cache`);
  let writtenAt = performance.now();
  for (const [i, task] of pending.entries()) {
    if (signal.aborted) break;
    console.error(`${i + 1}/${pending.length} ${task.label}`);
    await perform(task, signal);
    if (performance.now() - writtenAt < 1000 * REFRESH) continue;
    await write(plan);
    writtenAt = performance.now();
  }
  await write(plan);
}

/** Prints where the report is, and gives an error if a part of it failed. */
function conclude(plan: Plan, { out, json }: ReportFlags): Error | undefined {
  const tasks = tasksByPage(plan).flat();
  const pending = tasks.filter(({ done }) => !done).length;
  if (pending) console.error(`${pending} measurements remain; run the same command to go on`);
  console.log(json ? JSON.stringify(resultsOf(plan)) : join(out, "index.html"));
  const failed = [
    ...plan.papers.flatMap(({ series }) => series.filter(({ result }) => result?.passed === false)),
    ...tasks.filter(({ fault }) => fault !== undefined),
  ];
  if (!failed.length) return undefined;
  return new Error(
    [`${failed.length} of ${tasks.length} measurements failed`, ...failed.map(({ label }) => label)].join(
      "\n  ",
    ),
  );
}

/** Measures what the cache lacks, and keeps the site up to date meanwhile. */
export async function buildReport(filters: readonly string[], flags: ReportFlags): Promise<void> {
  const { out, quick = false, runSeconds = quick ? 0.5 : 2, budget, cache = join(out, "cache") } = flags;
  const selection = select(filters, flags.only ?? SECTIONS);
  const catalogue = await loadCatalogue(flags.plugin);
  // A name that is unknown is a fault. One that does not suit a problem is only left off that page.
  contenders(catalogue, flags.scheme ?? []);
  const engine = await commonEngine(flags);
  const write = await openSite(out);
  const caches = { builtIn: await openCache(cache), plugins: await openCache(cache, flags.plugin) };
  const interruption = stopOnSignals("run the same command to go on");
  const end = new AbortController();
  interruption.addEventListener("abort", () => end.abort());
  const setting = {
    catalogue,
    caches,
    engine,
    machine: describeMachine(),
    quick,
    runSeconds,
    signal: end.signal,
  };
  const plan = await planOf(selection, setting, flags.scheme);
  await write(plan);

  const server = flags.serve ? await serve(out, flags.port ?? USUAL_PORT) : undefined;
  try {
    if (budget === 0) end.abort();
    else if (budget) setTimeout(() => end.abort(), 1000 * budget).unref();
    await measurePending(plan, write);
    const failure = conclude(plan, flags);
    interruption.throwIfAborted();
    if (server) {
      console.error("still serving; press Ctrl-C to stop");
      await once(interruption, "abort");
    }
    if (failure) throw failure;
  } finally {
    server?.close().closeAllConnections();
  }
}
