import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { roughMedium } from "@hjkit/benchmark-suite/internal";
import { npyHead } from "@hjkit/io/internal";
import { fastMarcher, pythonWithFastMarching } from "../measuring/scikit-fmm.js";
import type { Case, Group } from "./group.js";

const AXES = ["x", "y", "z"];
/** A faulted medium. */
const SEED = 1;

/** A survey's files, and its rows beside scikit-fmm. Shots and receivers lie along the first axis, on the surface. */
async function casesOf(python: string, folder: string, shape: number[], count: number): Promise<Case[]> {
  const label = `${count} shot${count > 1 ? "s" : ""} on ${shape.join(" x ")}`;
  const [first, last] = [shape[0], shape[shape.length - 1]];
  const across = shape.length > 2 ? shape[1] : 1;
  const { speed } = roughMedium(SEED);
  const values = new Float64Array(first * across * last).map((_, i) =>
    speed(
      Math.floor(i / last / across) / first,
      (i % last) / last + (0.2 * (Math.floor(i / last) % across)) / across,
    ),
  );
  const head = npyHead({ shape, values });
  const [model, file, out] = ["npy", "json", "npz"].map((kind) =>
    join(folder, `survey${shape.length}.${kind}`),
  );
  await writeFile(model, [head, new Uint8Array(values.buffer)]);
  const shots = Array.from({ length: count }, (_, i) =>
    shape.map((nodes, k) => (k + 1 < shape.length ? Math.floor(((i + 0.5) * nodes) / count) : 0)),
  );
  const points = shots.map((shot) => shot.map((index, k) => index / (shape[k] - 1)));
  const byAxis = <T>(of: (nodes: number) => T): Record<string, T> =>
    Object.fromEntries(shape.map((nodes, k) => [AXES[k], of(nodes)]));
  const grid = { domain: byAxis(() => [0, 1]), cells: byAxis((nodes) => nodes - 1) };
  await writeFile(
    file,
    JSON.stringify({ speed: { file: model }, shots: points, receivers: points, ...grid }),
  );

  const command = join(createRequire(import.meta.url).resolve("@hjkit/cli/shell"), "../../bin/hjkit.js");
  const rateOf = (work: () => Promise<unknown>) => async (): Promise<number> => {
    const began = performance.now();
    await work();
    return (1000 * count * values.length) / (performance.now() - began);
  };
  const ours = (threads: number): Case["measure"] =>
    rateOf(() =>
      promisify(execFile)(process.execPath, [
        command,
        "survey",
        file,
        "--out",
        out,
        "--no-estimate",
        `--threads=${threads}`,
      ]),
    );
  const theirs = rateOf(() => {
    const marcher = fastMarcher(python);
    return marcher.run({ speed: model, offset: head.length, shape, shots }).finally(marcher.close);
  });
  return [
    { name: `${label}, scikit-fmm`, measure: theirs },
    { name: label, against: `${label}, scikit-fmm`, measure: ours(1) },
    { name: `${label}, 2 threads`, against: label, measure: ours(2) },
  ];
}

/** Whole processes of `hjkit survey` beside scikit-fmm's. */
export const surveys: Group = async ({ cells }, folder) => {
  const python = await pythonWithFastMarching();
  if (!python) return { title: "surveys skipped: no python3 here has scikit-fmm", cases: [] };
  const scaled = (count: number): number => Math.ceil((count * cells) / 96);
  return {
    title: "Surveys in faulted rock, as nodes solved a second by the whole process",
    cases: [
      ...(await casesOf(python, folder, [461, 151].map(scaled), scaled(200))),
      ...(await casesOf(python, folder, [201, 201, 201].map(scaled), 1)),
    ],
  };
};
