import { counted, table } from "./elements.js";
import { markup, type Content, type Html } from "./html.js";
import { page, paperPath, problemLink } from "./layout.js";
import type { Plan, ProblemPlan } from "./plan.js";
import { lanesOf, normsOf, powerOfTen } from "./problem-page.js";
import { standingsOf } from "./standings.js";
import { badge, isCoarse, kindOf, MEANINGS, tally } from "./verdicts.js";

const tile = (href: string, figure: string, text: string): Html =>
  markup`<a class="card tile" href="${href}"><b>${figure}</b><span>${text}</span></a>`;

function tiles({ papers, problems, audits, speed, setting }: Plan): Content {
  const judged = papers.flatMap(({ series }) => series).filter((task) => kindOf(task) !== "pending");
  const matched = judged.filter((task) => kindOf(task) === "reproduced").length;
  const coarse = judged.filter(isCoarse).length;
  const raced = problems
    .map((own) => lanesOf(own).filter(({ runs }) => runs.length))
    .filter(({ length }) => length);
  const schemes = new Set(raced.flat().map(({ scheme }) => scheme)).size;
  const audited = audits.flatMap(({ result }) => result ?? []);
  const total = (count: "quiet" | "problems"): number => audited.reduce((sum, own) => sum + own[count], 0);
  const { ratio } =
    speed
      .flatMap(({ result }) => result?.rows ?? [])
      .find(({ name, against }) => name === "native" && against === "C") ?? {};
  return [
    judged.length > 0 &&
      tile(
        "#papers",
        `${matched} of ${judged.length}`,
        `published series reproduced within 15%${coarse ? `; ${coarse} judged on coarse rows only` : ""}`,
      ),
    schemes > 0 &&
      tile(
        "#problems",
        counted(schemes, "scheme"),
        `compared by error against time on ${counted(raced.length, "problem")}`,
      ),
    audited.length > 0 &&
      tile(
        "audit.html",
        `${total("quiet")} of ${total("problems")}`,
        `runs on random problems were wrong without a word, with ${counted(audited.length, "scheme")}`,
      ),
    ratio !== undefined &&
      tile(
        "speed.html",
        `${ratio.toFixed(2)} ×`,
        `the speed of hand-tuned C on the Air3D game, on one thread${setting.quick ? "; from one short run" : ""}`,
      ),
  ];
}

function problemRow(plan: Plan, own: ProblemPlan): Content[] {
  const { name, description } = own.problem;
  const lanes = lanesOf(own);
  const tightest = standingsOf(lanes, normsOf(own.problem)[0]).at(-1);
  const isPending = own.lanes.some(({ done }) => !done);
  return [
    markup`${problemLink(plan, name)}<small>${description}</small>`,
    isPending
      ? badge("pending", `${lanes.length} of ${own.lanes.length}`)
      : lanes.filter(({ runs }) => runs.length).length,
    tightest &&
      markup`${tightest.ranking[0].scheme} <span class="quiet">for ${powerOfTen(tightest.tolerance)}</span>`,
  ];
}

export function indexPage(plan: Plan): string {
  const papers = plan.papers.map(({ paper, series }) => [
    markup`<a href="${paperPath(paper.source)}">${paper.source}</a><small>${paper.title}</small>`,
    series.length ? tally(series) : markup`<span class="quiet">Times only</span>`,
  ]);
  const meanings = Object.entries(MEANINGS).map(
    ([kind, meaning]) => markup`<dt>${badge(kind)}</dt><dd>${meaning}</dd>`,
  );
  return page(
    plan,
    "Overview",
    markup`<h1>How accurate, and how fast</h1>
<p class="lead">Published tables run again, schemes compared at equal error, and the engine timed beside C. Every figure of ours comes from a run.</p>
<div class="tiles">${tiles(plan)}</div>
${papers.length > 0 && markup`<h2 id="papers">Papers</h2><div class="card listing">${table("Papers", ["Paper", "Verdicts"], papers)}</div><dl class="keys legend">${meanings}</dl>`}
${
  plan.problems.length > 0 &&
  markup`<h2 id="problems">Problems</h2><div class="card listing">${table(
    "Problems",
    ["Problem", "Schemes", "Cheapest at the least error"],
    plan.problems.map((own) => problemRow(plan, own)),
    [1],
  )}</div>`
}`,
  );
}
