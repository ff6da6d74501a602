import { gasRiemann, type GasState } from "../exact/gas-riemann.js";
import { scalarRiemann } from "../exact/scalar-laws.js";
import type { Case, Family } from "./case.js";
import type { Draw } from "./draw.js";
import { lineOf } from "./lines.js";
import {
  drawConvex,
  drawNonConvex,
  drawProfile,
  drawStates,
  fastest,
  rounded,
  type Curve,
} from "./shapes.js";

// Conservation laws, with and without diffusion.

const { PI, abs, exp, sin, tanh } = Math;

function scalarJump(draw: Draw, flux: Curve): Case {
  const [left, right] = drawStates(draw);
  const time = rounded(draw.between(0.3, 0.7) / fastest(flux, left, right));
  return {
    ...lineOf(draw),
    equation: { flux: { x: flux.text("u") } },
    initial: `if(x < 0, ${left}, ${right})`,
    time,
    height: abs(left - right),
    jumps: true,
    answer: ([x]) => scalarRiemann(flux.at, left, right, x / time),
  };
}

function shockTube(draw: Draw): Case {
  const left: GasState = [draw.between(0.8, 2), draw.between(-0.5, 0.5), draw.between(1, 5)];
  const right: GasState = [draw.between(0.1, 0.4), draw.between(-0.5, 0.5), draw.between(0.1, 0.5)];
  const time = draw.between(0.1, 0.17);
  const { rho } = gasRiemann(left, right);
  const field = (c: number): string => `if(x < 0, ${left[c]}, ${right[c]})`;
  return {
    ...lineOf(draw),
    equation: { system: "euler" },
    initial: { rho: field(0), u: field(1), p: field(2) },
    time,
    height: left[0] - right[0],
    jumps: true,
    answer: (point) => rho(point, time),
  };
}

function carried(draw: Draw): Case {
  const data = drawProfile(draw);
  const [speed, time] = [draw.between(-1, 1), draw.between(0.5, 3)];
  return {
    ...lineOf(draw),
    equation: { flux: { x: `${speed}*u` } },
    boundary: "periodic",
    initial: data.text("x"),
    time,
    height: data.height,
    answer: ([x]) => data.at(x - speed * time),
  };
}

/** The travelling wave of viscous Burgers. */
function viscousShock(draw: Draw): Case {
  const [speed, half, viscosity] = [draw.between(-0.5, 0.5), draw.between(0.5, 1), draw.between(0.01, 0.03)];
  const time = draw.between(0.2, 0.6);
  return {
    ...lineOf(draw),
    equation: { flux: { x: "u^2/2" }, diffusion: viscosity },
    initial: `${speed} - ${half}*tanh(${half}*x/${2 * viscosity})`,
    time,
    height: 2 * half,
    answer: ([x]) => speed - half * tanh((half * (x - speed * time)) / (2 * viscosity)),
  };
}

function fadingWave(draw: Draw): Case {
  const [speed, viscosity, time] = [draw.between(-1, 1), draw.between(0.002, 0.02), draw.between(0.2, 0.6)];
  const k = draw.whole(1, 4);
  return {
    ...lineOf(draw),
    equation: { flux: { x: `${speed}*u` }, diffusion: viscosity },
    boundary: "periodic",
    initial: `sin(${k}*pi*x)`,
    time,
    height: 2,
    answer: ([x]) => exp(-viscosity * (k * PI) ** 2 * time) * sin(k * PI * (x - speed * time)),
  };
}

const law = { equation: "conservation-law", dimensions: 1, mesh: "grid" } as const;
const viscous = { ...law, equation: "convection-diffusion" } as const;

export const LAWS: readonly Family[] = [
  { ...law, name: "convex jump", weight: 1.5, draw: (draw) => scalarJump(draw, drawConvex(draw)) },
  { ...law, name: "non-convex jump", weight: 3, draw: (draw) => scalarJump(draw, drawNonConvex(draw)) },
  { ...law, name: "shock tube", weight: 2, draw: shockTube },
  { ...law, name: "carried", weight: 1, draw: carried },
  { ...viscous, name: "viscous shock", weight: 1, draw: viscousShock },
  { ...viscous, name: "fading wave", weight: 0.5, draw: fadingWave },
];
