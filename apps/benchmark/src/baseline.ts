import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const execute = promisify(execFile);

/** The hand-written Air3D solver, built one way. Gives updates a second for these node counts and end time. */
export type Baseline = (nodes: readonly number[], time: number) => Promise<number>;

/** Flags to try in turn: the first are for x86. */
const BUILDS = {
  tuned: [["-O3", "-march=native", "-mprefer-vector-width=512"], ["-O3", "-mcpu=native"], ["-O3"]],
  scalar: [["-O2", "-fno-tree-vectorize"]],
};

export async function buildBaseline(build: keyof typeof BUILDS, folder: string): Promise<Baseline> {
  const [compiler, ...own] = (process.env.CC || "cc").trim().split(/\s+/);
  const source = fileURLToPath(new URL("../baselines/air3d.c", import.meta.url));
  const program = join(folder, build);
  let complaint = "";
  for (const flags of BUILDS[build]) {
    complaint = await execute(compiler, [...own, ...flags, source, "-lm", "-o", program]).then(
      () => "",
      (error: Error) => error.message,
    );
    if (!complaint)
      return async (nodes, time) =>
        JSON.parse((await execute(program, [...nodes, time].map(String))).stdout).updatesPerSecond;
  }
  throw new Error(`the C baseline needs a working C compiler: ${complaint}`);
}
