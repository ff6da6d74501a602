import type { Part, Scheme } from "@hjkit/core";
import {
  centralHweno,
  directHweno,
  finiteVolume,
  modifiedHweno,
  type FiniteVolumeParts,
} from "@hjkit/finite-volume";
import { sspRungeKutta } from "@hjkit/time-stepping";
import type { Recipe } from "../catalogue.js";

const assemble = ([formulation, stepper]: readonly Part[]): Scheme =>
  finiteVolume({ formulation, stepper } as FiniteVolumeParts);

/** The Hermite WENO schemes for Hamilton-Jacobi equations. */
export function finiteVolumeSchemes(): Recipe[] {
  return [directHweno(), modifiedHweno(), centralHweno(), centralHweno({ time: "rk4" })].map(
    (formulation) => {
      const { name, sources, oneStep } = formulation;
      return { name, sources, parts: oneStep ? [formulation] : [formulation, sspRungeKutta(3)], assemble };
    },
  );
}
