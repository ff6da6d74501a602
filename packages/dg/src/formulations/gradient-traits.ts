import { withDefaults } from "@hjkit/method";
import type { Recovery } from "../constants.js";
import { projected, type Formulation } from "../formulation.js";
import { requireDegree, requireWord } from "../options.js";
import { projectedGradient } from "./gradient-form.js";

/** The options of the formulations whose unknown is ∇φ. */
export interface GradientOptions {
  /** The degree of phi; the gradient has one less. Default: 2. */
  readonly degree?: number;
  /** How each cell gets its constant: by a `fit` to all neighbours (default), along a `path`, or from its own `mean`. */
  readonly constant?: Recovery;
  /** What is projected at the start: the `gradient` (default) or `phi`. */
  readonly start?: "gradient" | "phi";
}

/** @internal */
type Shared = Pick<
  Formulation,
  "kind" | "family" | "name" | "meshes" | "degree" | "order" | "unknown" | "recovery" | "options" | "initial"
>;

/** @internal What the formulations for the gradient have in common. */
export function gradientTraits(
  family: string,
  options: GradientOptions,
  degrees: [least: number, most: number],
): Shared {
  const { degree, constant, start } = withDefaults<Required<GradientOptions>>(family, options, {
    degree: 2,
    constant: "fit",
    start: "gradient",
  });
  requireDegree(family, degree, ...degrees);
  requireWord(family, "constant", constant, ["fit", "path", "mean"]);
  requireWord(family, "start", start, ["gradient", "phi"]);
  return {
    kind: "formulation",
    family: "dg",
    name: `${family}-p${degree}`,
    degree,
    meshes: degree > 3 ? ["grid"] : ["grid", "triangles"],
    order: degree,
    unknown: "gradient",
    recovery: constant,
    options: { constant, start },
    initial: (setting) => (start === "phi" ? projected : projectedGradient)(setting, degree + 3),
  };
}
