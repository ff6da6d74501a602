import { until } from "../exact/known-times.js";
import { burgersFromSine, scalarRiemann } from "../exact/scalar-laws.js";
import type { NamedProblem } from "./named-problem.js";

const buckleyLeverett = (u: number): number => (4 * u * u) / (4 * u * u + (1 - u) ** 2);
const quartic = (u: number): number => ((u * u - 1) * (u * u - 4)) / 4;

export const scalarLaws: readonly NamedProblem[] = [
  {
    name: "advection-cl-1d",
    description: "A sine carried by a linear flux",
    definition: {
      flux: { x: "u" },
      domain: { x: [0, 2] },
      boundary: "periodic",
      initial: "sin(pi*x)",
      exact: "sin(pi*(x - t))",
      time: 2,
      cells: 80,
    },
  },
  {
    name: "advection-cl-2d",
    description: "A diagonal sine carried at the velocity (1, -2)",
    definition: {
      flux: { x: "u", y: "-2*u" },
      domain: { x: [0, 2], y: [0, 2] },
      boundary: "periodic",
      initial: "sin(pi*(x + y))",
      exact: "sin(pi*(x + y + t))",
      time: 2,
      cells: { x: 32, y: 48 },
    },
  },
  {
    name: "burgers-cl-1d",
    description: "Burgers' conservation law; a shock forms at t = 1/pi",
    definition: {
      flux: { x: "u^2/2" },
      domain: { x: [0, 2] },
      boundary: "periodic",
      initial: "0.5 + sin(pi*x)",
      exact: ([x], time) => burgersFromSine(x, time),
      time: "0.5/pi",
      cells: 80,
    },
  },
  {
    name: "burgers-cl-2d",
    description: "The same along a diagonal",
    definition: {
      flux: { x: "u^2/2", y: "u^2/2" },
      domain: { x: [0, 4], y: [0, 4] },
      boundary: "periodic",
      initial: "0.5 + sin(pi*(x + y)/2)",
      exact: ([x, y], time) => burgersFromSine((x + y) / 2, time),
      time: "0.5/pi",
      cells: 80,
    },
  },
  {
    name: "buckley-leverett",
    description: "A square pulse under a non-convex flux: each jump becomes a fan joined to a shock",
    definition: {
      flux: { x: "4*u^2 / (4*u^2 + (1 - u)^2)" },
      domain: { x: [-1, 1] },
      boundary: "outflow",
      initial: "x >= -1/2 and x <= 0",
      time: 0.4,
      cells: 160,
      exact: until(0.47, ([x], time) =>
        x < 0
          ? scalarRiemann(buckleyLeverett, 0, 1, (x + 0.5) / time)
          : scalarRiemann(buckleyLeverett, 1, 0, x / time),
      ),
    },
  },
  {
    name: "quartic-cl",
    description:
      "A jump under a flux with two inflections, where high-order schemes find a wrong weak solution",
    definition: {
      flux: { x: "(u^2 - 1)*(u^2 - 4)/4" },
      domain: { x: [-1, 1] },
      boundary: "outflow",
      initial: "if(x < 0, 2, -2)",
      time: 1,
      cells: 200,
      exact: ([x], time) => scalarRiemann(quartic, 2, -2, x / time),
    },
  },
];
