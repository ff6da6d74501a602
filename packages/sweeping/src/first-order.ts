import {
  abs,
  describePoint,
  div,
  formula,
  InputError,
  le,
  load,
  min,
  nodeAt,
  reuseOf,
  variable,
  type EikonalProblem,
  type Grid,
  type Kernel,
  type Machine,
  type Plan,
  type Precision,
  type Reduction,
  type Source,
} from "@hjkit/method";
import { FACTORED, ifFactored, type Factor } from "./factor.js";
import { along, directionsIn, Lattice } from "./lattice.js";
import { rockOf, type Rock } from "./marching/rock.js";
import { functionOf, slownessOf, type Medium } from "./medium.js";
import { warningsOnObstacles } from "./node-medium.js";
import { cornerSeeds, pointSeeds, surfaceSeeds, type Seeds } from "./seeds.js";
import type { Loop } from "./sweeps.js";
import { firstOrderUpdate, type Stencil } from "./updates.js";

/** What the grids of one run share. */
export interface Setting {
  readonly problem: EikonalProblem;
  readonly medium: Medium;
  readonly factor: Factor;
  readonly precision: Precision;
  /** Whether the present run solves for the factor's tau, and not for the times themselves. */
  isFactored: boolean;
  /** Whether its medium has sharp contrasts. */
  isRough: boolean;
}

const ROUNDING = { f64: 1e-13, f32: 1e-6 };

/** The first-order solution on one grid: its kernels, and the means to run them. */
export class FirstOrder {
  readonly lattice: Lattice;
  /** The seeds' times, once `prepare` has run. */
  readonly seeds: Seeds = new Map();
  /** What the times are counted from. */
  origin = 0;
  meanSlowness = 0;
  readonly warnings: string[] = [];
  readonly arrays: readonly string[];
  readonly stencils: readonly Stencil[];
  private readonly distance: (point: readonly number[]) => number;

  /** `name` sets its kernels and arrays apart from those of other grids. */
  constructor(
    private readonly setting: Setting,
    readonly grid: Grid,
    margin: number,
    private readonly name = "",
  ) {
    const { factor } = setting;
    this.lattice = new Lattice(grid, margin, reuseOf(setting.problem));
    const { at } = functionOf(factor.distance, grid);
    this.distance = (point) => (this.isFactored ? at(point) : 1);
    const rates = factor.points.length ? grid.axes.map((_, axis) => `rate ${axis}`) : [];
    this.arrays = ["tau", "cost", "spare", ...rates];
    this.stencils = grid.axes.map(({ spacing }, axis) => ({
      value: (steps) => along("tau", axis, steps),
      spacing,
      rate: rates.length ? load(rates[axis]) : factor.rates[axis],
    }));
  }

  get isFactored(): boolean {
    return this.setting.isFactored;
  }

  /** The medium at the nodes. This overwrites the cost. */
  rockOn(machine: Machine): Rock {
    this.bind(machine, "medium")([0]);
    return rockOf(this.grid, this.lattice.trimmed(machine.view(`${this.name}cost`)));
  }

  plan(): Plan {
    const { lattice, arrays, name } = this;
    const tau = load("tau");
    const lowered = firstOrderUpdate(this.stencils, load("cost"));
    const tolerance = variable("tolerance");
    const unsettled = formula("tau - lowered > tolerance * abs(lowered)", { tau, lowered, tolerance });
    const kernels: Record<string, Kernel> = {};
    directionsIn(this.stencils.length).forEach((sweep, i) => {
      kernels[`${name}sweep ${i}`] = lattice.kernel(arrays, {
        sweep,
        parameters: [tolerance],
        stores: [{ field: "tau", value: lowered }],
        reductions: [{ op: "max", value: unsettled }],
      });
    });
    kernels[`${name}medium`] = this.mediumKernel();
    this.setting.problem.sources.forEach((source, i) => {
      if (!("surface" in source) || source.surface.op === "values") return;
      const stores = [{ field: "spare", value: lattice.place(source.surface) }];
      kernels[`${name}surface ${i}`] = lattice.kernel(arrays, { stores });
    });
    return {
      kernels,
      arrays: Object.fromEntries(arrays.map((array) => [name + array, { size: lattice.size }])),
    };
  }

