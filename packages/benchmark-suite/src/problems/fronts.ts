import type { ExactSolution } from "@hjkit/contracts";
import { byHopfLax } from "../exact/hopf-lax.js";
import { remembered } from "../exact/memory.js";
import type { NamedProblem } from "./named-problem.js";

const HILL = "(cos(2*pi*x) - 1)*(cos(2*pi*y) - 1)/4";
const UNIT_TORUS = { domain: { x: [0, 1], y: [0, 1] }, boundary: "periodic" } as const;
export const AREA = "sqrt(1 + phi_x^2 + phi_y^2)";
export const SLOWED_BY_CURVATURE = {
  hamiltonian: `-${AREA} - 0.1 * bending / (1 + phi_x^2 + phi_y^2)`,
  parameters: { bending: "phi_x_x*(1 + phi_y^2) - 2*phi_x_y*phi_x*phi_y + phi_y_y*(1 + phi_x^2)" },
};

/** The hill's slope is at most pi, so no characteristic is faster than this. */
const TOP_SPEED = Math.PI / Math.hypot(1, Math.PI);

// The hill rises along both axes in the quarter [0, 1/2]^2, so the best foot of a point there lies before it.
const inQuarter = byHopfLax({
  lagrangian: "-sqrt(1 - u^2 - v^2)",
  initial: `${HILL} - 1`,
  velocities: ([x, y], t) => [
    [0, Math.min(TOP_SPEED, x / t)],
    [0, Math.min(TOP_SPEED, y / t)],
  ],
});

const inQuarterAt = remembered(1, (time) =>
  remembered(1024, (x) => remembered(1024, (y) => inQuarter([x, y], time))),
);

/** Mirrors a coordinate into [0, 1/2], and rounds off the last bits, in which the mirror images of a node differ. */
const mirrored = (x: number): number => Math.round(Math.abs(x - Math.round(x)) * 2 ** 49) / 2 ** 49;

const sinkingHill: ExactSolution = (point, time) => {
  const [x, y] = point.map(mirrored);
  return inQuarterAt(time)(Math.max(x, y))(Math.min(x, y));
};

export const fronts: readonly NamedProblem[] = [
  {
    name: "eikonal-2d",
    description: "A hill that sinks along its normal and sharpens",
    definition: {
      ...UNIT_TORUS,
      hamiltonian: AREA,
      initial: `${HILL} - 1`,
      exact: sinkingHill,
      time: 0.6,
      cells: 40,
    },
  },
  {
    name: "propagating-surface",
    description: "A dimpled surface that rises along its normal",
    definition: {
      ...UNIT_TORUS,
      hamiltonian: `-${AREA}`,
      initial: `1 - ${HILL}`,
      exact: (point, time) => -sinkingHill(point, time),
      time: 0.6,
      cells: 60,
    },
  },
  {
    name: "propagating-surface-curvature",
    description: "The dimpled surface, with a speed of 1 - 0.1 times its mean curvature",
    definition: {
      ...UNIT_TORUS,
      ...SLOWED_BY_CURVATURE,
      initial: `1 - ${HILL}`,
      time: 0.6,
      cells: 60,
    },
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
