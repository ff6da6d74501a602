import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";

const execute = promisify(execFile);

/** A hand-written program, built one way. Gives updates a second for the arguments that its source describes. */
export type Baseline = (...args: readonly (number | string)[]) => Promise<number>;

/** Flags to try in turn: the first are for x86. */
const BUILDS = {
  tuned: [["-O3", "-march=native", "-mprefer-vector-width=512"], ["-O3", "-mcpu=native"], ["-O3"]],
  scalar: [["-O2", "-fno-tree-vectorize"]],
};

export async function buildBaseline(
  name: "air3d" | "euler" | "dg" | "peak",
  folder: string,
  build: keyof typeof BUILDS = "tuned",
): Promise<Baseline> {
  const [compiler, ...own] = (process.env.CC || "cc").trim().split(/\s+/);
  const source = createRequire(import.meta.url).resolve(`#baselines/${name}.c`);
  const program = join(folder, `${name}-${build}`);
  let complaint = "";
  for (const flags of BUILDS[build]) {
    // A square root that may set errno is not vectorised.
    const line = [...own, ...flags, "-fno-math-errno", source, "-lm", "-o", program];
    complaint = await execute(compiler, line).then(
      () => "",
      (error: Error) => error.message,
    );
    if (!complaint)
      return async (...args) =>
        JSON.parse((await execute(program, args.map(String))).stdout).updatesPerSecond;
  }
  throw new Error(`the C baseline needs a working C compiler: ${complaint}`);
}
