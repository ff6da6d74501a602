import { problems, type NamedProblem } from "@hjkit/benchmark-suite";
import { published, type Series } from "@hjkit/benchmark-suite/published";
import { papers, type Paper } from "@hjkit/benchmark-suite/internal";
import { defineProblem } from "@hjkit/core";
import { InputError } from "hjkit";
import { seriesMatching, wordsOf } from "../reproduce/series.js";
import { GROUPS } from "../speed/speed.js";

export const SECTIONS = ["papers", "problems", "audit", "speed"] as const;
export type Section = (typeof SECTIONS)[number];

/** What a report covers. */
export interface Selection {
  readonly papers: readonly { readonly paper: Paper; readonly series: readonly Series[] }[];
  readonly problems: readonly NamedProblem[];
  readonly audit: boolean;
  readonly speed: readonly string[];
}

export const seriesOf = ({ source }: Paper): Series[] =>
  published.filter((series) => series.source === source);

function matching(filter: string, sections: readonly Section[]): Set<Series | Paper | NamedProblem | string> {
  const holds = (text: string): boolean => wordsOf(filter).every((word) => text.toLowerCase().includes(word));
  const exact = problems.filter(({ name }) => [name, `problem ${name}`].includes(filter));
  const found = {
    papers: () => [
      ...seriesMatching(filter),
      ...papers.filter((paper) => !seriesOf(paper).length && holds(paper.source)),
    ],
    problems: () =>
      exact.length
        ? exact
        : problems.filter(({ name, definition }) =>
            holds(
              `problem ${name} ${definition.mesh && defineProblem(definition).triangles ? "triangles" : ""}`,
            ),
          ),
    audit: () => (holds("audit") ? ["audit"] : []),
    speed: () => Object.keys(GROUPS).filter((group) => holds(`speed ${group}`)),
  };
  const chosen = new Set(
    sections.flatMap<Series | Paper | NamedProblem | string>((section) => found[section]()),
  );
  if (chosen.size) return chosen;
  throw new InputError(
    `nothing in ${sections.join(", ")} matches "${filter}"; try authors such as "Qiu 2007", a name from \`hjkit list problems\`, audit or speed`,
  );
}

/** All that matches any of the filters. */
export function select(filters: readonly string[], sections: readonly Section[]): Selection {
  const chosen = new Set(
    (filters.length ? filters : [""]).flatMap((filter) => [...matching(filter, sections)]),
  );
  return {
    papers: papers
      .map((paper) => ({ paper, series: seriesOf(paper).filter((series) => chosen.has(series)) }))
      .filter(({ paper, series }) => series.length || chosen.has(paper)),
    problems: problems.filter((problem) => chosen.has(problem)),
    audit: chosen.has("audit"),
    speed: Object.keys(GROUPS).filter((group) => chosen.has(group)),
  };
}
