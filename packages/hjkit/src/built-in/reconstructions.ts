import type { Reconstruction } from "@hjkit/core";
import {
  eno,
  guarded,
  minmod,
  powerEno,
  symmetricalWenoZ,
  upwind,
  weno,
  wenoK,
  wenoZq,
} from "@hjkit/reconstruction";

/** The reconstructions that can be asked for by name. */
export const reconstructions = (): Reconstruction[] => [
  guarded(weno()),
  upwind(),
  minmod(),
  ...[2, 3, 4, 5, 6].map((order) => eno({ order })),
  ...[3, 5, 7, 9].map((order) => weno({ order })),
  ...[3, 5].map((order) => weno({ order, indicator: "bryson-levy" })),
  upwind({ order: 5 }),
  weno({ indicator: "bryson-levy", weighting: "mapped" }),
  powerEno(),
  powerEno({ limiter: "power-inf" }),
  powerEno({ weighting: "mapped" }),
  powerEno({ limiter: "power-inf", weighting: "mapped" }),
  symmetricalWenoZ(),
  wenoZq(),
  wenoK(),
  wenoK({ relativeDelta: 0.25 }),
];
