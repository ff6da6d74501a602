import type { Part, Scheme } from "@hjkit/core";
import { conservativeDg, kxrcfIndicator, noIndicator } from "@hjkit/dg";
import { conservativeDifference, hermiteDifference, hermiteForm } from "@hjkit/finite-difference";
import { aderWeno, rungeKuttaHweno } from "@hjkit/finite-volume";
import { flicFlux, forceFlux, generalisedRiemannFlux, godunovFlux, hllcFlux, hllFlux } from "@hjkit/fluxes";
import { laxFriedrichsFlux, noFallback, osherFlux, positivityFallback } from "@hjkit/fluxes";
import type { Recipe } from "../catalogue.js";
import { byKind } from "./by-kind.js";

/** The parts that only conservation laws take. */
export const lawParts = (): Part[] => [
  laxFriedrichsFlux(),
  laxFriedrichsFlux({ speeds: "local" }),
  godunovFlux(),
  osherFlux(),
  hllFlux(),
  hllcFlux(),
  forceFlux(),
  flicFlux(),
  generalisedRiemannFlux(),
  kxrcfIndicator(),
  noIndicator(),
  positivityFallback(),
  noFallback(),
];

/** A named scheme: its parts by name, who proposed it, and its method with what that takes besides the parts. */
type Entry = readonly [
  name: string,
  parts: string,
  source: string,
  method: (parts: never) => Scheme,
  fixed?: object,
];

const ALTERNATIVE = ["Jiang, Shu, Zhang 2013", conservativeDifference, { form: "alternative" }] as const;

/** The first is the default. */
const SCHEMES: readonly Entry[] = [
  ["guarded-split-weno5", "guarded-weno5+lf+ssprk3", "Jiang, Shu 1996", conservativeDifference],
  ["split-weno5", "weno5+lf+ssprk3", "Jiang, Shu 1996", conservativeDifference],
  ["split-weno5-lw3", "weno5+lf+lw3", "Qiu, Shu 2003", conservativeDifference],
  ["split-weno5-lw4", "weno5+lf+lw4", "Qiu, Shu 2003", conservativeDifference],
  ["alt-weno5", "weno5+llf+ssprk3", ...ALTERNATIVE],
  ["alt-weno5-lw4", "weno5+llf+lw4", ...ALTERNATIVE],
  ["fd-hweno5", "fd-hweno5+ssprk3", "Wang, Liu 2025", hermiteDifference],
  ["lw-dg-cl-p1", "llf+kxrcf", "Qiu 2007", conservativeDg, { degree: 1 }],
  ["lw-dg-cl-p2", "llf+kxrcf", "Qiu 2007", conservativeDg, { degree: 2 }],
  ["rk-dg-cl-p1", "llf+ssprk3+kxrcf", "Cockburn, Shu 1998", conservativeDg, { degree: 1 }],
  ["rk-dg-cl-p2", "llf+ssprk3+kxrcf", "Cockburn, Shu 1998", conservativeDg, { degree: 2 }],
  ["ader-shweno", "no-guard", "Luo, Li, Qiu, Zhu, Chen 2024", aderWeno],
  ["ader-sweno", "no-guard", "Luo, Li, Qiu, Zhu, Chen 2024", aderWeno, { hermite: false }],
  ["rk-hweno", "llf+ssprk3+no-guard", "Qiu, Shu 2004", rungeKuttaHweno],
];

/** The named schemes for conservation laws, from the catalogue's parts. */
export function lawSchemes(all: readonly Part[]): Recipe[] {
  return SCHEMES.map(([name, words, source, method, fixed]) => ({
    name,
    sources: [source],
    parts: [hermiteForm(), ...all].filter(
      (part) => part.kind !== "hamiltonian" && `${words}+fallback`.split("+").includes(part.name),
    ),
    assemble: (parts) => method({ ...fixed, ...byKind<object>(parts) } as never),
  }));
}
