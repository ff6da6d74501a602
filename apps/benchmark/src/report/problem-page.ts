import type { NamedProblem } from "@hjkit/benchmark-suite";
import { logLogSvg, type LogLogPlot } from "@hjkit/plot";
import { withDarkMode } from "@hjkit/plot/internal";
import { troubleOf } from "../compare/compare.js";
import { SHORT_SECONDS } from "../compare/ranking.js";
import { describeReference, floorOf, NORMS, type Norm } from "../measuring/yardstick.js";
import { absent, command, counted, figure, folded, image, list, table, tabs, type Keep } from "./elements.js";
import { markup, type Content, type Html } from "./html.js";
import { page, paperPath } from "./layout.js";
import type { Plan, ProblemPlan } from "./plan.js";
import type { Lane } from "./race.js";
import { standingsOf, type Standing } from "./standings.js";

export const lanesOf = ({ lanes }: ProblemPlan): Lane[] => lanes.flatMap(({ result }) => result ?? []);

/**
 * Next to a jump the largest error does not fall, so laws are judged by the mean. So is a problem with only
 * a finer run for its reference, since that is poor at the kinks.
 */
export const normsOf = ({ definition }: NamedProblem): Norm[] =>
  "flux" in definition || "system" in definition || definition.exact === undefined
    ? ["l1", "l2", "linf"]
    : ["linf", "l1", "l2"];

const NORM_NAMES = { l1: "Mean error", l2: "RMS error", linf: "Largest error" };

const duration = (seconds: number): string =>
  seconds < 0.995 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${Number(seconds.toPrecision(2))} s`;

export const powerOfTen = (value: number): Html =>
  markup`10<sup>${String(Math.round(Math.log10(value))).replace("-", "−")}</sup>`;

function chart(title: string, shown: readonly Lane[], all: readonly Lane[], norm: Norm, keep: Keep): Html {
  const pointsOf = ({ runs }: Lane): [number, number][] =>
    runs.map(({ seconds, errors }) => [seconds.solve, errors[norm]]);
  const plot: LogLogPlot = {
    title,
    xLabel: "seconds to solve",
    yLabel: `${norm} error`,
    series: shown.map((lane) => ({ name: lane.scheme, points: pointsOf(lane) })),
    background: all.filter((lane) => !shown.includes(lane)).map(pointsOf),
    levels: [{ y: floorOf(all[0].reference, norm), label: "limit of the reference" }],
  };
  const narrow = keep(withDarkMode(logLogSvg({ ...plot, narrow: true })));
  const description = `Error against time for ${shown.map(({ scheme }) => scheme).join(", ")}. The tables below hold the figures.`;
  return markup`<picture class="chart"><source media="(max-width: 600px)" srcset="${narrow}">${image(logLogSvg(plot), description, keep)}</picture>`;
}

function cheapest(standings: readonly Standing[], schemes: number): Content {
  if (!standings.length)
    return markup`<p class="absent">These runs give no ranking in this norm. A larger <code>--run-seconds</code> refines them, and any reference.</p>`;
  const rows = standings.map(({ tolerance, ranking: [best, next], ranking, undecided }) => [
    powerOfTen(tolerance),
    markup`<strong>${best.scheme}</strong>${undecided.length > 0 && " †"}${next && markup`<small>then ${next.scheme}, ×&nbsp;${(next.seconds / best.seconds).toFixed(1)}</small>`}`,
    `${best.seconds < SHORT_SECONDS ? "* " : ""}${duration(best.seconds)}`,
    best.cells,
    `${ranking.length} of ${schemes}`,
  ]);
  const open = [...new Set(standings.flatMap(({ undecided }) => undecided))];
  return [
    table("The cheapest schemes", ["Error", "Cheapest", "Time", "Cells", "Reach it"], rows, [2, 3, 4]),
    standings.some(({ ranking }) => ranking[0].seconds < SHORT_SECONDS) &&
      markup`<p class="quiet">* A run this short is mostly set-up, so its rank says little about larger ones.</p>`,
    open.length > 0 &&
      markup`<div class="quiet">${folded("† Finer grids might favour another scheme", open.join(", "))}</div>`,
  ];
}

function comparison(lanes: readonly Lane[], norm: Norm, keep: Keep): Html {
  const standings = standingsOf(lanes, norm);
  const winners = lanes.filter(({ scheme }) => standings.some(({ ranking }) => ranking[0].scheme === scheme));
  const orders = [...new Set(lanes.map(({ order }) => order))].sort((a, b) => a - b);
  const views: [name: string, title: string, shown: readonly Lane[]][] =
    lanes.length <= 7
      ? [["All", "Error against time", lanes]]
      : [
          ["Cheapest", "The cheapest, and the rest in grey", winners],
          ...orders.map((order): (typeof views)[number] => [
            `Order ${order}`,
            `Order ${order}, and the rest in grey`,
            lanes.filter((lane) => lane.order === order),
          ]),
        ];
  const charts = views
    .filter(([, , shown]) => shown.length)
    .map(([name, title, shown]) => [name, chart(title, shown, lanes, norm, keep)] as const);
  return markup`<div class="race"><div class="card">${charts.length > 1 ? tabs(`chart-${norm}`, "Schemes in colour", charts) : charts[0][1]}</div>
