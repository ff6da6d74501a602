import { load, max, select, STATE, storesOf, type Field, type Store } from "@hjkit/method";
import type { Limiter } from "./limiters.js";
import type { Space } from "./space.js";

const MEANS = "limited means";

/** The two passes of a limiter: one stores the means that neighbours read, and one rebuilds the troubled cells. */
export function limiterPasses(
  limiter: Limiter,
  space: Space,
): { fields: Record<string, Field>; passes: Store[][] } {
  const degree = limiter.on === "phi" ? space.degree : space.degree - 1;
  // A constant needs no limiting.
  if (!limiter.on || degree < 1) return { fields: {}, passes: [] };
  const modes = space.basis.map((_, m) => load(STATE, [], m));
  const limited = limiter.on === "phi" ? [modes] : space.gradientCoefficients(modes);
  const { each: quantities, means } = space.elements.quantities(limited, degree, MEANS);
  const troubled = max(...quantities.map(limiter.troubled));
  const rebuilt = quantities.map(limiter.rebuild);
  const fresh = limiter.on === "phi" ? rebuilt[0].slice(1) : space.nearestGradient(rebuilt);
  return {
    fields: { [MEANS]: means },
    passes: [
      storesOf(
        MEANS,
        limited.map(([mean]) => mean),
      ),
      modes
        .slice(1)
        .map((mode, m) => ({ field: STATE, component: m + 1, value: select(troubled, fresh[m] ?? 0, mode) })),
    ],
  };
}
