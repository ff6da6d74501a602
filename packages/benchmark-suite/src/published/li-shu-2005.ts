// Reinterpretation and simplified implementation of a discontinuous Galerkin method for Hamilton-Jacobi equations.
// Formulation I is Hu and Shu's, and II the curl-free one. In the table k is the degree of phi.
import type { Series } from "../reproduction/series.js";
import { OTHER_MESH, perturbedBurgers } from "./hu-shu-1999.js";

const column = (family: string, degree: number, printed: Series["printed"]): Series => ({
  ...perturbedBurgers(family, degree),
  source: "Li, Shu 2005",
  table: "3.1",
  n: [10, 20, 40, 80, 160],
  quickRows: 3,
  printed,
  requires: OTHER_MESH,
});

export const liShu2005: readonly Series[] = [
  column("hu-shu", 2, {
    linf: [
      4.677844483874727e-2, 1.227397975233135e-2, 3.539268278996754e-3, 1.153353110058708e-3,
      2.722372199789325e-4,
    ],
  }),
  column("li-shu", 2, {
    linf: [
      4.677844483874738e-2, 1.227397975233091e-2, 3.539268278997088e-3, 1.153353110058597e-3,
      2.722372199783774e-4,
    ],
  }),
  column("hu-shu", 3, {
    linf: [
      1.001317293031612e-2, 1.394123796094382e-3, 2.294961878530621e-4, 5.113292444847151e-5,
      7.157782964561932e-6,
    ],
  }),
  column("li-shu", 3, {
    linf: [
      1.001317293031612e-2, 1.394123796094604e-3, 2.294961878529511e-4, 5.113292444935968e-5,
      7.157782965006021e-6,
    ],
  }),
];
