import type { Part, Scheme } from "@hjkit/core";
import { aderDg, chengShu, chengWang, discontinuousGalerkin, huShu, laxWendroffDg, liShu } from "@hjkit/dg";
import { minmodLimiter, noLimiter, phiLimiter, wenoLimiter } from "@hjkit/dg";
import { laxFriedrichs } from "@hjkit/hamiltonians";
import { kinkGuard, noGuard } from "@hjkit/method";
import { sspRungeKutta } from "@hjkit/time-stepping";
import type { Recipe } from "../catalogue.js";
import { byKind } from "./by-kind.js";

export const limiters = (): Part[] => [
  noLimiter(),
  minmodLimiter(),
  minmodLimiter({ bound: 50 }),
  wenoLimiter(),
  phiLimiter(),
];

export const guards = (): Part[] => [noGuard(), kinkGuard()];

const assemble = (parts: readonly Part[]): Scheme => discontinuousGalerkin(byKind(parts));

/** One named scheme for each formulation and degree, without a limiter, as in the papers' tables. */
export function dgSchemes(): Recipe[] {
  const formulations = [
    ...[1, 2, 3, 4].map((degree) => huShu({ degree })),
    ...[1, 2, 3].map((degree) => liShu({ degree })),
    ...[1, 2, 3].map((degree) => chengShu({ degree })),
    ...[1, 2, 3].map((degree) => chengWang({ degree })),
    ...[2, 3].map((degree) => laxWendroffDg({ degree })),
    ...[1, 2, 3].map((degree) => aderDg({ degree })),
  ];
  return formulations.map((formulation) => {
    const { name, sources, usesHamiltonian, oneStep } = formulation;
    const parts = [
      formulation,
      ...(usesHamiltonian ? [laxFriedrichs({ speeds: "fully-local" })] : []),
      ...(oneStep ? [] : [sspRungeKutta(3)]),
      noLimiter(),
      noGuard(),
    ];
    return { name, sources, parts, assemble };
  });
}
