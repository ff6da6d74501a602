import type { ProblemDefinition } from "@hjkit/problem";
import type { NamedProblem } from "./named-problem.js";

const SQUARE = { x: [-1, 1], y: [-1, 1] } as const;

/**
 * A point source in the unit square or cube, where the speed is `1 + gradient . position`. Rays are arcs of circles.
 * The closed form holds if none leaves the domain.
 */
export function linearSpeed(point: readonly number[], gradient: readonly number[]): ProblemDefinition {
  const names = ["x", "y", "z"].slice(0, point.length);
  const atSource = point.reduce((speed, x, k) => speed + gradient[k] * x, 1);
  const steepness = Math.hypot(...gradient);
  return {
    speed: "v",
    sources: [{ point }],
    domain: Object.fromEntries(names.map((name) => [name, [0, 1]])),
    parameters: {
      v: `1 + ${names.map((name, k) => `${gradient[k]}*${name}`).join(" + ")}`,
      r2: names.map((name, k) => `(${name} - ${point[k]})^2`).join(" + "),
      q: `${steepness}^2 * r2 / (2 * ${atSource} * v)`,
    },
    exact: `log(1 + q + sqrt(q * (q + 2))) / ${steepness}`,
    cells: 100,
  };
}

// All but the first are the examples of Huang, Shu and Zhang 2008.
export const travelTimes: readonly NamedProblem[] = [
  {
    name: "linear-speed",
    description: "Travel times from a point, in a medium whose speed varies linearly",
    definition: linearSpeed([0.5, 0.3], [0.5, 1]),
  },
  {
    name: "point-source-cos",
    description: "Smooth travel times from a point at which the slowness vanishes",
    definition: {
      speed: "1 / (pi/2 * hypot(sin(pi*x/2), sin(pi*y/2)))",
      sources: [{ point: [0, 0], start: -2 }],
      domain: SQUARE,
      exact: "-cos(pi*x/2) - cos(pi*y/2)",
      cells: 80,
    },
  },
  {
    name: "eikonal-ridges",
    description: "The surface of shading-ridges, as travel times from the boundary",
    definition: {
      speed: "1 / hypot(1 - abs(x), 1 - abs(y))",
      boundary: { value: 0 },
      domain: SQUARE,
      exact: "(1 - abs(x)) * (1 - abs(y))",
      cells: 80,
    },
  },
  {
    name: "eikonal-dome",
    description: "The surface of shading-dome, as travel times from the boundary, with its summit given",
    definition: {
      speed: "1 / (2 * hypot(y * (1 - x^2), x * (1 - y^2)))",
      boundary: { value: 0 },
      sources: [{ point: [0, 0], start: 1 }],
      domain: SQUARE,
      exact: "(1 - x^2) * (1 - y^2)",
      cells: 80,
    },
  },
  {
    name: "distance-one-circle",
    description: "The distance from a circle",
    definition: {
      speed: 1,
      sources: [{ surface: "x^2 + y^2 - 1/4" }],
      domain: SQUARE,
      exact: "abs(hypot(x, y) - 1/2)",
      cells: 80,
    },
  },
  {
    name: "distance-two-circles",
    description: "The distance from two circles",
    definition: {
      speed: 1,
      sources: [{ surface: "left" }, { surface: "right" }],
      parameters: { left: "hypot(x + 1, y) - 1/2", right: "hypot(x - sqrt(1.5), y) - 1/2" },
      domain: { x: [-3, 3], y: [-3, 3] },
      exact: "min(abs(left), abs(right))",
      cells: 80,
    },
  },
];
