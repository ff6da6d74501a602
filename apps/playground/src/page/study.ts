// The convergence study beneath the picture.
import type { Errors } from "@hjkit/core";
import { takeEngine, type Engine } from "../engine/client.js";
import type { Job, StudyRow } from "../engine/messages.js";
import { scientific } from "./captions.js";
import { element, part, say } from "./element.js";

const NORMS: readonly (readonly [keyof Errors, string])[] = [
  ["l1", "Mean error"],
  ["linf", "Largest error"],
];
const AGAINST = {
  exact: "Errors are against the exact solution, with steps so short that they add next to nothing.",
  finer:
    "No exact solution is known, so each grid is measured against the next. The errors include those of the steps.",
};

function orderOf(row: StudyRow, before: StudyRow | undefined, norm: keyof Errors): number {
  return before ? Math.log(before.errors[norm] / row.errors[norm]) / Math.log(row.cells / before.cells) : NaN;
}

function tableOf(rows: readonly StudyRow[]): HTMLElement {
  const line = (tag: "th" | "td", cells: string[]): HTMLElement =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const figures = (row: StudyRow, i: number): string[] =>
    NORMS.flatMap(([norm]) => {
      const order = orderOf(row, rows[i - 1], norm);
      return [scientific(row.errors[norm]), Number.isFinite(order) ? order.toFixed(2) : ""];
    });
  return element(
    "table",
    {},
    element("caption", {}, element("strong", {}, rows[0].scheme), ` order ${rows[0].order} on smooth data`),
    element("thead", {}, line("th", ["Cells", ...NORMS.flatMap(([, name]) => [name, "Order"])])),
    element("tbody", {}, ...rows.map((row, i) => line("td", [String(row.cells), ...figures(row, i)]))),
  );
}

const SMALL_SCREEN = matchMedia("(max-width: 560px)");

async function plotOf(series: readonly (readonly StudyRow[])[]): Promise<Element> {
  const { logLogSvg } = await import("@hjkit/plot");
  const svg = logLogSvg({
    title: "",
    xLabel: "cells along the first axis",
    yLabel: "mean error",
    narrow: SMALL_SCREEN.matches,
    xTicks: [...new Set(series.flat().map(({ cells }) => cells))],
    series: series.map((rows) => ({
      name: rows[0].scheme,
      points: rows.map(({ cells, errors }) => [cells, errors.l1]),
    })),
    slopes: series.flatMap((rows, under) => {
      const order = Math.round(orderOf(rows[rows.length - 1], rows[rows.length - 2], "l1"));
      return order >= 1 && order < Infinity ? [{ slope: -order, label: `order ${order}`, under }] : [];
    }),
  });
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return Object.assign(picture, {
    role: "img",
    ariaLabel: "The mean errors of the tables, on logarithmic axes",
  });
}

export class Study {
  private engines: Engine[] = [];
  private series: StudyRow[][] = [];
  private faults: string[] = [];

  constructor(private readonly onChange: () => void) {
    SMALL_SCREEN.onchange = () => this.show();
  }

  get isRunning(): boolean {
    return this.engines.length > 0;
  }

  start(jobs: readonly Job[]): void {
    this.close();
    part("study").hidden = false;
    this.series = jobs.map(() => []);
    jobs.forEach((job, i) => void this.gather(job, this.series[i]));
    this.show();
  }

  /** The rows so far stay. */
  stop(): void {
    if (this.isRunning) this.faults.push("The study was cancelled.");
    for (const engine of this.engines.splice(0)) engine.stop();
    this.show();
  }

  close(): void {
    this.stop();
    [this.series, this.faults] = [[], []];
    part("study").hidden = true;
    part("study-plot").replaceChildren();
  }

  private async gather(job: Job, rows: StudyRow[]): Promise<void> {
    const engine = takeEngine();

    this.engines.push(engine);
    for (;;) {
      const outcome = await Promise.race([engine.service.nextRow(job), engine.failure]);
      if (outcome.fault) this.faults.push(`The study stopped: ${outcome.fault.message}`);
      if (outcome.fault || !outcome.value) break;
      rows.push(outcome.value);
      this.show();
    }
    engine.stop();
    this.engines = this.engines.filter((other) => other !== engine);
    this.show();
  }

  private show(): void {
    const { series } = this;
    const begun = series.filter((rows) => rows.length);
    const remarks = begun
      .flat()
      .flatMap(({ scheme, cells, remarks }) =>
        remarks.map((remark) => `${scheme} on ${cells} cells: ${remark}.`),
      );
    part("study").ariaBusy = String(this.isRunning);
    part("study-tables").replaceChildren(...begun.map(tableOf));
    say(part("study-note"), [begun[0] && AGAINST[begun[0][0].against], ...remarks].join(" ").trim());
    say(part("study-fault"), [...new Set(this.faults)].join(" "));
    if (begun.length)
      void plotOf(begun).then((plot) => series === this.series && part("study-plot").replaceChildren(plot));
    this.onChange();
  }
}
