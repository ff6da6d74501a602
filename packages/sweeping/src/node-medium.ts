import {
  describePoint,
  operationCount,
  div,
  formula,
  InputError,
  le,
  min,
  nodeAt,
  reuseOf,
  sizeOf,
  storesOf,
} from "@hjkit/method";
import type {
  AnisotropicProblem,
  Discretisation,
  Sampled,
  EikonalProblem,
  Given,
  Grid,
  Kernel,
  Machine,
  Plan,
  Reals,
} from "@hjkit/method";
import { Lattice } from "./lattice.js";
import { rockOf, type Rock } from "./marching/rock.js";
import { slownessOf } from "./medium.js";
import { Passes, type Outcome } from "./passes.js";

export type ArrivalProblem = EikonalProblem | AnisotropicProblem;

/** The warnings for obstacles that cover so many nodes each. */
export const warningsOnObstacles = (covered: readonly number[]): string[] =>
  covered.flatMap((count, i) =>
    count
      ? []
      : `${covered.length > 1 ? `obstacles[${i}]` : "the obstacle"} covers no node, so it stops nothing; thicken it, or refine the grid`,
  );

/** The kernels that evaluate a problem's medium and its sources' surfaces at the nodes. */
export class NodeMedium {
  readonly plan: Plan;

  constructor(
    private readonly problem: ArrivalProblem,
    readonly grid: Grid,
  ) {
    const { speed, obstacles, sources } = problem;
    const lattice = new Lattice(grid, 0, reuseOf(problem));
    const slowness = speed.op === "values" ? div(1, lattice.place(speed)) : lattice.place(slownessOf(speed));
    const walls = obstacles.map((obstacle) => lattice.place(obstacle));
    const level = min(...walls);
    const cost = formula("if(level <= 0 or abs(slowness) == inf, inf, if(slowness >= 0, slowness, -1))", {
      level,
      slowness,
      inf: Infinity,
    });
    const names = walls.length ? ["slowness", "level"] : ["slowness"];
    const kernels: Record<string, Kernel> = {
      medium: lattice.kernel(names, {
        stores: [...storesOf("slowness", [cost]), ...storesOf("level", walls.length ? [level] : [])],
        reductions: [
          { op: "min", value: cost },
          ...walls.map((wall) => ({ op: "sum" as const, value: le(wall, 0) })),
        ],
      }),
    };
    sources.forEach((source, i) => {
      if ("surface" in source && source.surface.op !== "values")
        kernels[`surface ${i}`] = lattice.kernel(["slowness"], {
          stores: storesOf("slowness", [lattice.place(source.surface)]),
        });
    });
    this.plan = {
      kernels,
      arrays: Object.fromEntries(names.map((name) => [name, { size: sizeOf(grid.shape) }])),
    };
  }

  /** @throws InputError for a speed that is negative or no number. */
  rockOn(machine: Machine, warnings: string[]): Rock {
    const { grid, problem } = this;
    const [least, ...covered] = machine.bind("medium")();
    const slowness = machine.view("slowness");
    if (least < 0) {
      const place = describePoint(grid.axes, nodeAt(grid, slowness.indexOf(-1)));
      throw new InputError(`this is negative or not a number at ${place}; a speed of 0 makes an obstacle`, {
        path: [problem.key ?? "speed"],
      });
    }
    warnings.push(...warningsOnObstacles(covered));
    return rockOf(grid, slowness, covered.length ? machine.view("level") : undefined);
  }

  /** The function of the source with this index. The values hold until the next call. */
  surfaceOn(machine: Machine, surface: Given, index: number): ArrayLike<number> | Reals {
    if (surface.op === "values") return surface.values;
    machine.bind(`surface ${index}`)();
    return machine.view("slowness");
  }
}

/** A run whose kernels evaluate the medium, and whose `work` then takes one node after another. */
export function passesOn<Own extends Outcome>(
  medium: NodeMedium,
  work: (machine: Machine, rock: Rock) => Generator<number, Own>,
  sample: (rock: Rock, outcome: Own) => Sampled,
): Discretisation {
  const { plan, grid } = medium;
  function start(machine: Machine): Passes<Own> {
    const warnings: string[] = [];
    let rock: Rock | undefined;
    function* whole(): Generator<number, Own> {
      return yield* work(machine, (rock = medium.rockOn(machine, warnings)));
    }
    return new Passes(whole(), (outcome) => sample((rock ??= medium.rockOn(machine, [])), outcome), warnings);
  }
  return {
    plan,
    points: grid.size,
    operations: grid.size * operationCount((plan.kernels.medium.stores ?? []).map(({ value }) => value)),
    sequential: true,
    start,
  };
}
