import type { NamedProblem } from "./named-problem.js";

const HILL = "(cos(2*pi*x) - 1)*(cos(2*pi*y) - 1)/4";
const UNIT_TORUS = { domain: { x: [0, 1], y: [0, 1] }, boundary: "periodic" } as const;
const AREA = "sqrt(1 + phi_x^2 + phi_y^2)";

export const fronts: readonly NamedProblem[] = [
  {
    name: "eikonal-2d",
    description: "A hill that sinks along its normal and sharpens",
    definition: { ...UNIT_TORUS, hamiltonian: AREA, initial: `${HILL} - 1`, time: 0.6, cells: 40 },
  },
  {
    name: "propagating-surface",
    description: "A dimpled surface that rises along its normal",
    definition: { ...UNIT_TORUS, hamiltonian: `-${AREA}`, initial: `1 - ${HILL}`, time: 0.6, cells: 60 },
  },
  {
    name: "reinitialisation",
    description: "A noisy level-set function relaxes to the distance from a circle",
    definition: {
      hamiltonian: "sign(noisy) * (hypot(phi_x, phi_y) - 1)",
      domain: { x: [-1, 1], y: [-1, 1] },
      parameters: {
        d: "hypot(x, y) - 0.5",
        band: 0.2,
        noisy: "d + if(abs(d) < band, band/(16*pi) * sin(4*pi*d*sin(5*atan2(y, abs(x)))/band), 0)",
      },
      initial: "noisy",
      time: 1,
      cells: 100,
    },
  },
];
