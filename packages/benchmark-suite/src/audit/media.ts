import { drawFrom, type Draw } from "./draw.js";

/** A rough medium on the unit square, which can be sampled on any grid. */
export interface RoughMedium {
  readonly family: string;
  readonly cells: readonly [number, number];
  /** Two nodes, as their indices. */
  readonly ends: readonly (readonly [number, number])[];
  speed(x: number, y: number): number;
}

type Speed = RoughMedium["speed"];

/** Beds of random thickness, as the speed at a depth. */
function beds(draw: Draw, contrast: number): (depth: number) => number {
  let depth = -1;
  const list = Array.from({ length: 60 }, () => ({
    bottom: (depth += draw.between(0.04, 0.16)),
    speed: contrast ** draw.between(0, 1),
  }));
  return (at) => list.find(({ bottom }) => at < bottom)?.speed ?? 1;
}

function layered(draw: Draw, contrast: number): Speed {
  const [speedAt, dip] = [beds(draw, contrast), draw.between(-0.4, 0.4)];
  return (x, y) => speedAt(y + dip * x);
}

function faulted(draw: Draw, contrast: number): Speed {
  const speedAt = beds(draw, contrast);
  const [fold, wavenumber] = [draw.between(0, 0.1), draw.between(4, 12)];
  const faults = [0, 1].map(() => [
    draw.between(0.1, 0.8),
    draw.between(-0.5, 0.5),
    draw.between(-0.12, 0.12),
  ]);
  return (x, y) =>
    speedAt(
      faults.reduce(
        (depth, [at, lean, drop]) => depth + (x > at + lean * y ? drop : 0),
        y + fold * Math.sin(wavenumber * x),
      ),
    );
}

/** Grains around random centres. */
function random(draw: Draw, contrast: number): Speed {
  const grains = Array.from({ length: draw.whole(20, 80) }, () => ({
    x: draw.between(0, 1),
    y: draw.between(0, 1),
    speed: contrast ** draw.between(0, 1),
  }));
  return (x, y) => {
    const square = (grain: (typeof grains)[number]): number => (grain.x - x) ** 2 + (grain.y - y) ** 2;
    return grains.reduce((a, b) => (square(b) < square(a) ? b : a)).speed;
  };
}

/** Rooms with slow walls. Each has a way out along one of the axes. */
function maze(draw: Draw, contrast: number): Speed {
  const rooms = draw.whole(4, 7);
  const wall = draw.between(0.25, 0.4);
  const opensAlongX = Array.from({ length: rooms ** 2 }, () => draw.chance(0.5));
  return (x, y) => {
    const [i, j] = [x, y].map((own) => Math.min(Math.floor(own * rooms), rooms - 1));
    const [isEast, isNorth] = [
      x * rooms - i > 1 - wall && i + 1 < rooms,
      y * rooms - j > 1 - wall && j + 1 < rooms,
    ];
    const isAlongX = j + 1 === rooms || (i + 1 < rooms && opensAlongX[i * rooms + j]);
    return (isEast && (isNorth || !isAlongX)) || (isNorth && isAlongX) ? 1 : contrast;
  };
}

const FAMILIES = Object.entries({ layered, faulted, random, maze });

/** A layered, faulted, random or maze medium, in turn by the seed, with a contrast of up to 1:100. */
export function roughMedium(seed: number): RoughMedium {
  const draw = drawFrom(seed);
  const [family, make] = FAMILIES[seed % FAMILIES.length];
  const cells = [draw.whole(48, 72), draw.whole(48, 72)] as const;
  const ends = [0, 1].map(() => [draw.whole(0, cells[0]), draw.whole(0, cells[1])] as const);
  return { family, cells, ends, speed: make(draw, 100 ** draw.between(0.15, 1)) };
}
