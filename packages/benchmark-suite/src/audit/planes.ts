import { remembered } from "../exact/memory.js";
import type { Case, Family, Pair } from "./case.js";
import type { Draw } from "./draw.js";
import {
  drawConvex,
  drawNonConvex,
  drawProfile,
  drawStates,
  fastest,
  hopf,
  hopfLax,
  rounded,
} from "./shapes.js";

// Hamilton-Jacobi equations in the plane, on grids and on triangles.

const { PI, abs, cos, hypot, max, min, sin } = Math;

type Square = Pick<Case, "domain" | "cells" | "mesh">;

function squareOf(draw: Draw, mesh: Family["mesh"]): Square {
  const domain = { x: [-1, 1], y: [-1, 1] } as const;
  if (mesh === "grid") return { domain, cells: { x: draw.whole(48, 64), y: draw.whole(48, 64) } };
  const cells = draw.whole(36, 44);
  return { domain, cells: { x: cells, y: cells }, mesh };
}

/** Fronts that grow from circles and merge in a wind: the envelope of cones. */
function circles(draw: Draw, square: Square): Case {
  const [u, v, time] = [draw.between(-0.3, 0.3), draw.between(-0.3, 0.3), draw.between(0.15, 0.3)];
  const discs = Array.from({ length: draw.whole(1, 3) }, () => ({
    x: draw.between(-0.4, 0.4),
    y: draw.between(-0.4, 0.4),
    radius: draw.between(0.1, 0.2),
  }));
  const cones = discs.map(({ x, y, radius }) => `hypot(x - ${x}, y - ${y}) - ${radius}`);
  return {
    ...square,
    equation: { hamiltonian: `hypot(phi_x, phi_y) + ${u}*phi_x + ${v}*phi_y` },
    initial: cones.length > 1 ? `min(${cones.join(", ")})` : cones[0],
    time,
    height: 1,
    answer: ([x, y]) =>
      min(
        ...discs.map(
          (disc) => max(hypot(x - disc.x - u * time, y - disc.y - v * time) - time, 0) - disc.radius,
        ),
      ),
  };
}

/** The nodes of a grid share their coordinates. */
const remembering = (f: (x: number) => number): ((x: number) => number) => remembered(1024, f);

/** The sum of a wave along each axis. With one of them upside down, H is a saddle. */
function crossedWaves(draw: Draw, square: Square): Case {
  const time = draw.between(0.1, 0.2);
  const [[h, f], [k, g]] = [0, 1].map(() => [drawConvex(draw), drawProfile(draw)] as const);
  const sign = draw.oneOf([1, -1]);
  const [alongX, alongY] = [hopfLax(h, f, time), hopfLax(k, g, time)].map(remembering);
  return {
    ...square,
    equation: { hamiltonian: `${h.text("phi_x")} + ${sign}*${k.text(`(${sign}*phi_y)`)}` },
    boundary: "periodic",
    initial: `${f.text("x")} + ${sign}*${g.text("y")}`,
    time,
    height: f.height + g.height,
    answer: ([x, y]) => alongX(x) + sign * alongY(y),
  };
}

/** A kink of a non-convex H, in data that also rise along it. */
function ridge(draw: Draw, square: Square): Case {
  const h = drawNonConvex(draw);
  const [left, right] = drawStates(draw);
  const rise = draw.between(-1, 1);
  const time = rounded(draw.between(0.2, 0.4) / fastest(h, left, right));
  const across = remembering(hopf(h, left, right, time));
  return {
    ...square,
    equation: { hamiltonian: `${h.text("phi_x")} + (phi_y - ${rise})^2/2` },
    initial: `if(x < 0, ${left}, ${right})*x + ${rise}*y`,
    time,
    height: max(abs(left), abs(right)),
    answer: ([x, y]) => across(x) + rise * y,
  };
}

/** The distance from the boundary of the square or, on triangles, of a convex polygon. */
function distance(draw: Draw, square: Square, time: number | "steady"): Case {
  const count = draw.whole(4, 7);
  const cornerAt = (angle: number): Pair => [rounded(0.99 * cos(angle)), rounded(0.99 * sin(angle))];
  const polygon: Pair[] = square.mesh
    ? Array.from({ length: count }, (_, i) => cornerAt((2 * PI * (i + draw.between(0, 0.4))) / count))
    : [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ];
  const fromSide = ([x, y]: readonly number[], i: number): number => {
    const [[a, b], [c, d]] = [polygon[i], polygon[(i + 1) % polygon.length]];
    return ((c - a) * (y - b) - (d - b) * (x - a)) / hypot(c - a, d - b);
  };
  return {
    ...square,
    mesh: square.mesh && { polygon },
    equation: { hamiltonian: "hypot(phi_x, phi_y) - 1" },
    boundary: { value: "0" },
    initial: "0",
    time,
    height: 0,
    answer: (point) => min(time === "steady" ? Infinity : time, ...polygon.map((_, i) => fromSide(point, i))),
  };
}

const KINDS: readonly (Pick<Family, "name" | "weight" | "steady"> & {
  draw(draw: Draw, square: Square): Case;
})[] = [
  { name: "circles", weight: 4, draw: circles },
  { name: "crossed waves", weight: 4, draw: crossedWaves },
  { name: "ridge", weight: 2, draw: ridge },
  { name: "distance", weight: 1.5, draw: (draw, square) => distance(draw, square, draw.between(0.6, 1.2)) },
  {
    name: "steady distance",
    weight: 0.5,
    steady: true,
    draw: (draw, square) => distance(draw, square, "steady"),
  },
];

export const PLANES: readonly Family[] = (["grid", "triangles"] as const).flatMap((mesh) =>
  KINDS.map((kind) => ({
    ...kind,
    name: mesh === "grid" ? kind.name : `${kind.name} on triangles`,
    weight: mesh === "grid" ? kind.weight : kind.weight / 2,
    equation: "hamilton-jacobi",
    dimensions: 2,
    mesh,
    draw: (draw) => kind.draw(draw, squareOf(draw, mesh)),
  })),
);
