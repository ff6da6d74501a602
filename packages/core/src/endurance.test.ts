import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { defineProblem, run } from "@hjkit/core";
import { spawnWorker } from "@hjkit/kernel/node";
import { expect, test } from "vitest";
import { schemeNamed } from "hjkit";

test("a worker that dies ends the run with an error", async () => {
  const problem = defineProblem({
    hamiltonian: "hypot(phi_x, phi_y)",
    domain: { x: [0, 1], y: [0, 1] },
    initial: "x*y",
    time: 1e4,
    cells: 200,
  });
  const workers = [];
  const spawn = async (invitation) => workers[workers.push(await spawnWorker(invitation)) - 1];
  const onProgress = ({ steps }) => void (steps && workers.pop()?.terminate());
  await expect(
    run(problem, schemeNamed("upwind1"), { backend: "wasm", threads: 2, onProgress }, { spawn }),
  ).rejects.toThrow("a worker thread died");
});

// Each problem has a formula of its own, so nothing can be shared between the solves.
const THOUSAND = `
import { readdirSync } from "node:fs";
import { solve } from ${JSON.stringify(new URL("../../hjkit/dist/node.js", import.meta.url).href)};
const levels = [];
for (let i = 1; i <= 1000; i++) {
  const problem = { hamiltonian: "(phi_x + " + i / 999 + ")^2", domain: { x: [0, 1] }, initial: "x", time: 0.01, cells: 50 };
  await solve(problem, { scheme: "upwind1", backend: i % 2 ? "js" : "wasm", threads: i % 100 === 2 ? 2 : 1 });
  if (i % 250) continue;
  for (const _ of [1, 2]) gc(), await new Promise((resume) => setTimeout(resume, 20));
  const { heapUsed, external, rss } = process.memoryUsage();
  levels.push({ held: (heapUsed + external) / 2 ** 20, rss: rss / 2 ** 20, threads: readdirSync("/proc/self/task").length });
}
console.log(JSON.stringify(levels));`;

test.skipIf(!existsSync("/proc/self/task"))(
  "a thousand solves leave memory and threads flat, and the script ends by itself",
  () => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ["--expose-gc", "--input-type=module", "-e", THOUSAND],
      { encoding: "utf8", timeout: 170_000 },
    );
    expect(status, stderr).toBe(0);
    const [first, , , last] = JSON.parse(stdout);
    expect(last.threads).toBe(first.threads);
    expect(last.held - first.held, stdout).toBeLessThan(3);
    expect(last.rss - first.rss, stdout).toBeLessThan(40);
  },
);
