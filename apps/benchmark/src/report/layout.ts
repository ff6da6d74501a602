import manifest from "../../package.json" with { type: "json" };
import { slug } from "../measuring/cache.js";
import { counted } from "./elements.js";
import { markup, type Content, type Html } from "./html.js";
import { tasksByPage, type Plan } from "./plan.js";

/** Marks a folder as a report's, which may be written over. */
export const GENERATOR = '<meta name="generator" content="hjkit-bench report">';

// The pages lie side by side, so that a link is the same from each.
export const paperPath = (source: string): string => `paper-${slug(source)}.html`;
export const problemPath = (name: string): string => `problem-${slug(name)}.html`;

/** A problem's name, as a link if it has a page. */
export const problemLink = ({ problems }: Plan, name: string): Content =>
  problems.some(({ problem }) => problem.name === name)
    ? markup`<a href="${problemPath(name)}">${name}</a>`
    : name;

const POLICY = "default-src 'none'; style-src 'self'; img-src 'self' data:";

export function page(plan: Plan, title: string, content: Content): string {
  const tasks = tasksByPage(plan).flat();
  const pending = tasks.filter(({ done }) => !done).length;
  const links: Content[] = [
    plan.papers.length > 0 && markup`<a href="index.html#papers">Papers</a>`,
    plan.problems.length > 0 && markup`<a href="index.html#problems">Problems</a>`,
    plan.audits.length > 0 && markup`<a href="audit.html">Audit</a>`,
    plan.speed.length > 0 && markup`<a href="speed.html">Speed</a>`,
  ];
  const body: Html = markup`<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title} · hjkit benchmarks</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="report.css">
</head>
<body>
<a class="skip" href="#content">Skip to the content</a>
<header><nav aria-label="Sections"><a class="brand" href="index.html"><b>hjkit</b> benchmarks</a>${links}</nav></header>
<main id="content">
${pending > 0 && markup`<p class="banner">This report is unfinished: ${pending} of its ${counted(tasks.length, "measurement")} ${pending === 1 ? "is" : "are"} still to run. The command that made it goes on from here.</p>`}
${content}
</main>
<footer>hjkit-bench ${manifest.version} on ${plan.setting.machine}. <a href="results.json">All figures as JSON</a></footer>`;
  return `<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n${GENERATOR}\n${body.source}\n</body>\n</html>\n`;
}
