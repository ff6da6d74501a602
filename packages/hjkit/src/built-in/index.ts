import { semiLagrangian } from "@hjkit/semi-lagrangian";
import type { Catalogue } from "../catalogue.js";
import { dgSchemes, guards, limiters } from "./dg.js";
import { lawParts, lawSchemes } from "./laws.js";
import { finiteVolumeSchemes } from "./finite-volume.js";
import { finiteDifferenceSchemes, hamiltonians } from "./finite-difference.js";
import { reconstructions } from "./reconstructions.js";
import { steppers } from "./steppers.js";
import { triangleParts, triangleSchemes } from "./triangles.js";
import { sweepingSchemes } from "./sweeping.js";

/** The schemes and parts that come with hjkit. */
export function builtIn(): Catalogue {
  const parts = [...reconstructions(), ...hamiltonians(), ...steppers(), ...limiters(), ...triangleParts()];
  const all = [...parts, ...guards(), ...lawParts()];
  return {
    schemes: [
      ...finiteDifferenceSchemes(parts),
      ...triangleSchemes(parts),
      ...finiteVolumeSchemes(),
      ...dgSchemes(),
      ...([1, 3, 5] as const).map((order) => semiLagrangian({ order })),
      ...lawSchemes(all),
      ...sweepingSchemes(),
    ],
    parts: all,
  };
}
