import {
  evaluator,
  grid as makeGrid,
  nodeAt,
  symbols,
  type Given,
  type Grid,
  type Machine,
  type Source,
} from "@hjkit/method";
import { nodeOfFlat, type Rock } from "./marching/rock.js";
import { Medium } from "./medium.js";
import type { ArrivalProblem, NodeMedium } from "./node-medium.js";
import { surfaceSeeds } from "./seeds.js";
import { nodesAtZero } from "./surfaces.js";

type Surface = Extract<Source, { surface: unknown }>;

/** The same grid with both ends of each axis as nodes, and with its longest cells for its spacing. */
function closed({ axes }: Grid): Grid {
  const whole = makeGrid(
    axes.map((axis) => ({
      ...axis,
      periodic: false,
      edges: axis.uniform ? undefined : [...axis.nodes, axis.upper].slice(0, axis.cells + 1),
    })),
  );
  const longest = (nodes: Float64Array): number =>
    nodes.reduce((most, x, i) => Math.max(most, i && x - nodes[i - 1]), 0);
  return {
    ...whole,
    axes: whole.axes.map((axis) => (axis.uniform ? axis : { ...axis, spacing: longest(axis.nodes) })),
  };
}

const asFormula = (given: Given): Exclude<Given, { op: "values" }> =>
  given.op === "values" ? given.formula : given;

/** Whether the slowness within two nodes along each axis is about the same as at this one. */
const isCalm = ({ rulers, slowness }: Rock, node: number): boolean =>
  rulers.every(({ stride, places }, k) =>
    [-2, -1, 1, 2].every((steps) => {
      const index = (Math.floor(node / stride) % (places.length + 4)) - 2 + steps;
      return (
        index < 0 ||
        index >= places.length ||
        Math.abs(slowness[node + steps * rulers[k].stride] - slowness[node]) <= slowness[node] / 4
      );
    }),
  );

/** A surface's function on a grid without periods, for the search of its nodes. */
export interface SurfaceOnGrid {
  readonly source: Surface;
  readonly grid: Grid;
  readonly values: ArrayLike<number>;
  /** The node of the rock that a flat index of that grid stands for. */
  nodeOf(flat: number): number;
}

export function surfaceOnGrid(
  source: Surface,
  index: number,
  { grid, rock, medium, machine }: { grid: Grid; rock: Rock; medium: NodeMedium; machine: Machine },
): SurfaceOnGrid {
  const whole = closed(grid);
  if (whole.size === grid.size)
    return {
      source,
      grid: whole,
      values: medium.surfaceOn(machine, source.surface, index),
      nodeOf: (flat) => nodeOfFlat(rock, flat),
    };
  const surface = asFormula(source.surface);
  const evaluate = evaluator(
    [surface],
    grid.axes.map((_, k) => symbols.position(k)),
  );
  function nodeOf(flat: number): number {
    let own = 0;
    for (let k = grid.shape.length - 1, stride = 1; k >= 0; stride *= grid.shape[k--]) {
      own += ((flat % whole.shape[k]) % grid.shape[k]) * stride;
      flat = Math.floor(flat / whole.shape[k]);
    }
    return nodeOfFlat(rock, own);
  }
  const values = new Float64Array(whole.size).map((_, i) => evaluate(nodeAt(whole, i))[0]);
  return { source: { ...source, surface, start: asFormula(source.start) }, grid: whole, values, nodeOf };
}

/** The times at the nodes near a surface. In rough rock the second layer is left to the scheme, but where all is calm. */
export function timesNear(
  { source, grid, values, nodeOf }: SurfaceOnGrid,
  problem: ArrivalProblem,
  rock: Rock,
): [node: number, time: number][] {
  const isClosed = !rock.rulers.some(({ period }) => period);
  const own = isClosed
    ? problem
    : { speed: asFormula(problem.speed), obstacles: problem.obstacles.map(asFormula) };
  const seeds = [...surfaceSeeds(source, values, grid, new Medium(own, grid), false)];
  const { on, beside } = rock.isSmooth ? { on: [], beside: [] } : nodesAtZero(grid, values);
  const touching = new Set([...on, ...beside]);
  return seeds.flatMap(([flat, time]): [number, number][] => {
    const node = nodeOf(flat);
    const serves =
      time < Infinity &&
      rock.slowness[node] < Infinity &&
      (rock.isSmooth || touching.has(flat) || isCalm(rock, node));
    return serves ? [[node, time]] : [];
  });
}
