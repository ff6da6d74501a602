import type { Reconstruction } from "@hjkit/core";
import { upwind, weno } from "@hjkit/reconstruction";

/** The reconstructions that can be asked for by name. */
export const reconstructions = (): Reconstruction[] => [upwind(), weno()];
