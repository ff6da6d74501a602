import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { promisify } from "node:util";

/** Debian's packages are seen only by its own Python. */
export async function pythonWithFastMarching(): Promise<string | undefined> {
  for (const python of ["python3", "/usr/bin/python3"])
    if (await promisify(execFile)(python, ["-c", "import skfmm"]).catch(() => undefined)) return python;
  return undefined;
}

/** Shots in a file of speeds, which are f64 in C order from `offset` on. The last one's times go to the file `out`. */
export interface MarchingJob {
  readonly speed: string;
  readonly offset?: number;
  readonly shape: readonly number[];
  /** As indices of nodes. */
  readonly shots: readonly (readonly number[])[];
  readonly out?: string;
}

/** A process of scikit-fmm, which takes one job after another. */
export function fastMarcher(python: string): { run(job: MarchingJob): Promise<void>; close(): void } {
  const script = createRequire(import.meta.url).resolve("#baselines/rough_media.py");
  const child = spawn(python, [script], { stdio: ["pipe", "pipe", "inherit"] });
  let fail: (error: Error) => void = () => undefined;
  child.once("exit", () => fail(new Error("scikit-fmm ended before its work was done")));
  return {
    run: (job) =>
      new Promise((resolve, reject) => {
        fail = reject;
        once(child.stdout, "data").then(() => resolve(), reject);
        child.stdin.write(`${JSON.stringify(job)}\n`);
      }),
    close: () => void child.stdin.end(),
  };
}
