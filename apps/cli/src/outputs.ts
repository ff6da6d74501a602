import { basename, extname } from "node:path";
import { InputError, type Precision, type Problem, type Snapshot } from "@hjkit/core";
import { suggest } from "@hjkit/expr/internal";
import { checkWritable, writeWhole } from "@hjkit/io/node";
import type { MpiRanks } from "@hjkit/mpi";
import type { PlotOptions } from "@hjkit/plot";
import { surfaceObj, surfaceStl } from "hjkit";
import { memberOf, numbered } from "./series.js";

/** What pictures show. */
export type View = Pick<PlotOptions, "slice" | "field" | "range">;
type Content = Parameters<typeof writeWhole>[1];

export const svg = async (solution: Snapshot, view: View): Promise<string> =>
  (await import("@hjkit/plot")).plotSvg(solution, view);

/** Each format loads its code only when it is used, which keeps a small run quick. */
const FORMATS = new Map<string, (solution: Snapshot, view: View) => Promise<Content>>([
  [".csv", async (solution) => (await import("@hjkit/io")).csvChunks(solution)],
  [".npz", async (solution) => (await import("@hjkit/io")).npzChunks(solution)],
  [".npy", async (solution, { field }) => (await import("@hjkit/io")).npyChunks(solution, field)],
  [".mat", async (solution) => (await import("@hjkit/io")).matChunks(solution)],
  [".vti", async (solution) => (await import("@hjkit/io")).vtiChunks(solution)],
  [".vtu", async (solution) => (await import("@hjkit/io")).vtuChunks(solution)],
  [".obj", async (solution) => surfaceObj(solution)],
  [".stl", async (solution) => surfaceStl(solution)],
  [".svg", svg],
  [".png", async (solution, view) => (await import("@hjkit/plot/node")).svgToPng(await svg(solution, view))],
]);

const SERIES = [".pvd", ".gif"];
/** What ranks can write, each its own part. A .hjkit file is written by the run. */
const IN_PARTS = [".npy", ".pvti"];

export const formatOf = (path: string): string => extname(path).toLowerCase();
/** Whether a file gathers snapshots. */
export const isSeries = (path: string): boolean => SERIES.includes(formatOf(path));

/** The names of the fields that a problem's solution will have. */
function fieldsOf(problem: Problem): string[] {
  if ("law" in problem)
    return [...problem.unknowns, ...(problem.law.kind === "vorticity" ? ["psi", "u", "v"] : [])];
  return "reachability" in problem && problem.reachability?.timeToReach ? ["phi", "time_to_reach"] : ["phi"];
}

/** Finds, before the run, whatever would stop its results from being written. */
export async function checkOutputs(
  paths: readonly string[],
  problem: Problem,
  precision: Precision | undefined,
  view: View,
  ranks?: MpiRanks,
): Promise<void> {
  const writable = ranks?.files.checkWritable ?? checkWritable;
  const { axes } = problem;
  const formats = paths.map((path) => formatOf(memberOf(path)));
  const known = [...FORMATS.keys(), ...SERIES, ".pvti", ".hjkit"];
  for (const [i, path] of paths.entries()) {
    if (!known.includes(formats[i]))
      throw new InputError(
        `cannot write ${path}: unknown extension "${formats[i]}"${suggest(formats[i], known)}`,
      );
    if (ranks && !IN_PARTS.includes(formats[i]))
      throw new InputError(
        `cannot write ${path} from ${ranks.size} ranks: one of them would need the whole field; write .npy, .pvti, .pvti.pvd or .hjkit`,
      );
    await writable(path);
    if (formatOf(path) === ".pvd") await writable(numbered(memberOf(path), 0));
  }
  const bytes = axes.reduce((size, { cells }) => size * (cells + 1), precision === "f32" ? 4 : 8);
  if (formats.includes(".npz"))
    (await import("@hjkit/io/internal")).checkNpzSize(bytes * fieldsOf(problem).length);
  if (formats.includes(".mat")) (await import("@hjkit/io/internal")).checkMatSize(bytes);
  if (formats.includes(".vtu")) (await import("@hjkit/io/internal")).checkVtuAxes(axes.length);
  if (formats.includes(".vti") || formats.includes(".pvti"))
    (await import("@hjkit/io/internal")).checkVtiMesh(
      axes.length,
      !problem.triangles && !axes.some(({ edges }) => edges),
    );
  if ((axes.length !== 3 || "unknowns" in problem) && (formats.includes(".obj") || formats.includes(".stl")))
    throw new InputError(".obj and .stl files hold the surface where phi is 0, so they need phi on 3 axes");
  const { slice, field } = view;
  const given = Object.entries(view).flatMap(([flag, value]) => (value === undefined ? [] : [flag]));
  if (!given.length) return;
  for (const flag of given) {
    const takers = [".png", ".svg", ".gif", ...(flag === "field" ? [".npy"] : [])];
    if (!takers.some((format) => formats.includes(format)))
      throw new InputError(`--${flag} applies to pictures; add --out with one of ${takers.join(", ")}`);
  }
  const { checkField, checkSlice } = await import("@hjkit/plot/internal");
  if (field !== undefined) checkField(fieldsOf(problem), field);
  checkSlice(
    axes.map((axis) => ({ ...axis, periodic: axis.boundary === "periodic" })),
    slice ?? {},
  );
}

/** A parallel image of one piece. */
async function writePvti(path: string, solution: Snapshot): Promise<void> {
  const { piecePath, pvtiChunks } = await import("@hjkit/io/internal");
  const blocks = [{ from: solution.shape.map(() => 0), to: solution.shape }];
  await writeOutput(piecePath(path, 0), solution, {});
  await writeWhole(path, pvtiChunks(solution, Object.keys(solution.fields), blocks, basename(path)));
}

/** Writes a solution in the format of the path's extension. */
export async function writeOutput(
  path: string,
  solution: Snapshot,
  view: View,
  ranks?: MpiRanks,
): Promise<void> {
  if (formatOf(path) === ".pvti") await (ranks?.files.writePvti ?? writePvti)(path, solution);
  else if (ranks) await ranks.files.writeNpy(path, solution, view.field);
  else await writeWhole(path, (await FORMATS.get(formatOf(path))?.(solution, view)) as Content);
}

/** Writes every file that can be written, and then reports those that could not. */
export async function writeEach(
  paths: readonly string[],
  write: (path: string) => Promise<void>,
): Promise<void> {
  const failures: Error[] = [];
  for (const path of paths) {
    try {
      await write(path);
      console.error(`wrote ${path}`);
    } catch (error) {
      failures.push(error as Error);
    }
  }
  if (failures.length) throw new AggregateError(failures, failures.map(({ message }) => message).join("; "));
}
