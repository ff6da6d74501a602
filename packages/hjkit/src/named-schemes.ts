/** A named finite-difference scheme: its parts by name, and who proposed the combination. */
type Entry = readonly [name: string, parts: string, source?: string];

const CENTRAL_UPWIND = "Bryson, Kurganov, Levy, Petrova 2005";

/** The first is the default. */
export const FINITE_DIFFERENCE_SCHEMES: readonly Entry[] = [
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
