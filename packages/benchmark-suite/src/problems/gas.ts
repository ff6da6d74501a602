import type { ProblemDefinition } from "@hjkit/problem";
import { gasRiemann, type GasState } from "../exact/gas-riemann.js";
import type { NamedProblem } from "./named-problem.js";

type Keys = Omit<ProblemDefinition, "system">;

const gas = (name: string, description: string, keys: Keys): NamedProblem => ({
  name,
  description,
  definition: { system: "euler", ...keys },
});

/** One of two states, each a list of formulas. */
const either = (
  test: string,
  yes: readonly (number | string)[],
  no: readonly (number | string)[],
): string[] => yes.map((value, c) => `if(${test}, ${value}, ${no[c]})`);

const tube = (left: GasState, right: GasState, reach: number, time: number, cells: number): Keys => ({
  domain: { x: [-reach, reach] },
  boundary: "outflow",
  time,
  cells,
  initial: either("x < 0", left, right),
  exact: gasRiemann(left, right),
});

/** A ripple of density carried at a constant velocity and pressure. */
function densityWave(velocity: readonly number[], time: number, cells: Keys["cells"]): Keys {
  const axes = ["x", "y"].slice(0, velocity.length);
  const rho = `1 + 0.2*sin(pi*(${axes.join(" + ")} - ${velocity.reduce((a, b) => a + b)}*t))`;
  const domain = Object.fromEntries(axes.map((axis) => [axis, [0, 2] as const]));
  return { domain, boundary: "periodic", initial: [rho, ...velocity, 1], exact: rho, time, cells };
}

/** A shock that runs into a ripple of density. The state behind it is given at the left end. */
const intoRipple = (behind: GasState, at: number, ripple: string, time: number, cells: number): Keys => ({
  domain: { x: [-5, 5] },
  boundary: { x: [{ value: behind }, "outflow"] },
  time,
  cells,
  initial: either(`x < ${at}`, behind, [ripple, 0, 1]),
});

/** The states run anticlockwise from the upper right. */
const quadrants = ([ne, nw, sw, se]: readonly (readonly number[])[], time: number): Keys => ({
  domain: { x: [0, 1], y: [0, 1] },
  boundary: "outflow",
  time,
  cells: 200,
  initial: either("y > 1/2", either("x > 1/2", ne, nw), either("x > 1/2", se, sw)),
});

const BEHIND_MACH_10 = [8, "8.25*cos(pi/6)", "-8.25*sin(pi/6)", 116.5];
const MACH_10 = either("x < 1/6 + (y + 20*t)/sqrt(3)", BEHIND_MACH_10, [1.4, 0, 0, 1]);

export const gases: readonly NamedProblem[] = [
  gas("euler-density-wave-1d", "A ripple of density in a gas that moves at speed 1", densityWave([1], 2, 80)),
  gas("euler-density-wave-1d-slow", "The same at speed 0.7", densityWave([0.7], 2, 80)),
  gas("euler-density-wave-2d", "A diagonal ripple at the velocity (1, 1)", densityWave([1, 1], 1, 40)),
  gas("euler-density-wave-2d-slow", "The same at (0.7, 0.3)", densityWave([0.7, 0.3], 2, { x: 32, y: 48 })),
  gas("isentropic-vortex", "A smooth vortex carried along a diagonal; it is back at t = 10", {
    domain: { x: [0, 10], y: [0, 10] },
    boundary: "periodic",
    time: 10,
    cells: 80,
    parameters: {
      dx: "mod(x - t, 10) - 5",
      dy: "mod(y - t, 10) - 5",
      swirl: "5/(2*pi) * exp((1 - dx^2 - dy^2)/2)",
      temperature: "1 - swirl^2/7",
    },
    initial: { rho: "temperature^2.5", u: "1 - swirl*dy", v: "1 + swirl*dx", p: "temperature^3.5" },
    exact: "temperature^2.5",
  }),
  gas("sod", "Sod's shock tube", tube([1, 0, 1], [0.125, 0, 0.1], 5, 1.3, 200)),
  gas("lax", "Lax's shock tube", tube([0.445, 0.698, 3.528], [0.5, 0, 0.571], 5, 1.3, 200)),
  gas(
    "leblanc",
    "LeBlanc's shock tube, with a pressure ratio of 10^9",
    tube([2, 0, 1e9], [0.001, 0, 1], 10, 1e-4, 2400),
  ),
  gas(
    "near-vacuum",
    "Two streams that part fast enough to empty the middle",
    tube([7, -1, 0.2], [7, 1, 0.2], 1, 0.6, 200),
  ),
  gas(
    "shu-osher",
    "A Mach 3 shock runs into a ripple of density",
    intoRipple([3.857143, 2.629369, 10.333333], -4, "1 + 0.2*sin(5*x)", 1.8, 400),
  ),
  gas(
    "titarev-toro",
    "A weak shock runs into a fine ripple",
    intoRipple([1.515695, 0.523346, 1.805], -4.5, "1 + 0.1*sin(20*pi*x)", 5, 1500),
  ),
  gas("blast-waves", "The two blast waves of Woodward and Colella, between walls", {
    domain: { x: [0, 1] },
    boundary: "wall",
    time: 0.038,
    cells: 800,
    initial: { rho: 1, u: 0, p: "if(x < 0.1, 1000, if(x < 0.9, 0.01, 100))" },
  }),
  gas(
    "riemann-2d-shocks",
    "Four quadrants parted by shocks",
    quadrants(
      [
        [1.1, 0, 0, 1.1],
        [0.5065, 0.8939, 0, 0.35],
        [1.1, 0.8939, 0.8939, 1.1],
        [0.5065, 0, 0.8939, 0.35],
      ],
      0.25,
    ),
  ),
  gas(
    "riemann-2d-contacts",
    "Four quadrants parted by shear layers",
    quadrants(
      [
        [1, 0.75, -0.5, 1],
        [2, 0.75, 0.5, 1],
        [1, -0.75, 0.5, 1],
        [3, -0.75, -0.5, 1],
      ],
      0.8,
    ),
  ),
  gas("double-mach", "The double Mach reflection of a Mach 10 shock from a wedge", {
    domain: { x: [0, 4], y: [0, 1] },
    initial: MACH_10,
    time: 0.2,
    cells: { x: 480, y: 120 },
    boundary: {
      x: [{ value: BEHIND_MACH_10 }, "outflow"],
      y: [{ value: BEHIND_MACH_10, where: "x < 1/6", otherwise: "wall" }, { value: MACH_10 }],
    },
  }),
];
