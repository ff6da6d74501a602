import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const bin = join(import.meta.dirname, "../bin/hjkit.js");
const read = (name) => readFileSync(join(folder, name), "utf8");

function start(args, env) {
  const child = spawn(process.execPath, [bin, "solve", ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (text += chunk));
  return { child, ended: once(child, "close").then(([status]) => ({ status, text })) };
}

const RUN = [
  "burgers-1d",
  "--scheme",
  "weno5",
  "--cells",
  "3000",
  "--time",
  "0.6",
  "--backend",
  "wasm",
  "--threads",
  "1",
];

/** Starts the run, or resumes it, and waits until it has written its checkpoint. */
async function underWay(name) {
  const stamp = () => statSync(join(folder, name), { throwIfNoEntry: false, bigint: true })?.mtimeNs;
  const before = stamp();
  const run = start([
    ...RUN,
    "--checkpoint",
    name,
    "--checkpoint-every",
    "0",
    "--out",
    "resumed.csv",
    ...(before ? ["--resume", name] : []),
  ]);
  while (stamp() === before && run.child.exitCode === null) await sleep(2);
  return run;
}

test("a run that is killed at 20 random moments, and stopped by signals, ends with the same bits", async () => {
  expect((await start([...RUN, "--out", "whole.csv"]).ended).status).toBe(0);
  const signals = [...Array(20).fill("SIGKILL"), "SIGINT", "SIGTERM"];
  const delays = fc.sample(fc.noBias(fc.nat(70)), { seed: 5, numRuns: 200 });
  const statuses = [];
  while (statuses.length < signals.length) {
    const { child, ended } = await underWay("run.hjkit");
    await sleep(delays.pop());
    child.kill(signals[statuses.length]);
    const { status, text } = await ended;
    // On a fast machine the run gets to its end first, and then starts afresh.
    if (text.includes("wrote resumed.csv")) {
      expect(read("resumed.csv")).toBe(read("whole.csv"));
      rmSync(join(folder, "run.hjkit"));
    } else statuses.push(status === null ? text : [status, text.trim().split("\n").at(-1)]);
  }
  expect(statuses.slice(0, 20).join("")).not.toContain("error");
  expect(statuses.slice(20)).toEqual([
    [130, "error: stopped by SIGINT; go on with --resume run.hjkit"],
    [143, "error: stopped by SIGTERM; go on with --resume run.hjkit"],
  ]);
  expect((await (await underWay("run.hjkit")).ended).status).toBe(0);
  expect(read("resumed.csv")).toBe(read("whole.csv"));
  expect(readdirSync(folder).filter((name) => name.endsWith(".draft"))).toEqual([]);
});

describe.skipIf(spawnSync("cc", ["--version"]).status !== 0)("with a C compiler", () => {
  const reportOf = async (args, env) => {
    const { status, text } = await start(["burgers-1d", "--scheme", "weno5", "--json", ...args], env).ended;
    expect(status, text).toBe(0);
    return JSON.parse(/\{.*\}/.exec(text)[0]);
  };

  test("two runs share a new cache, and one that cannot be made is done without", async () => {
    const shared = { HJKIT_CACHE: join(folder, "cache") };
    const blocked = { HJKIT_CACHE: join(bin, "cache") };
    const reports = await Promise.all(
      [shared, shared, blocked].map((env) => reportOf(["--backend", "native"], env)),
    );
    const { errors } = await reportOf(["--backend", "js"]);
    for (const report of reports)
      expect(report).toMatchObject({ backend: "native", errors: { linf: expect.closeTo(errors.linf, 12) } });
  });

  test("auto goes on without a compiler that fails on the kernels", async () => {
    const [CC, log] = [join(folder, "failing-cc"), join(folder, "asked")];
    writeFileSync(
      CC,
      `#!/bin/sh\ncase "$*" in *-shared*) touch ${log}; echo "out of memory" >&2; exit 1;; esac\nexec cc "$@"\n`,
    );
    chmodSync(CC, 0o755);
    const { backend, errors } = await reportOf(["--cells", "12000"], {
      CC,
      HJKIT_CACHE: join(folder, "cache"),
    });
    expect([backend, errors.linf < 1e-9]).toEqual(["wasm", true]);
    expect(read("asked")).toBe("");
  });
});