  /** Fills in the medium and finds the seeds. `isBare` says which sources seed only the nodes that they lie on. */
  prepare(machine: Machine, isBare: (source: Source) => boolean): void {
    const { grid, lattice, setting } = this;
    const { sources } = setting.problem;
    this.seeds.clear();
    this.warnings.length = 0;
    const cost = machine.view(`${this.name}cost`);
    const [faults, open, slowness, ...covered] = this.bind(machine, "medium")([Number(this.isFactored)]);
    if (faults) {
      const place = describePoint(grid.axes, nodeAt(grid, lattice.trimmed(cost).indexOf(-1)));
      throw new InputError(`this is negative or not a number at ${place}; a speed of 0 makes an obstacle`, {
        path: ["speed"],
      });
    }
    this.meanSlowness = slowness / open;
    this.warnings.push(...warningsOnObstacles(covered));
    sources.forEach((source, i) => {
      const bare = isBare(source);
      const own =
        "point" in source
          ? (setting.isRough ? cornerSeeds : pointSeeds)(source, grid, setting.medium, bare)
          : surfaceSeeds(source, this.surfaceValues(machine, source, i), grid, setting.medium, bare);
      const usable = [...own].filter(
        ([index, time]) => time < Infinity && cost[lattice.padded(index)] !== Infinity,
      );
      if (!usable.length)
        throw new InputError("obstacles, or a speed of 0, cut this source off from every node", {
          path: source.path,
        });
      for (const [index, time] of usable)
        this.seeds.set(index, Math.min(time, this.seeds.get(index) ?? Infinity));
    });
  }

  /**
   * Sweeps until one sweep lowers no value by the share `tolerance`, and yields after each. The scheme is monotone,
   * so what is left is at most that share for each node on a path. Seeds are upper bounds: a wave may overtake them.
   */
  *converge(machine: Machine, origin: number, tolerance: number): Generator<Loop> {
    this.origin = origin;
    const tau = machine.view(`${this.name}tau`).fill(Infinity);
    for (const [index, time] of this.seeds) tau[this.lattice.padded(index)] = this.tauOf(index, time);
    const sweeps = directionsIn(this.stencils.length).map((_, i) => this.bind(machine, `sweep ${i}`));
    const loop = { name: `${this.name}first order`, turn: 0, unsettled: 1 };
    while (loop.unsettled) {
      [loop.unsettled] = sweeps[loop.turn++ % sweeps.length]([
        Math.max(tolerance, ROUNDING[this.setting.precision]),
      ]);
      yield loop;
    }
  }

  timeAt(machine: Machine, index: number): number {
    const tau = machine.view(`${this.name}tau`)[this.lattice.padded(index)];
    return this.origin + tau * this.distance(nodeAt(this.grid, index));
  }

  tauOf(index: number, time: number): number {
    const node = nodeAt(this.grid, index);
    const distance = this.distance(node);
    const atSource = this.isFactored && distance < 1e-6 * this.grid.axes[0].spacing;
    return atSource ? this.setting.medium.slowness(node) : (time - this.origin) / distance;
  }

  private bind(machine: Machine, kernel: string): ReturnType<Machine["bind"]> {
    const arrays = Object.fromEntries(this.arrays.map((array) => [array, this.name + array]));
    return machine.bind(this.name + kernel, arrays);
  }

  private surfaceValues(
    machine: Machine,
    { surface }: Extract<Source, { surface: unknown }>,
    i: number,
  ): ArrayLike<number> {
    if (surface.op === "values") return surface.values;
    this.bind(machine, `surface ${i}`)();
    return this.lattice.trimmed(machine.view(`${this.name}spare`));
  }

  /** Stores the cost, -1 where the speed is faulty, and NaN at a factored source, which no update then changes. */
  private mediumKernel(): Kernel {
    const { lattice, arrays } = this;
    const { problem, factor } = this.setting;
    const given = problem.speed;
    const slowness = given.op === "values" ? div(1, lattice.place(given)) : lattice.place(slownessOf(given));
    const walls = problem.obstacles.map((obstacle) => lattice.place(obstacle));
    const names = {
      slowness,
      wall: min(...walls),
      distance: ifFactored(lattice.place(factor.distance), 1),
      inf: Infinity,
    };
    const blocked = formula("wall <= 0 or abs(slowness) == inf", names);
    const faulty = formula("if(blocked, 0, if(slowness >= 0, 0, 1))", { blocked, slowness });
    const near = factor.points.length ? ifFactored(1e-6 * this.grid.axes[0].spacing, 0) : 0;
    const cost = formula("if(blocked, inf, if(faulty, -1, if(distance < near, nan, slowness / distance)))", {
      ...names,
      blocked,
      faulty,
      near,
      nan: NaN,
    });
    const open = formula("not blocked", { blocked });
    const totals = [faulty, open, formula("if(open, size, 0)", { open, size: abs(slowness) })];
    const rates = arrays
      .slice(3)
      .map((field, axis) => ({ field, value: ifFactored(lattice.place(factor.rates[axis]), 0) }));
    const reductions = [...totals, ...walls.map((wall) => le(wall, 0))].map((value): Reduction => ({
      op: "sum",
      value,
    }));
    return lattice.kernel(arrays, {
      parameters: [FACTORED],
      stores: [{ field: "cost", value: cost }, ...rates],
      reductions,
    });
  }
}
