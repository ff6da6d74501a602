import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./workspace.js";

/** The words that start this workspace's version of pnpm. */
export const PNPM = [
  "npx",
  "-y",
  JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).packageManager,
];

/** Two ranks, whose traffic stays on this machine. */
export const MPIRUN =
  `mpirun --allow-run-as-root --oversubscribe --bind-to none -n 2 --mca pml ob1 --mca btl self,vader
  --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1`.split(/\s+/);

/** An npm that runs this script passes on where it installs to. The programs started here must not follow that. */
const OUTER = /^npm_config_(global|location|prefix|global_prefix|local_prefix)$/i;

/** Runs a program in a folder, and gives its output. @throws with all that it printed, if it fails. */
export function execute(cwd, program, ...words) {
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER.test(name));
  const env = { ...Object.fromEntries(inherited), FORCE_COLOR: "0", TURBO_TELEMETRY_DISABLED: "1" };
  const { status, error, stdout, stderr } = spawnSync(program, words, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return stdout;
  throw new Error(`${[program, ...words].join(" ")} failed in ${cwd}\n${error?.message ?? stdout + stderr}`);
}
