import type { Part, Scheme } from "@hjkit/core";
import { finiteDifference } from "@hjkit/finite-difference";
import {
  bklp,
  godunov,
  knp,
  laxFriedrichs,
  localLaxFriedrichs,
  osherSethian,
  roe,
} from "@hjkit/hamiltonians";
import type { Recipe } from "../catalogue.js";
import { byKind } from "./by-kind.js";

export const hamiltonians = (): Part[] => [
  laxFriedrichs(),
  localLaxFriedrichs(),
  laxFriedrichs({ speeds: "fully-local" }),
  laxFriedrichs({ at: "corners" }),
  laxFriedrichs({ speeds: "local", at: "corners" }),
  godunov(),
  roe(),
  osherSethian(),
  knp(),
  bklp(),
];

/** A named finite-difference scheme: its parts by name, and who proposed the combination. */
type Entry = readonly [name: string, parts: string, source?: string];

const CENTRAL_UPWIND = "Bryson, Kurganov, Levy, Petrova 2005";

/** The first is the default. */
const SCHEMES: readonly Entry[] = [
  ["guarded-weno5", "guarded-weno5+llf+ssprk3"],
  ["weno5", "weno5+llf+ssprk3"],
  ["upwind1", "upwind1+lf+euler"],
  ["eno3", "eno3+llf+ssprk3"],
  ["central-upwind2", "minmod+bklp+ssprk44", CENTRAL_UPWIND],
  ["central-upwind3", "weno3-bl+bklp+ssprk44", CENTRAL_UPWIND],
  ["central-upwind5", "weno5-bl+bklp+ssprk44", CENTRAL_UPWIND],
  ...["mapped-weno5", "power3", "power-inf", "mapped-power3", "mapped-power-inf"].map((name): Entry => [
    name,
    `${name}+knp+ssprk44`,
    "Bryson, Levy 2006",
  ]),
  ["weno3-lw3", "weno3+lf+lw3", "Qiu 2007"],
  ["weno5-lw3", "weno5+lf+lw3", "Qiu 2007"],
  ["weno5-lw4", "weno5+lf+lw4", "Qiu 2007"],
  ["sweno-a", "sweno5+lf+tvb5", "Abedian 2021"],
  ["weno-zq", "weno-zq+llf+ssprk3"],
  ["weno-k", "weno-k+llf+ssprk3", "Han, Kim, Hong 2023"],
  ["aweno-k", "aweno-k+llf+ssprk3", "Han, Kim, Hong 2023"],
];

const assemble = (parts: readonly Part[]): Scheme => finiteDifference(byKind(parts));

/** The named finite-difference schemes, from a list of parts. */
export const finiteDifferenceSchemes = (parts: readonly Part[]): Recipe[] =>
  SCHEMES.map(([name, words, source]) => ({
    name,
    parts: parts.filter((part) => words.split("+").includes(part.name)),
    assemble,
    ...(source && { sources: [source] }),
  }));
