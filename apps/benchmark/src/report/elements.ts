import { withDarkMode } from "@hjkit/plot/internal";
import { numericColumns, type Table } from "../output/tables.js";
import type { Figure } from "./figure.js";
import { markup, type Content, type Html } from "./html.js";
import type { Task } from "./task.js";

/** Stores a picture in the site, and gives its address as the page sees it. */
export type Keep = (svg: string) => string;

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

/** A wide thing scrolls by itself, and from the keyboard too. */
export const scrolling = (label: string, content: Content): Html =>
  markup`<div class="scroll" role="region" aria-label="${label}" tabindex="0">${content}</div>`;

/** A table whose first column names the rows. The columns in `numeric` are set to the right. */
export function table(
  label: string,
  columns: readonly Content[],
  rows: readonly (readonly Content[])[],
  numeric: readonly number[] = [],
): Html {
  const kind = (k: number): Content => numeric.includes(k) && markup` class="number"`;
  const cell = (content: Content, k: number): Html =>
    k ? markup`<td${kind(k)}>${content}</td>` : markup`<th scope="row"${kind(k)}>${content}</th>`;
  return scrolling(
    label,
    markup`<table><thead><tr>${columns.map((name, k) => markup`<th scope="col"${kind(k)}>${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}</tbody></table>`,
  );
}

/** A table of one of the other commands. */
export function plainTable(source: Table): Html {
  const rows = source.rows.map((row) => row.map((cell) => (typeof cell === "string" ? cell : cell.text)));
  return table(
    source.title ?? "",
    source.columns,
    rows,
    numericColumns(source).flatMap((is, k) => (is ? [k] : [])),
  );
}

export const list = (items: readonly Content[]): Content =>
  items.length > 0 && markup`<ul class="notes">${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

export const folded = (summary: string, content: Content): Html =>
  markup`<details><summary>${summary}</summary>${content}</details>`;

export const command = (line: string): Html => markup`<p class="command"><code>${line}</code></p>`;

/** Panels of which one shows at a time. They are radio buttons, so they need no script. */
export function tabs(
  id: string,
  label: string,
  panels: readonly (readonly [name: string, content: Content])[],
): Html {
  const panel = ([name, content]: (typeof panels)[number], i: number): Html =>
    markup`<input type="radio" name="${id}" id="${id}-${i}"${i === 0 && markup` checked`}><label for="${id}-${i}">${name}</label><div class="panel">${content}</div>`;
  return markup`<div class="tabs" role="group" aria-label="${label}">${panels.map(panel)}</div>`;
}

/** A length of bar from 0 to 1. It is an attribute, since the pages allow no inline style. */
export const bar = (share: number, kind = ""): Html =>
  markup`<svg class="bar ${kind}" aria-hidden="true"><rect width="${(100 * share).toFixed(1)}%" height="100%" rx="2"/></svg>`;

/** What stands in for a result that is not there. */
export const absent = ({ label, fault }: Task): Html =>
  fault === undefined
    ? markup`<p class="absent">Not measured yet: ${label}.</p>`
    : markup`<p class="absent fault">Could not measure ${label}: ${fault}</p>`;

export function image(svg: string, description: string, keep: Keep): Html {
  const [, width, height] = /width="([\d.]+)" height="([\d.]+)"/.exec(svg) ?? [];
  return markup`<img src="${keep(withDarkMode(svg))}" alt="${description}" width="${width}" height="${height}" loading="lazy">`;
}

export function figure(task: Task<Figure>, keep: Keep, nameOf: (problem: string) => Content = String): Html {
  if (!task.result) return absent(task);
  const { problem, scheme, svg, command: line, coarsened, warnings } = task.result;
  const remarks = [
    ...(coarsened ? ["The grid is coarser than asked for, to keep to the time limit."] : []),
    ...warnings,
  ];
  return markup`<figure class="card">${image(svg, `The solution of ${problem} by ${scheme}`, keep)}
<figcaption><strong>${nameOf(problem)}</strong> by ${scheme}${list(remarks)}${command(line)}</figcaption></figure>`;
}
