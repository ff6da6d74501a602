import type { Reproduction } from "@hjkit/benchmark-suite/published";
import { slug } from "../measuring/cache.js";
import { schemeNameOf } from "../reproduce/series.js";
import {
  absent,
  command,
  counted,
  figure,
  folded,
  list,
  plainTable,
  scrolling,
  type Keep,
} from "./elements.js";
import { markup, type Content, type Html } from "./html.js";
import { page, problemLink } from "./layout.js";
import type { PaperPlan, Plan } from "./plan.js";
import { seriesOf } from "./selection.js";
import { badge, isCoarse, kindOf, tally } from "./verdicts.js";

const shown = (value?: number): string => (Number.isFinite(value) ? (value as number).toExponential(2) : "–");

/** A row for each grid, and three columns for each norm. */
function beside({ rows, scheme, problem }: Reproduction): Html {
  const norms = [...new Set(rows.map(({ norm }) => norm))];
  const grids = [...new Set(rows.map(({ n }) => n))];
  function cells(n: number, norm: string): Html {
    const { published = NaN, measured = NaN } = rows.find((row) => row.n === n && row.norm === norm) ?? {};
    const ratio = measured / published;
    const text = !Number.isFinite(ratio)
      ? "–"
      : ratio < 0.01 || ratio >= 1000
        ? ratio.toExponential(0)
        : ratio.toFixed(2);
    return markup`<td class="first">${shown(published)}</td><td>${shown(measured)}</td><td class="ratio">${text}</td>`;
  }
  return scrolling(
    `${scheme} on ${problem}`,
    markup`<table class="figures"><thead>
<tr><th scope="col" rowspan="2">n</th>${norms.map((norm) => markup`<th scope="colgroup" colspan="3" class="first">${norm}</th>`)}</tr>
<tr>${norms.map(() => markup`<th scope="col" class="first">paper</th><th scope="col">ours</th><th scope="col">ratio</th>`)}</tr></thead>
<tbody>${grids.map((n, row) => markup`<tr${row >= grids.length - 2 && markup` class="judged"`}><th scope="row">${n}</th>${norms.map((norm) => cells(n, norm))}</tr>\n`)}</tbody></table>`,
  );
}

function card(plan: Plan, task: PaperPlan["series"][number]): Html {
  const { subject, result, fault } = task;
  const kind = kindOf(task);
  const figures =
    result && fault === undefined
      ? [beside(result), list(result.notes), folded("The paper's conventions", list(result.conventions))]
      : fault !== undefined && absent(task);
  return markup`<article class="card${Object.keys(subject.printed).length > 2 && " wide"}"><div class="heading"><h3>${result?.scheme ?? schemeNameOf(subject)} <span class="quiet">on ${problemLink(plan, subject.problem)}</span></h3>
${badge(kind, isCoarse(task) && fault === undefined ? result?.verdict : kind)}</div>${figures}</article>`;
}

export function paperPage(plan: Plan, { paper, series, fluxes, figures }: PaperPlan, keep: Keep): string {
  const tables = [...new Set(series.map(({ subject }) => subject.table))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const all = seriesOf(paper).length;
  const jump = (name: string): Html => markup`<a href="#${slug(name)}">${name}</a> `;
  const heading = (name: string): Html => markup`<h2 id="${slug(name)}">${name}</h2>`;
  const introduction: Content =
    all > 0 &&
    markup`<p>${tally(series)}</p>
<p>${series.length < all && `This report covers ${series.length} of the paper's ${counted(all, "series", "series")}. `}A series is one scheme on one problem under refinement. The ratio is our figure over the paper's, and the verdict rests on the two shaded rows.</p>
${command(`hjkit-bench reproduce "${paper.source}"`)}
<nav class="jumps" aria-label="On this page">${tables.map((table) => jump(`Table ${table}`))}${jump("Examples")}</nav>`;
  return page(
    plan,
    paper.source,
    markup`<h1>${paper.source}</h1><p class="lead"><cite>${paper.title}</cite></p>${introduction}
${tables.map((table) => markup`${heading(`Table ${table}`)}<div class="cards">${series.filter(({ subject }) => subject.table === table).map((task) => card(plan, task))}</div>`)}
${fluxes.map(
  (
    task,
  ) => markup`${heading("Error and cost of each flux")}<p>Each is over that of <code>lf</code>. The last column is the same ratio of the paper's times.${plan.setting.quick && " Our times are from one short round here, and are noisy."}</p>${command("hjkit-bench fluxes")}
${task.result ? markup`<article class="card"><h3>${task.result.title}</h3>${plainTable(task.result)}${list(task.result.notes ?? [])}</article>` : absent(task)}`,
)}
${heading("Examples")}<p>Some of the paper's examples, as its schemes solve them here with their default settings.</p>
<div class="cards pictures">${figures.map((task) => figure(task, keep, (name) => problemLink(plan, name)))}</div>`,
  );
}
