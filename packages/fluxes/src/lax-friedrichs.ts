import { requireOption, withDefaults, type NumericalFlux } from "@hjkit/contracts";
import { mul } from "@hjkit/expr";
import { dissipated, localSpeed } from "@hjkit/method/internal";

/** The options of `laxFriedrichsFlux`. */
export interface LaxFriedrichsFluxOptions {
  /** Whose fastest wave sets the dissipation: the whole grid's (the default), or the face's. */
  readonly speeds?: "global" | "local";
  /** A factor on that speed, at least 1 (the default). */
  readonly margin?: number;
}

/** The Lax-Friedrichs flux, `lf` or `llf`. */
export function laxFriedrichsFlux(options: LaxFriedrichsFluxOptions = {}): NumericalFlux {
  const splitting = withDefaults<Required<LaxFriedrichsFluxOptions>>("laxFriedrichsFlux", options, {
    speeds: "global",
    margin: 1,
  });
  const { speeds, margin } = splitting;
  requireOption(
    "laxFriedrichsFlux",
    "speeds",
    speeds,
    speeds === "global" || speeds === "local",
    "global or local",
  );
  const name = speeds === "global" ? "lf" : "llf";
  requireOption(name, "margin", margin, margin >= 1 && margin <= 1.5, "from 1 to 1.5");
  return {
    kind: "flux",
    name,
    description: `Lax-Friedrichs, with the fastest wave ${speeds === "global" ? "on the grid" : "at the face"}`,
    monotone: true,
    splitting,
    options: { margin },
    tune: (changes) => laxFriedrichsFlux({ ...options, ...changes }),
    evaluate(face) {
      const { law, axis, left, right } = face;
      const speed = speeds === "global" ? face.globalSpeed : localSpeed(law, axis, left, right);
      return dissipated(law, axis, left, right, mul(margin, speed));
    },
  };
}
