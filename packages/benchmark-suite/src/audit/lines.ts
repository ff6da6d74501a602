import type { Case, Family } from "./case.js";
import type { Draw } from "./draw.js";
import {
  drawConvex,
  drawNonConvex,
  drawProfile,
  drawStates,
  fastest,
  hopf,
  hopfLax,
  leastOf,
  rounded,
} from "./shapes.js";

// Hamilton-Jacobi equations on a line.

const { PI, abs, atan, cos, exp, max, min, sin, tan } = Math;

/** Half of the grids have a node in the middle and at the quarters. */
export const lineOf = (draw: Draw): Pick<Case, "domain" | "cells"> => ({
  domain: { x: [-1, 1] },
  cells: { x: draw.chance(0.5) ? 8 * draw.whole(25, 40) : draw.whole(200, 320) },
});

function convexWave(draw: Draw, time: number): Case {
  const h = drawConvex(draw);
  const data = drawProfile(draw);
  const answer = hopfLax(h, data, time);
  return {
    ...lineOf(draw),
    equation: { hamiltonian: h.text("phi_x") },
    boundary: "periodic",
    initial: data.text("x"),
    time,
    height: data.height,
    answer: ([x]) => answer(x),
  };
}

function nonConvexKink(draw: Draw): Case {
  const h = drawNonConvex(draw);
  const [left, right] = drawStates(draw);
  const corner = draw.chance(0.5) ? 0 : draw.between(-0.1, 0.1);
  const time = rounded(draw.between(0.3, 0.7) / fastest(h, left, right));
  const answer = hopf(h, left, right, time);
  return {
    ...lineOf(draw),
    equation: { hamiltonian: h.text("phi_x") },
    initial: `if(x < ${corner}, ${left}, ${right})*(x - ${corner})`,
    time,
    height: max(abs(left), abs(right)),
    answer: ([x]) => answer(x - corner),
  };
}

/** H is flat but for a bump, so the steep end of the data only sinks. It is one cell wide or so, and barely adds to their range. */
function kinkBesideRamp(draw: Draw): Case {
  const width = draw.between(0.2, 0.3);
  const steep = draw.between(100, 300);
  const foot = 1 - rounded(0.5 / steep);
  const time = draw.between(0.07, 0.12);
  const h = {
    text: (p: string) => `if(abs(${p}) < ${width}, 1 + cos(pi*${p}/${2 * width}), 1)`,
    at: (p: number) => (abs(p) < width ? 1 + cos((PI * p) / (2 * width)) : 1),
  };
  const answer = hopf(h, 1, -1, time);
  return {
    ...lineOf(draw),
    equation: { hamiltonian: h.text("phi_x") },
    initial: `-abs(x) - ${steep}*max(x - ${foot}, 0)`,
    time,
    height: 1,
    answer: ([x]) => answer(x) - steep * max(x - foot, 0),
  };
}

function step(draw: Draw): Case {
  const [half, time, wind] = [draw.between(0.15, 0.35), draw.between(0.1, 0.3), draw.between(-0.5, 0.5)];
  const line = lineOf(draw);
  return {
    ...line,
    cells: { x: 2 * line.cells.x },
    equation: { hamiltonian: `abs(phi_x) + ${wind}*phi_x` },
    initial: `if(abs(x) < ${half}, -1, 1)`,
    time,
    height: 2,
    jumps: true,
    answer: ([x]) => (abs(x - wind * time) < half + time ? -1 : 1),
  };
}

/** A front's speed jumps. The answer is the least of the data that can be reached in time. */
function layers(draw: Draw): Case {
  const data = drawProfile(draw);
  const [joint, time] = [draw.between(-0.5, 0.5), draw.between(0.1, 0.3)];
  const speeds = [draw.between(0.3, 1), draw.between(1, 2)];
  const placeAt = (delay: number): number => min(max(joint + delay * speeds[delay < 0 ? 0 : 1], -1), 1);
  return {
    ...lineOf(draw),
    equation: { hamiltonian: `if(x < ${joint}, ${speeds[0]}, ${speeds[1]})*abs(phi_x)` },
    boundary: "wall",
    initial: data.text("x"),
    time,
    height: data.height,
    answer([x]) {
      const delay = (x - joint) / speeds[x < joint ? 0 : 1];
      return leastOf(data.at, placeAt(delay - time), placeAt(delay + time));
    },
  };
}

