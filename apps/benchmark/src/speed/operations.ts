import {
  defineProblem,
  run,
  type ProblemDefinition,
  type RunOptions,
  type SchemeDefinition,
} from "@hjkit/core";
import { js } from "@hjkit/kernel";
import {
  printRoutine,
  translatorOf,
  type Dialect,
  type Program,
  type Translator,
} from "@hjkit/kernel/internal";
import { schemeNamed } from "hjkit";

const ARITHMETIC = new Set(["add", "sub", "mul", "div", "sqrt"]);
const nothing = (): string => "0";

/** Walks a routine's loops without touching memory, and counts its arithmetic. */
const counting: Dialect = {
  intType: "var",
  realType: "var",
  quotient: (a, b) => `Math.floor(${a} / ${b})`,
  operation: (op) => (ARITHMETIC.has(op) ? "count++" : "0"),
  word: nothing,
  constant: nothing,
  ramp: nothing,
  load: nothing,
  gather: nothing,
  lookup: nothing,
  strided: nothing,
  storeLane: nothing,
  store: nothing,
};

/** The sums, products, quotients and square roots that the compiled kernels do for one update. */
export async function operationsPerUpdate(
  definition: ProblemDefinition,
  scheme: SchemeDefinition,
  options: RunOptions,
): Promise<number> {
  let routines: Program["routines"] = [];
  let total = 0;
  const plain = translatorOf(js);
  const backend: Translator = {
    ...plain,
    hasElementary: false,
    build(program, bytes, shared) {
      ({ routines } = program);
      return plain.build(program, bytes, shared);
    },
    async link(image) {
      const linked = await plain.link(image);
      return {
        routines: routines.map((routine, i) => {
          const source = `let count = 0;\n${printRoutine(routine, counting)}\nreturn count;`;
          const count = new Function("slab", "scratch", source) as (slab: number, scratch: number) => number;
          return (slab, scratch) => {
            total += count(slab, scratch);
            linked.routines[i](slab, scratch);
          };
        }),
      };
    },
  };
  // The last step alone is counted, so that set-up is left out.
  const totals: number[] = [];
  const problem = defineProblem({ ...definition, exact: undefined });
  const { report } = await run(
    problem,
    schemeNamed(scheme, undefined, problem),
    { ...options, backend: "native", threads: 1, onStep: () => void totals.push(total) },
    { native: async () => backend },
  );
  if (totals.length < 2) throw new RangeError("counting operations takes at least two steps");
  const [before, after] = totals.slice(-2);
  return (after - before) / ((report.points * report.stages) / report.steps);
}
