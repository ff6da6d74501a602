// Central WENO schemes for Hamilton-Jacobi equations on triangular meshes.
import { meanAndMaximum } from "../reproduction/measures.js";
import type { Series } from "../reproduction/series.js";
import { splitMeshes } from "../reproduction/triangle-conventions.js";
import { EIGHT, GRADED } from "./coarse-triangles.js";

const cause =
  "The paper's mesh is not available, and its five stencils are replaced by all that the big stencil offers.";

function series(table: string, scheme: Series["scheme"], printed: Series["printed"]): Series {
  const isGraded = table === "4.4";
  const { meshes, ...rows } = isGraded
    ? splitMeshes(GRADED, 8, [353, 1377, 5441, 21633])
    : splitMeshes(EIGHT, 8, [105, 385, 1473, 5761, 22785]);
  return {
    source: "Levy, Nayak, Shu, Zhang 2006",
    table,
    scheme,
    ...rows,
    quickRows: 2,
    printed,
    problem: table === "4.1" ? "advection-sine-2d" : "burgers-2d",
    conventions: [meshes],
    measure: meanAndMaximum,
    requires: {
      kind: "close",
      factors: { l1: 1.6 },
      cause: isGraded
        ? `${cause} A mean over nodes depends on the grading, of which there is only a picture.`
        : cause,
    },
  };
}

export const levyNayakShuZhang2006: readonly Series[] = [
  series(
    "4.1",
    { name: "zhang-shu-linear3+global-central", bound: "component" },
    { l1: [2.03e-1, 3.16e-2, 4.17e-3, 5.3e-4, 6.68e-5], linf: [3.5e-1, 6.12e-2, 9.02e-3, 1.2e-3, 1.54e-4] },
  ),
  series(
    "4.1",
    { name: "zhang-shu3+global-central", bound: "component" },
    { l1: [4.63e-1, 1.69e-1, 3.32e-2, 5.09e-3, 5.84e-4], linf: [7.24e-1, 2.62e-1, 7.1e-2, 1.7e-2, 2.53e-3] },
  ),
  series(
    "4.2",
    { name: "zhang-shu-linear3+global-central", bound: "component" },
    { l1: [2.28e-2, 3.8e-3, 5.32e-4, 6.99e-5, 8.96e-6], linf: [6.89e-2, 1.81e-2, 3.9e-3, 6.99e-4, 8.87e-5] },
  ),
  series(
    "4.2",
    { name: "zhang-shu3+global-central", bound: "component" },
    { l1: [6.53e-2, 1.64e-2, 3.5e-3, 5.98e-4, 7.26e-5], linf: [1.63e-1, 5.94e-2, 1.66e-2, 3.63e-3, 4.95e-4] },
  ),
  series("4.3", "tri-central-linear3", {
    l1: [1.3e-2, 1.87e-3, 2.49e-4, 3.2e-5, 4.05e-6],
    linf: [2.98e-2, 6.03e-3, 1.56e-3, 2.23e-4, 3.21e-5],
  }),
  series("4.3", "tri-central-weno3", {
    l1: [3.94e-2, 9.86e-3, 2.24e-3, 3.97e-4, 4.7e-5],
    linf: [1.01e-1, 4.95e-2, 1.48e-2, 3.49e-3, 4.88e-4],
  }),
  series("4.4", "tri-central-linear3", { l1: [7.85e-3, 1.11e-3, 1.48e-4, 1.96e-5] }),
  series("4.4", "tri-central-weno3", { l1: [2.75e-2, 6.7e-3, 1.48e-3, 2.54e-4] }),
];
