import { grid as makeGrid, InputError, nodeAt, type Grid, type Machine, type Plan } from "@hjkit/method";
import { FirstOrder, type Setting } from "./first-order.js";
import { nodesAround, seedReach, type Seeds } from "./seeds.js";
import { widened } from "./surfaces.js";
import type { Loop } from "./sweeps.js";

/** The first-order errors in h and h^2 cancel in this sum over three grids (Huang, Shu, Zhang 2008). */
const LEVELS = [
  { refinement: 1, weight: 1 / 3 },
  { refinement: 2, weight: -2 },
  { refinement: 4, weight: 8 / 3 },
];

/** Finds the times near the sources from first-order solutions on three grids, which cover only that part. */
export class Richardson {
  private readonly levels: readonly FirstOrder[];
  /** The nodes in a box around each point. */
  private readonly boxes: ReadonlySet<number>;

  constructor(
    private readonly setting: Setting,
    private readonly grid: Grid,
  ) {
    const { speed, sources, obstacles } = setting.problem;
    const surfaces = sources.flatMap((source) => ("surface" in source ? [source.surface, source.start] : []));
    if ([speed, ...obstacles, ...surfaces].some(({ op }) => op === "values"))
      throw new InputError("Richardson extrapolation refines the grid, so it needs formulas and not arrays", {
        path: ["scheme"],
      });
    const centres = sources.flatMap((source) => ("point" in source ? nodesAround(grid, source.point) : []));
    this.boxes = widened(grid, centres, seedReach(grid));
    const places = [...this.boxes].map((index) => nodeAt(grid, index));
    const part = grid.axes.map((axis, k) => {
      if (surfaces.length) return axis;
      const [lower, upper] = [Math.min, Math.max].map((end) =>
        places.reduce((x, at) => end(x, at[k]), places[0][k]),
      );
      return { name: axis.name, lower, upper, cells: Math.round((upper - lower) / axis.spacing) };
    });
    this.levels = LEVELS.map(({ refinement }) => {
      const fine = makeGrid(part.map((axis) => ({ ...axis, cells: refinement * axis.cells })));
      return new FirstOrder(setting, fine, 1, `${refinement} times finer: `);
    });
  }

  plans(): Plan[] {
    return this.levels.map((level) => level.plan());
  }

  /** Gives better times for these seeds and for the boxes. It yields after each sweep. */
  *improve(machine: Machine, seeds: Seeds, origin: number): Generator<Loop, Seeds> {
    const { grid, levels } = this;
    const { points } = this.setting.factor;
    for (const level of levels) {
      level.prepare(machine, (source) => !("point" in source && points.includes(source.point)));
      yield* level.converge(machine, origin, 0);
    }
    const better: Seeds = new Map();
    for (const index of new Set([...seeds.keys(), ...this.boxes])) {
      const node = nodeAt(grid, index);
      const terms = levels.map((level, i) => {
        const [own] = nodesAround(level.grid, node);
        const onSource = level.seeds.get(own) === seeds.get(index);
        return LEVELS[i].weight * ((onSource && seeds.get(index)) || level.timeAt(machine, own));
      });
      const time = terms.reduce((a, b) => a + b);
      if (Number.isFinite(time)) better.set(index, time);
    }
    return better;
  }
}
