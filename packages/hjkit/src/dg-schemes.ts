import type { Part, Scheme } from "@hjkit/core";
import { aderDg, chengShu, chengWang, discontinuousGalerkin, huShu, laxWendroffDg, liShu } from "@hjkit/dg";
import { minmodLimiter, noLimiter, phiLimiter, wenoLimiter, type DgParts } from "@hjkit/dg";
import { laxFriedrichs } from "@hjkit/hamiltonians";
import { sspRungeKutta } from "@hjkit/time-stepping";
import type { Recipe } from "./catalogue.js";

export const limiters = (): Part[] => [
  noLimiter(),
  minmodLimiter(),
  minmodLimiter({ bound: 50 }),
  wenoLimiter(),
  phiLimiter(),
];

const assemble = (parts: readonly Part[]): Scheme =>
  discontinuousGalerkin(Object.fromEntries(parts.map((part) => [part.kind, part])) as unknown as DgParts);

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
    ];
    return { name, sources, parts, assemble };
  });
}
