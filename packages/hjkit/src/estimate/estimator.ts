import { InputError, type Platform, type Report, type RunOptions, type Solution } from "@hjkit/core";
import type { Estimator } from "@hjkit/core/internal";
import type { Asides } from "../asides.js";
import type { Posed } from "../posing.js";
import { estimateFrom, NoEstimate, type Finding } from "./estimate.js";
import { levelsOf } from "./levels.js";
import { ERROR_FIELD, wantsEstimate, type EstimateOptions } from "./options.js";

/** What a search for a tolerance wants to know of a run, beyond its report. */
export type Evidence = Pick<Finding, "orders" | "rounding"> & { readonly bytes: number };

export const evidenceFor = new WeakMap<Report, Evidence>();

/** The same solution with an estimate, or with the reason why it has none. */
export async function withEstimate(
  solution: Solution,
  find: () => Promise<Finding>,
  { errorField }: EstimateOptions,
  { bytes = 0, began = performance.now() } = {},
): Promise<Solution> {
  const found = await find().catch((error: unknown) => {
    if (error instanceof NoEstimate) return error.message;
    throw error;
  });
  const isFound = typeof found === "object";
  const warnings = [
    ...(solution.report.warnings ?? []),
    ...(isFound ? found.warnings : [`there is no estimate of the error: ${found}`]),
  ];
  const report = {
    ...solution.report,
    seconds: { ...solution.report.seconds, estimate: (performance.now() - began) / 1000 },
    estimate: isFound ? found.estimate : null,
    ...(warnings.length > 0 && { warnings }),
  };
  if (isFound) evidenceFor.set(report, { orders: found.orders, rounding: found.rounding, bytes });
  if (!errorField) return { ...solution, report };
  // Files that were promised the field get one that claims nothing.
  const errors = solution.values.map((_, i) => (isFound ? found.errors[i] : Infinity));
  return { ...solution, fields: { ...solution.fields, [ERROR_FIELD]: errors }, report };
}

/** What estimates one run's error, if that is wanted. @throws InputError */
export function estimatorOf(
  posed: Posed,
  options: RunOptions & EstimateOptions,
  { ranks, memory = Infinity }: Platform,
  asides: Asides,
): Estimator | undefined {
  if (!wantsEstimate(options)) return undefined;
  const { definition, problem } = posed;
  const names = [...problem.axes.map(({ name }) => name), ...(problem.fields ?? [])];
  if (options.errorField && (ranks || names.includes(ERROR_FIELD)))
    throw new InputError(ranks ? "a run on ranks has no estimate" : `the name "${ERROR_FIELD}" is taken`, {
      path: ["errorField"],
    });
  let compiling: Promise<unknown> = Promise.resolve();
  let waited = 0;

  async function find(solution: Solution, bytes: number): Promise<Finding> {
    if (ranks)
      throw new NoEstimate(
        "on ranks no process has the whole result to compare; estimate a smaller run in one process",
      );
    const levels = levelsOf(posed, options, solution.report.backend);
    const witness = 2 * bytes < memory ? levels.witness : undefined;
    return estimateFrom(solution, problem, { ...levels, witness }, (level) =>
      asides.solve(definition, level),
    );
  }

  return {
    compile() {
      if (ranks) return;
      const { half, quarter } = levelsOf(posed, options, "native");
      // A fault comes up again when the run is wanted.
      compiling = Promise.allSettled(
        [half, quarter].map((level) => level && asides.compile(definition, level)),
      );
    },
    async whenCompiled() {
      const began = performance.now();
      await compiling;
      waited = performance.now() - began;
    },
    addTo: (solution, bytes) =>
      withEstimate(solution, () => find(solution, bytes), options, {
        bytes,
        began: performance.now() - waited,
      }),
  };
}