/** A flow that gathers the data at one point and spreads them from another. */
function squeeze(draw: Draw): Case {
  const data = drawProfile(draw);
  const [rate, time] = [draw.between(0.3, 1), draw.between(0.1, 0.4)];
  return {
    ...lineOf(draw),
    equation: { hamiltonian: `${rate}*sin(pi*x)*phi_x` },
    boundary: "periodic",
    initial: data.text("x"),
    time,
    height: data.height,
    answer: ([x]) => data.at((2 / PI) * atan(tan((PI * x) / 2) * exp(-rate * PI * time))),
  };
}

/** Data that drift, perhaps for several periods, and either decay or are forced. */
function drift(draw: Draw): Case {
  const data = drawProfile(draw);
  const [speed, time, rate] = [draw.between(0.5, 1), draw.between(0.5, 4), draw.between(0.1, 0.4)];
  const decays = draw.chance(0.5);
  return {
    ...lineOf(draw),
    equation: { hamiltonian: `${speed}*phi_x + ${rate}*${decays ? "phi" : "cos(3*t)"}` },
    boundary: "periodic",
    initial: data.text("x"),
    time,
    height: data.height,
    answer([x]) {
      const moved = data.at(x - speed * time);
      return decays ? moved * exp(-rate * time) : moved - (rate * sin(3 * time)) / 3;
    },
  };
}

function inflow(draw: Draw, isGiven: boolean): Case {
  const data = drawProfile(draw);
  const [speed, time] = [draw.between(0.5, 1.5), draw.between(0.5, 1.5)];
  return {
    ...lineOf(draw),
    equation: { hamiltonian: `${speed}*phi_x` },
    boundary: isGiven ? [{ value: data.text(`x - ${speed}*t`) }, "outflow"] : "outflow",
    initial: data.text("x"),
    time,
    height: data.height,
    illPosed: !isGiven,
    answer: ([x]) => data.at(x - speed * time),
  };
}

function pole(draw: Draw): Case {
  const wave = convexWave(draw, draw.between(0.5, 1));
  const source = `${draw.between(0.1, 1)}/(${draw.between(0.1, 0.45)} - t)^${draw.whole(1, 2)}`;
  const hamiltonian = `${wave.equation.hamiltonian as string} - ${source}`;
  return { ...wave, equation: { hamiltonian }, illPosed: true, answer: () => Infinity };
}

/** The time from the nearer of two ends, which start at different times. */
function steadyTent(draw: Draw): Case {
  const [speed, tilt] = [draw.between(0.5, 1.5), draw.between(-0.3, 0.3)];
  return {
    ...lineOf(draw),
    equation: { hamiltonian: `${speed}*abs(phi_x) - 1` },
    boundary: { value: `${tilt}*x` },
    initial: `${tilt}*x`,
    time: "steady",
    height: 1 / speed,
    answer: ([x]) => min((1 + x) / speed - tilt, (1 - x) / speed + tilt),
  };
}

const onLine = { equation: "hamilton-jacobi", dimensions: 1, mesh: "grid" } as const;

export const LINES: readonly Family[] = [
  { ...onLine, name: "convex", weight: 14, draw: (draw) => convexWave(draw, draw.between(0.1, 0.5)) },
  { ...onLine, name: "long", weight: 6, draw: (draw) => convexWave(draw, draw.between(1, 3)) },
  { ...onLine, name: "non-convex", weight: 14, draw: nonConvexKink },
  { ...onLine, name: "ramp", weight: 3, draw: kinkBesideRamp },
  { ...onLine, name: "step", weight: 5, draw: step },
  { ...onLine, name: "layers", weight: 6, draw: layers },
  { ...onLine, name: "squeeze", weight: 4, draw: squeeze },
  { ...onLine, name: "drift", weight: 4, draw: drift },
  { ...onLine, name: "inflow", weight: 5, draw: (draw) => inflow(draw, true) },
  { ...onLine, name: "missing inflow", weight: 2, draw: (draw) => inflow(draw, false) },
  { ...onLine, name: "pole", weight: 1, draw: pole },
  { ...onLine, name: "tent", weight: 2, steady: true, draw: steadyTent },
];
