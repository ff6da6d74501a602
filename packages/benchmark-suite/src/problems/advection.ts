import type { ProblemDefinition } from "@hjkit/problem";
import type { NamedProblem } from "./named-problem.js";

/** A profile in `s`, on [-1, 1), that starts `offset` to the right and moves on at unit speed. */
function advected(profile: string, time: number, cells: number, offset = 0): ProblemDefinition {
  return {
    hamiltonian: "phi_x",
    domain: { x: [-1, 1] },
    boundary: "periodic",
    // Whole periods leave s exactly as it was, so that rounding moves no node across a jump.
    parameters: { foot: `x - mod(t + ${offset}, 2)`, s: "foot - 2*floor((foot + 1)/2)", profile },
    initial: "profile",
    exact: "profile",
    time,
    cells,
  };
}

/** Bryson and Levy 2006, (27). */
const KINKS = `-(sqrt(3)/2 + 9/2 + 2*pi/3)*(s + 1) +
  if(s < -1/3, 2*cos(3*pi*s^2/2) - sqrt(3),
  if(s < 0, 3/2 + 3*cos(2*pi*s),
  if(s < 1/3, 15/2 - 3*cos(2*pi*s),
  (28 + 4*pi + cos(3*pi*s))/3 + 6*pi*s*(s - 1))))`;

/** Abedian 2021, (35): each round shape is a mean of three copies, 0.005 apart. */
function threeShapes(): string {
  const bell = (centre: number): string => `exp(-log(2)/(36*0.005^2) * (s - ${centre})^2)`;
  const ellipse = (centre: number): string => `sqrt(max(1 - 100*(s - ${centre})^2, 0))`;
  return `if(-0.6 <= s <= -0.4, (${bell(-0.505)} + 4*${bell(-0.5)} + ${bell(-0.495)})/6,
    if(0.4 <= s <= 0.6, (${ellipse(0.495)} + 4*${ellipse(0.5)} + ${ellipse(0.505)})/6,
    max(1 - 10*abs(s), 0)))`;
}

export const advection: readonly NamedProblem[] = [
  {
    name: "advection-sine",
    description: "A sine wave carried once round",
    definition: advected("sin(pi*s)", 2, 80),
  },
  {
    name: "advection-critical-sine",
    description: "A skewed sine wave, whose critical points cost WENO accuracy",
    definition: advected("sin(pi*s - sin(pi*s)/pi)", 2, 100),
  },
  {
    name: "advection-sin9",
    description: "The ninth power of a sine, with very flat zeros",
    definition: advected("sin(pi*s)^9", 2, 80),
  },
  {
    name: "advection-kinks",
    description: "Four smooth pieces joined at kinks, carried once round",
    definition: advected(KINKS, 2, 200, 0.5),
  },
  {
    name: "advection-three-shapes",
    description: "A bell, a triangle and a half ellipse, carried five times round",
    definition: advected(threeShapes(), 10, 150),
  },
];
