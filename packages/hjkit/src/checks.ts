import type { Platform, RunOptions, Scheme } from "@hjkit/core";
import type { Around } from "@hjkit/core/internal";
import type { Asides } from "./asides.js";
import { crossCheckOf } from "./cross-check.js";
import { estimatorOf } from "./estimate/estimator.js";
import type { EstimateOptions } from "./estimate/options.js";
import type { Posed } from "./posing.js";
import { builtInScheme } from "./scheme-names.js";

/** The other runs by which a result is checked: the comparison with the default scheme, and the estimate. */
export function checksOf(
  posed: Posed,
  options: RunOptions & EstimateOptions,
  platform: Platform,
  asides: Asides,
): Pick<Around, "crossCheck" | "estimator"> {
  const { definition, problem } = posed;
  const { backend, signal } = options;
  const engine = platform.devices?.some(({ name }) => name === backend) ? {} : { backend };
  const standard = (): Scheme => builtInScheme(undefined, problem);
  const crossCheck = crossCheckOf({ ...posed, standard }, (keys) =>
    asides.solve(definition, {
      keys,
      scheme:
        keys.mesh === "grid" ? builtInScheme(undefined, { ...problem, triangles: undefined }) : standard(),
      options: { ...engine, signal },
    }),
  );
  return {
    crossCheck: platform.ranks ? undefined : crossCheck,
    estimator: estimatorOf(posed, options, platform, asides),
  };
}