<div class="card cheapest"><h3>The cheapest scheme for each error</h3>${cheapest(standings, lanes.length)}</div></div>`;
}

function runsOf({ scheme, order, runs }: Lane, norm: Norm): Html {
  const rows = runs.map(({ cells, steps, errors, seconds }) => [
    cells,
    steps,
    ...NORMS.map((each) => errors[each].toExponential(2)),
    duration(seconds.solve),
    duration(seconds.compile),
  ]);
  const { errors, seconds } = runs[runs.length - 1];
  return markup`<details><summary><strong>${scheme}</strong> <span class="quiet">order ${order}; ${errors[norm].toExponential(1)} in ${duration(seconds.solve)}</span></summary>
${table(`The runs of ${scheme}`, ["Cells", "Steps", ...NORMS, "Solve", "Compile"], rows, [0, 1, 2, 3, 4, 5, 6])}</details>`;
}

function keysOf({ definition }: NamedProblem): Html {
  const text = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(text).join(", ")}]`;
    if (typeof value === "function") return "computed";
    if (typeof value !== "object" || !value) return String(value);
    return `{ ${Object.entries(value)
      .map(([key, entry]) => `${key}: ${text(entry)}`)
      .join(", ")} }`;
  };
  const keys = Object.entries(definition).filter(([, value]) => value !== undefined);
  return markup`<dl class="keys">${keys.map(([key, value]) => markup`<dt>${key}</dt><dd><code>${text(value)}</code></dd>`)}</dl>`;
}

export function problemPage(plan: Plan, own: ProblemPlan, keep: Keep): string {
  const { problem } = own;
  const { engine, runSeconds } = plan.setting;
  const lanes = lanesOf(own);
  const ran = lanes.filter(({ runs }) => runs.length);
  const norms = normsOf(problem);
  const users = plan.papers.filter(({ paper, series }) =>
    [...paper.examples, ...series.map(({ subject }) => subject)].some((use) => use.problem === problem.name),
  );
  const missing = own.lanes.filter(({ result }) => !result);
  // Without a reference every scheme has the same fault.
  const faults = missing.filter(({ fault }, i) => fault !== undefined && fault !== missing[i - 1]?.fault);
  const pending = missing.filter(({ done }) => !done).length;
  const trouble = lanes.flatMap(troubleOf);
  return page(
    plan,
    problem.name,
    markup`<h1>${problem.name}</h1><p class="lead">${problem.description}</p>
<div class="cards"><div class="card">${keysOf(problem)}
${users.length > 0 && markup`<nav class="jumps" aria-label="Papers that use it">${users.map(({ paper }) => markup`<a href="${paperPath(paper.source)}">${paper.source}</a> `)}</nav>`}</div>
${figure(own.figure, keep)}</div>
<h2>Error against time</h2>
${pending > 0 && markup`<p class="absent">Not measured yet: ${pending} of ${counted(own.lanes.length, "scheme")}.</p>`}${faults.map(absent)}
${
  ran.length > 0 &&
  markup`<p>${describeReference(ran[0].reference)} Each scheme takes its default steps, on ${engine.backend} with ${counted(engine.threads, "thread")}, and its grid is refined while a run fits in ${runSeconds} s. Compile time does not count.</p>
${command(`hjkit-bench compare ${problem.name}`)}
${tabs(
  "norm",
  "Norm",
  norms.map((norm) => [NORM_NAMES[norm], comparison(ran, norm, keep)]),
)}
<h2>Every run</h2><p>Each scheme with its ${norms[0]} error and time on the finest grid that it reached.</p>
<div class="card runs">${ran.map((lane) => runsOf(lane, norms[0]))}</div>`
}
${trouble.length > 0 && markup`<div class="card">${folded(`Refusals, failures and warnings (${trouble.length})`, list(trouble))}</div>`}`,
  );
}
