import type { Part, Scheme } from "@hjkit/core";
import { centralHweno, directHweno, finiteVolume, modifiedHweno } from "@hjkit/finite-volume";
import { noGuard } from "@hjkit/method";
import { sspRungeKutta } from "@hjkit/time-stepping";
import type { Recipe } from "../catalogue.js";
import { byKind } from "./by-kind.js";

const assemble = (parts: readonly Part[]): Scheme => finiteVolume(byKind(parts));

/** The Hermite WENO schemes for Hamilton-Jacobi equations. */
export function finiteVolumeSchemes(): Recipe[] {
  return [directHweno(), modifiedHweno(), centralHweno(), centralHweno({ time: "rk4" })].map(
    (formulation) => {
      const { name, sources, oneStep } = formulation;
      const parts = [formulation, ...(oneStep ? [] : [sspRungeKutta(3)]), noGuard()];
      return { name, sources, parts, assemble };
    },
  );
}
