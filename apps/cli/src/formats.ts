import type { Format, View } from "@hjkit/contracts";
import { fieldsOf } from "@hjkit/contracts/internal";
import { InputError, type Problem, type Snapshot } from "@hjkit/core";
import { formats } from "@hjkit/io";
import { surfaceObj, surfaceStl } from "hjkit";

/** Pictures load their code only when one is drawn, which keeps a small run quick. */
export const svg = async (solution: Snapshot, view: View): Promise<string> =>
  (await import("@hjkit/plot")).plotSvg(solution, view);

/** All that a picture can be told. */
export const WHOLE_VIEW = ["slice", "field", "range"] as const;

function checkSurface(problem: Problem): void {
  if (problem.axes.length !== 3 || fieldsOf(problem)[0] !== "phi" || "unknowns" in problem)
    throw new InputError(".obj and .stl files hold the surface where phi is 0, so they need phi on 3 axes");
}

/** The formats that are one file for one solution. */
export const FORMATS: readonly Format[] = [
  ...formats,
  { extension: ".obj", check: checkSurface, chunks: surfaceObj },
  { extension: ".stl", check: checkSurface, chunks: surfaceStl },
  {
    extension: ".png",
    takes: WHOLE_VIEW,
    chunks: async (solution, view) => (await import("@hjkit/plot/node")).svgToPng(await svg(solution, view)),
  },
  { extension: ".svg", takes: WHOLE_VIEW, chunks: svg },
];

/** The files that gather snapshots. */
export const SERIES = [".pvd", ".gif"];

/** Every extension that `--out` takes without a plugin. A .pvti file has pieces, and a .hjkit file is the run's own. */
export const EXTENSIONS = [...FORMATS.map(({ extension }) => extension), ...SERIES, ".pvti", ".hjkit"];
