import { loadProblem } from "@hjkit/cli/shell";
import type { SolveOptions } from "hjkit";
import { buildBaseline } from "./c-program.js";
import { rateOf, type Case, type Group } from "./group.js";
import { operationsPerUpdate } from "./operations.js";

const SCHEME = "weno5+lf+ssprk3";

/** The engine and the C baseline on Air3D. */
export const air3d: Group = async ({ cells, time }, folder) => {
  const nodes = [cells + 1, cells + 1, cells];
  const [tuned, scalar] = await Promise.all([
    buildBaseline("air3d", folder),
    buildBaseline("air3d", folder, "scalar"),
  ]);
  const problem = await loadProblem("air3d");
  const tube = await loadProblem("air3d-tube");
  const engine = (options: SolveOptions, posed = problem): Case["measure"] =>
    rateOf(posed, { scheme: SCHEME, cells, time, ...options });
  const dt = 0.01 / cells;
  const operations = await operationsPerUpdate({ ...problem.definition, cells, time: 2 * dt }, SCHEME, {
    dt,
  });
  const twoCopies = async (): Promise<number> =>
    (await Promise.all([tuned(...nodes, time), tuned(...nodes, time)])).reduce((a, b) => a + b);
  const cases = [
    { name: "C, two copies", against: "C", measure: twoCopies },
    { name: "C", measure: () => tuned(...nodes, time) },
    { name: "native", against: "C", measure: engine({ backend: "native" }), operations },
    { name: "native, from dynamics", against: "C", measure: engine({ backend: "native" }, tube) },
    { name: "native, 2 threads", against: "native", measure: engine({ backend: "native", threads: 2 }) },
    { name: "native, f32", against: "native", measure: engine({ backend: "native", precision: "f32" }) },
    { name: "js", against: "scalar C", measure: engine({ backend: "js", time: time / 10 }) },
    { name: "scalar C", measure: () => scalar(...nodes, time / 5) },
    { name: "wasm", against: "scalar C", measure: engine({ backend: "wasm", time: time / 4 }) },
    {
      name: "wasm, 2 threads",
      against: "wasm",
      measure: engine({ backend: "wasm", threads: 2, time: time / 4 }),
    },
  ];
  return { title: `Air3D with ${SCHEME} on ${nodes.join(" x ")} nodes`, cases };
};
