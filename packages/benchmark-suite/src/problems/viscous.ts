import { burgersByColeHopf } from "../exact/cole-hopf.js";
import { gases } from "./gas.js";
import type { NamedProblem } from "./named-problem.js";

const SATURATION = "u^2 / (u^2 + (1 - u)^2)";

/** A gas's problem with a viscosity, which takes away its exact solution. */
function viscousGas(
  name: string,
  viscosity: number,
  keys: Partial<NamedProblem["definition"]> = {},
): NamedProblem {
  const { description, definition } = gases.find((problem) => problem.name === name) as NamedProblem;
  return {
    name: `ns-${name.replace("euler-", "")}`,
    description: `${description}, with viscosity ${viscosity}`,
    definition: { ...definition, viscosity, exact: undefined, ...keys },
  };
}

export const viscous: readonly NamedProblem[] = [
  {
    name: "convection-diffusion-sine-1d",
    description: "A sine that is carried and damped",
    definition: {
      flux: { x: "u" },
      diffusion: "epsilon",
      parameters: { epsilon: 0.01 },
      domain: { x: [0, "2*pi"] },
      boundary: "periodic",
      initial: "sin(x)",
      exact: "exp(-epsilon*t) * sin(x - t)",
      time: 1,
      cells: 80,
    },
  },
  {
    name: "convection-diffusion-sine-2d",
    description: "The same along a diagonal",
    definition: {
      flux: { x: "u", y: "u" },
      diffusion: 0.001,
      domain: { x: [0, 1], y: [0, 1] },
      boundary: "periodic",
      initial: "sin(2*pi*(x + y))",
      exact: "exp(-0.008*pi^2*t) * sin(2*pi*(x + y - 2*t))",
      time: 0.1,
      cells: 40,
    },
  },
  {
    name: "viscous-burgers-1d",
    description: "A sine that steepens into a thin layer",
    definition: {
      flux: { x: "u^2/2" },
      diffusion: "0.01/pi",
      domain: { x: [-1, 1] },
      boundary: { value: 0 },
      initial: "-sin(pi*x)",
      exact: ([x], time) => burgersByColeHopf(0.01 / Math.PI, x, time),
      time: 0.69,
      cells: 200,
    },
  },
  {
    name: "viscous-buckley-leverett-1d",
    description: "Water displaces oil, with a capillary diffusion that vanishes at both ends of the range",
    definition: {
      flux: { x: SATURATION },
      diffusion: "0.01 * max(4*u*(1 - u), 0)",
      domain: { x: [0, 1] },
      boundary: { x: [{ value: 1 }, "outflow"] },
      initial: "max(1 - 3*x, 0)",
      time: 0.2,
      cells: 100,
    },
  },
  {
    name: "viscous-buckley-leverett-2d",
    description: "A disk of water, with gravity along y",
    definition: {
      flux: { x: SATURATION, y: `${SATURATION} * (1 - 5*(1 - u)^2)` },
      diffusion: 0.01,
      boundary: "periodic",
      domain: { x: [-1.5, 1.5], y: [-1.5, 1.5] },
      initial: "x^2 + y^2 < 0.5",
      time: 0.5,
      cells: 80,
    },
  },
  {
    name: "taylor-green-2d",
    description: "One vortex that decays in a box, at Reynolds number 200",
    definition: {
      system: "vorticity",
      viscosity: "1/Re",
      parameters: { Re: 200 },
      domain: { x: [0, "pi"], y: [0, "pi"] },
      boundary: "wall",
      initial: "-2*sin(x)*sin(y)",
      exact: "-2*sin(x)*sin(y) * exp(-2*t/Re)",
      time: 0.5,
      cells: 40,
    },
  },
  {
    name: "double-shear-layer",
    description: "Two thin shear layers that roll up",
    definition: {
      system: "vorticity",
      viscosity: 1e-4,
      domain: { x: [0, "2*pi"], y: [0, "2*pi"] },
      boundary: "periodic",
      parameters: { width: "pi/15" },
      initial: "0.05*cos(x) + (1/cosh((y - 3*pi/2)/width)^2 - 1/cosh((y - pi/2)/width)^2) / width",
      time: 8,
      cells: 128,
    },
  },
  viscousGas("euler-density-wave-1d", 1e-4, { prandtl: "2/3", time: 1 }),
  viscousGas("lax", 0.01),
  viscousGas("shu-osher", 0.001),
  viscousGas("blast-waves", 0.01),
];
