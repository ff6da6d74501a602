import { requireOption, withDefaults, type AxisSlopes, type NumericalHamiltonian } from "@hjkit/contracts";
import { constant, dot, formula, sub, type Interval } from "@hjkit/expr";
import { localBox, meanOf, overCorners, stripBox } from "./boxes.js";

/** The options of `laxFriedrichs`. */
export interface LaxFriedrichsOptions {
  /**
   * Where the speed along an axis is bounded. `global` (default): over the grid's range of gradients, though it may
   * still vary with position. `local`: between that axis's two slopes, with the other components over the grid's
   * range. `fully-local`: between the slopes of every axis, which is not monotone in two dimensions and up.
   */
  readonly speeds?: "global" | "local" | "fully-local";
  /** Where H is taken: at the `mean` gradient (default), or averaged over the `corners` of the local box. */
  readonly at?: "mean" | "corners";
}

const BOXES = {
  global: (slopes: readonly AxisSlopes[]): Interval[] => slopes.map(({ range }) => range),
  local: stripBox,
  "fully-local": localBox,
};
const NAMES = { global: "lf", local: "llf", "fully-local": "fully-local-lf" };

/** Lax-Friedrichs: a central value of H, less a dissipation as strong as the fastest wave. */
export function laxFriedrichs(options: LaxFriedrichsOptions = {}): NumericalHamiltonian {
  const { speeds: reach, at } = withDefaults<Required<LaxFriedrichsOptions>>("laxFriedrichs", options, {
    speeds: "global",
    at: "mean",
  });
  requireOption(
    "laxFriedrichs",
    "speeds",
    reach,
    Object.hasOwn(BOXES, reach),
    "global, local or fully-local",
  );
  requireOption("laxFriedrichs", "at", at, at === "mean" || at === "corners", "mean or corners");
  return {
    kind: "hamiltonian",
    name: `${at === "mean" ? "" : "corner-"}${NAMES[reach]}`,
    description: `Lax-Friedrichs with ${reach.replace("-", " ")} speeds${at === "mean" ? "" : ", H averaged over the corners"}`,
    sources: reach === "global" ? ["Crandall, Lions 1984", "Osher, Shu 1991"] : ["Osher, Shu 1991"],
    monotone: reach !== "fully-local",
    monotoneStep: reach === "global" && at === "mean",
    evaluate(h, slopes) {
      const speeds = slopes.map((_, axis) => h.speedBound(axis, BOXES[reach](slopes, axis)));
      const central =
        at === "mean"
          ? h.at(slopes.map(meanOf))
          : overCorners(
              slopes,
              slopes.map(() => constant(0.5)),
              h.at,
            );
      const jumps = dot(
        speeds,
        slopes.map(({ minus, plus }) => sub(plus, minus)),
      );
      return { value: formula("central - jumps / 2", { central, jumps }), speeds };
    },
  };
}

/** Local Lax-Friedrichs: `laxFriedrichs({ speeds: "local" })`. */
export const localLaxFriedrichs = (): NumericalHamiltonian => laxFriedrichs({ speeds: "local" });
