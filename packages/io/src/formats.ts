import type { Format, Precision, Problem } from "@hjkit/contracts";
import { fieldsOf } from "@hjkit/contracts/internal";
import { csvChunks } from "./csv.js";
import { checkMatSize, matChunks } from "./mat.js";
import { npyChunks } from "./npy.js";
import { checkNpzSize, npzChunks } from "./npz.js";
import { checkVtiMesh, vtiChunks } from "./vti.js";
import { checkVtuAxes, vtuChunks } from "./vtu.js";

const fieldBytes = ({ axes }: Problem, precision: Precision): number =>
  axes.reduce((size, { cells }) => size * (cells + 1), precision === "f32" ? 4 : 8);

/** The formats of numbers that a solution can be written as. */
export const formats: readonly Format[] = [
  { extension: ".csv", chunks: csvChunks },
  {
    extension: ".npz",
    check: (problem, precision) => checkNpzSize(fieldBytes(problem, precision) * fieldsOf(problem).length),
    chunks: npzChunks,
  },
  { extension: ".npy", takes: ["field"], chunks: (solution, { field }) => npyChunks(solution, field) },
  {
    extension: ".mat",
    check: (problem, precision) => checkMatSize(fieldBytes(problem, precision)),
    chunks: matChunks,
  },
  {
    extension: ".vti",
    check: ({ axes, triangles }) => checkVtiMesh(axes.length, !triangles && !axes.some(({ edges }) => edges)),
    chunks: vtiChunks,
  },
  { extension: ".vtu", check: ({ axes }) => checkVtuAxes(axes.length), chunks: vtuChunks },
];
