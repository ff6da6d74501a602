import { markup, type Content, type Html } from "./html.js";
import type { PaperPlan } from "./plan.js";

export const MEANINGS: Readonly<Record<string, string>> = {
  reproduced: "Within 15% of the printed figures.",
  close: "At most twice the printed errors, or the factor that the series states.",
  misprint: "The printed figures cannot be right, for a stated reason. The design order holds.",
  differs: "The printed figures may be right, but are not reached. The design order holds.",
  failed: "The series missed its rule, or a run blew up.",
};

type SeriesTask = PaperPlan["series"][number];

/** The verdict's first word. */
export const kindOf = ({ result, fault }: SeriesTask): string =>
  fault === undefined ? (result?.verdict.split(" ")[0] ?? "pending") : "failed";

export const isCoarse = ({ result }: SeriesTask): boolean => !!result?.verdict.includes("coarse");

export const badge = (kind: string, text: Content = kind): Html =>
  markup`<span class="badge ${kind}">${text}</span>`;

/** How many series got each verdict. */
export function tally(series: readonly SeriesTask[]): Html {
  const counts = [...Object.keys(MEANINGS), "pending"].map((kind): Content => {
    const { length } = series.filter((task) => kindOf(task) === kind);
    return length > 0 && [badge(kind, `${length} ${kind}`), " "];
  });
  return markup`<span class="tally">${counts}</span>`;
}
