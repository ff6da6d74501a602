import type { Case, Family } from "./case.js";
import type { Draw } from "./draw.js";

const { acosh, hypot, min } = Math;

/** Point sources in a medium whose speed rises evenly along y. Its rays are arcs that stay within the square. */
function sourcesInGradient(draw: Draw): Case {
  const rise = draw.chance(0.3) ? 0 : draw.between(0.05, 0.3);
  const sources = Array.from({ length: draw.whole(1, 3) }, (_, i) => ({
    point: [draw.between(-0.8, 0.8), draw.between(-0.6, 0.3)],
    start: i && draw.between(0, 0.3),
  }));
  const between = ([x, y]: readonly number[], [a, b]: readonly number[]): number => {
    const length = hypot(x - a, y - b);
    return rise ? acosh(1 + (rise * length) ** 2 / (2 * (1 + rise * y) * (1 + rise * b))) / rise : length;
  };
  return {
    equation: { speed: `1 + ${rise}*y`, sources },
    domain: { x: [-1, 1], y: [-1, 1] },
    cells: { x: draw.whole(60, 90), y: draw.whole(60, 90) },
    height: 0,
    answer: (place) => min(...sources.map(({ point, start }) => start + between(place, point))),
  };
}

export const TRAVEL_TIMES: readonly Family[] = [
  {
    name: "sources",
    equation: "eikonal",
    dimensions: 2,
    mesh: "grid",
    steady: true,
    weight: 2,
    draw: sourcesInGradient,
  },
];
