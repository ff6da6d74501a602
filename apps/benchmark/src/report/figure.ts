import type { Example } from "@hjkit/benchmark-suite/internal";
import { loadProblem } from "@hjkit/cli/shell";
import { defineProblem } from "@hjkit/core";
import { plotSvg } from "@hjkit/plot";
import { solve } from "hjkit";
import { cellsOf, scaled } from "../measuring/grids.js";
import { TooSlow, within } from "../measuring/time-limit.js";
import { cachedTask, type Setting, type Task } from "./task.js";

/** A picture of a solution. */
export interface Figure {
  readonly problem: string;
  readonly scheme: string;
  readonly svg: string;
  /** The command that draws it. */
  readonly command: string;
  /** Whether the grid was coarsened to keep to the time limit. */
  readonly coarsened: boolean;
  readonly warnings: readonly string[];
}

/** A picture may take this many times as long as a run of a comparison. */
const PATIENCE = { full: 20, quick: 4 };
const MOST_HALVINGS = 3;

type Subject = Omit<Example, "scheme"> & { readonly scheme?: string };

function commandFor({ problem, cells, ...others }: Subject): string {
  const counts =
    typeof cells === "object"
      ? Object.entries(cells)
          .map((pair) => pair.join("="))
          .join()
      : cells;
  const flags = Object.entries({ ...others, cells: counts }).filter(([, value]) => value !== undefined);
  const quoted = (value: unknown): string => (/[\^*]/.test(String(value)) ? `"${value}"` : String(value));
  return `hjkit solve ${problem} ${flags.map(([flag, value]) => `--${flag} ${quoted(value)} `).join("")}--out picture.png`;
}

export async function figureTask(subject: Subject, setting: Setting): Promise<Task<Figure>> {
  const { caches, engine, quick, runSeconds, signal } = setting;
  const seconds = PATIENCE[quick ? "quick" : "full"] * runSeconds;
  const { problem, ...choices } = subject;
  const { definition } = await loadProblem(problem);
  const unmeasured = { ...definition, exact: undefined };
  const slot = caches.builtIn.slot<Figure>(`figure ${problem}`, { subject, definition, seconds });
  return cachedTask(`a picture of ${problem}`, slot, async () => {
    let cells = subject.cells;
    for (let halvings = 0; ; halvings++)
      try {
        const limit = within(seconds, signal);
        const solution = await solve(unmeasured, { ...choices, cells, ...engine, ...limit });
        const { scheme, warnings = [] } = solution.report;
        const command = commandFor({ ...subject, cells });
        return { problem, scheme, svg: plotSvg(solution), command, coarsened: halvings > 0, warnings };
      } catch (error) {
        if (!(error instanceof TooSlow) || halvings === MOST_HALVINGS) throw error;
        const { axes } = defineProblem({ ...unmeasured, cells: cells ?? definition.cells });
        const half = scaled(Object.fromEntries(axes.map((axis) => [axis.name, axis.cells])), 1 / 2);
        cells = new Set(Object.values(half)).size === 1 ? cellsOf(half) : half;
      }
  });
}
