import { loadProblem } from "@hjkit/cli/shell";
import { rateOf, type Case, type Group } from "./group.js";

const QUADRATIC = "(phi_x + phi_y + 1)^2/2";
const OTHERS = [
  "-cos(phi_x + phi_y + 1)",
  "sin(phi_x + phi_y)",
  "exp(phi_x + phi_y)",
  "sin(phi_x) + cos(phi_y)",
];

/** Hamiltonians with elementary functions of the gradient beside a quadratic one, with and without the guard. */
export const elementary: Group = async ({ cells, time }) => {
  const { definition } = await loadProblem("burgers-2d");
  const dt = 0.01 / cells;
  const problem = { ...definition, exact: undefined, cells: 4 * cells, time: Math.ceil(300 * time) * dt };
  const cases = ["weno5+lf+ssprk3", "guarded-weno5"].flatMap((scheme) =>
    [QUADRATIC, ...OTHERS].map((hamiltonian, i): Case => ({
      name: `${scheme}, ${hamiltonian}`,
      against: i ? `${scheme}, ${QUADRATIC}` : undefined,
      measure: rateOf({ ...problem, hamiltonian }, { scheme, backend: "native", dt }),
    })),
  );
  return { title: `the data of burgers-2d under several Hamiltonians, on ${problem.cells}^2 cells`, cases };
};
