import { auditSeed } from "@hjkit/benchmark-suite/internal";
import { solve } from "hjkit";
import { expect, test } from "vitest";

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const onWasm = (problem, options) => solve(problem, { ...options, backend: "wasm" });
const ON_A_LINE = { name: "x", equations: ["hamilton-jacobi"], dimensions: [1], meshes: ["grid"], order: 5 };

async function verdictsOf(count, solver, abilities) {
  const runs = [];
  for (const seed of seeds(count)) runs.push(await auditSeed(seed, solver, abilities));
  return runs;
}
const having = (runs, verdict) => runs.filter((run) => run.verdict === verdict);

test("the default is never quietly wrong on a sample, and mostly right", async () => {
  const runs = await verdictsOf(40, onWasm);
  expect(having(runs, "quiet")).toEqual([]);
  expect(having(runs, "right").length).toBeGreaterThanOrEqual(36);
  expect(new Set(runs.map(({ family }) => family)).size).toBeGreaterThan(10);
});

/** The default, with something done to each result. */
const altered = (change) => async (problem, options) => change(await onWasm(problem, options), problem);
const reversed = (solution) => ({ ...solution, values: solution.values.toReversed() });

test("a wrong result is quiet without a warning, and warned with one", async () => {
  const quiet = having(await verdictsOf(8, altered(reversed), ON_A_LINE), "quiet");
  expect(quiet.length).toBeGreaterThan(5);
  const confessing = altered((solution) => ({ ...reversed(solution), report: { warnings: ["doubt"] } }));
  const runs = await verdictsOf(8, confessing, ON_A_LINE);
  expect(having(runs, "quiet")).toEqual([]);
  expect(having(runs, "warned").length).toBeGreaterThanOrEqual(quiet.length);
});

test("an error of a fixed size shows in other units alone", async () => {
  const shifted = altered((solution) => ({ ...solution, values: solution.values.map((phi) => phi + 1e-5) }));
  const runs = await verdictsOf(40, shifted, ON_A_LINE);
  expect(having(runs, "quiet").length).toBeGreaterThan(0);
  expect(having(runs, "right").length).toBeGreaterThan(25);
});
