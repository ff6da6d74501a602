import type { Part, Scheme } from "@hjkit/core";
import { abgrall, triangleCentral } from "@hjkit/hamiltonians";
import {
  guardedUnequalWeno,
  trianglePlanes,
  triangleHweno,
  unequalWeno,
  zhangShu,
} from "@hjkit/reconstruction";
import {
  hermiteTriangular,
  triangular,
  type HermiteTriangularParts,
  type TriangularParts,
} from "@hjkit/triangular";
import type { Recipe } from "../catalogue.js";

export const triangleParts = (): Part[] => [
  trianglePlanes(),
  ...[3, 4].flatMap((order) => [
    unequalWeno({ order }),
    guardedUnequalWeno({ order }),
    zhangShu({ order }),
    triangleHweno({ order }),
    zhangShu({ order, weighting: "linear" }),
  ]),
  abgrall(),
  abgrall({ speeds: "local" }),
  ...(["local", "node", "global"] as const).map((speeds) => triangleCentral({ speeds })),
];

/** Each scheme's reconstruction, numerical Hamiltonian if it takes one, and stepper. The first is the default on triangles. */
const SCHEMES: Readonly<Record<string, string>> = {
  "tri-guarded-weno3": "guarded-unequal3+local-abgrall+ssprk3",
  "tri-monotone1": "planes+abgrall+euler",
  "tri-weno3": "unequal3+local-abgrall+ssprk3",
  "tri-weno4": "unequal4+local-abgrall+ssprk3",
  "tri-zhang-shu3": "zhang-shu3+abgrall+ssprk3",
  "tri-zhang-shu4": "zhang-shu4+abgrall+ssprk3",
  "tri-hweno3": "tri-hermite3+ssprk3",
  "tri-hweno4": "tri-hermite4+ssprk3",
  "tri-central1": "planes+global-central+euler",
  "tri-central-linear3": "zhang-shu-linear3+central+ssprk3",
  "tri-central-weno3": "zhang-shu3+central+ssprk3",
};

const assemble = ([reconstruction, second, stepper]: readonly Part[]): Scheme =>
  stepper
    ? triangular({ reconstruction, hamiltonian: second, stepper } as TriangularParts)
    : hermiteTriangular({ reconstruction, stepper: second } as HermiteTriangularParts);

/** The named schemes on triangles, from a list of parts. */
export const triangleSchemes = (parts: readonly Part[]): Recipe[] =>
  Object.entries(SCHEMES).map(([name, words]) => ({
    name,
    parts: words.split("+").map((word) => parts.findLast((part) => part.name === word) as Part),
    assemble,
  }));
