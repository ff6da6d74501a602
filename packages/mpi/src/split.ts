import type { Ranks } from "@hjkit/contracts";
import type { Placement, Split } from "@hjkit/contracts/internal";
import type { Call, Machine, Plan, Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf, wholeBox } from "@hjkit/mesh/internal";
import { hull } from "./boxes.js";
import { chooseBlocks, Partition } from "./partition.js";
import { scheduleOf, type Schedule } from "./schedule.js";
import { arrayShapes, periodicAxes } from "./splittable.js";
import { Totals } from "./totals.js";
import { messagesFor, transfersOf, type Transfer } from "./transfers.js";
import { Window } from "./window.js";
import type { World } from "./world.js";

const pieceName = (kernel: string, piece: number | "early"): string => `${kernel}, piece ${piece}`;

/** A plan on one rank: each kernel as the pieces of its block, with the messages that go between them. */
export class SplitPlan implements Split {
  readonly plan: Plan;
  readonly blocks: readonly number[];
  private readonly partition: Partition;
  private readonly shapes: ReadonlyMap<string, readonly number[]>;
  private readonly schedules = new Map<string, Schedule>();
  private readonly window: Window;
  private surroundings?: readonly Transfer[];

  constructor(
    readonly ranks: Ranks,
    private readonly world: World,
    private readonly whole: Plan,
    grid: readonly number[],
  ) {
    const periodic = periodicAxes(whole, grid);
    this.shapes = arrayShapes(whole, grid);
    this.blocks = chooseBlocks(grid, periodic, world.size);
    this.partition = new Partition(grid, periodic, this.blocks);

    const touched = [this.withLayer(world.rank)];
    for (const shape of this.shapes.values()) touched.push(this.partition.own(world.rank, shape));
    for (const [name, kernel] of Object.entries(whole.kernels)) {
      const schedule = scheduleOf(kernel, this.partition, world.rank);
      this.schedules.set(name, schedule);
      touched.push(...schedule.touched);
    }
    this.window = new Window(this.partition, touched.reduce(hull));
    const arrays = Object.entries(whole.arrays).map(([name, array]) => [
      name,
      { ...array, size: sizeOf(extentsOf(this.placementOf(name).held)) },
    ]);
    const scheduled = (name: string): Schedule => this.schedules.get(name) as Schedule;
    this.plan = {
      ...whole,
      arrays: Object.fromEntries(arrays),
      block: {
        restrict: (kernel, name) => this.window.restrict(kernel, scheduled(name).region),
        piecesOf: (name) => {
          const { early, late } = scheduled(name);
          const pieces = [...(early ? [["early", early] as const] : []), ...late.entries()];
          const { shape } = whole.kernels[name];
          return Object.fromEntries(
            pieces.map(([piece, box]) => [pieceName(name, piece), this.window.regionOf(shape, box)]),
          );
        },
      },
    };
  }

  placementOf(array: string): Placement {
    const shape = this.shapes.get(array) ?? this.partition.shape;
    return { shape, own: this.partition.own(this.world.rank, shape), held: this.window.held(shape) };
  }

  surround(view: Reals): void {
    const { world, partition } = this;
    this.surroundings ??= transfersOf(partition, partition.shape, world.rank, (rank) => [
      this.withLayer(rank),
    ]);
    world.exchange(messagesFor(world, this.surroundings, view, this.window.held(partition.shape)));
  }

  join(machine: Machine): Machine {
    return {
      view: (array, component) => machine.view(array, component),
      bind: (kernel, arrays) => this.bind(machine, kernel, arrays),
      close: () => machine.close(),
    };
  }

  /** A rank's block of the grid, and the points next to it across each cut. */
  private withLayer(rank: number): IndexBox {
    const { shape, periodic, blocks } = this.partition;
    const own = this.partition.own(rank);
    const whole = wholeBox(shape);
    const [from, to] = (["from", "to"] as const).map((end) =>
      own[end].map((index, k) => {
        const isCut = index !== whole[end][k] || (periodic[k] && blocks[k] > 1);
        return index + (isCut ? (end === "to" ? 1 : -1) : 0);
      }),
    );
    return { from, to };
  }

  private bind(machine: Machine, name: string, arrays: Readonly<Record<string, string>> = {}): Call {
    const { world } = this;
    const schedule = this.schedules.get(name);
    if (!schedule) throw new RangeError(`there is no kernel "${name}"`);
    const { fields, reductions = [] } = this.whole.kernels[name];
    const messages = [...schedule.transfers].flatMap(([field, transfers]) => {
      const { shape, components = 1 } = fields[field];
      return Array.from({ length: components }, (_, component) =>
        messagesFor(
          world,
          transfers,
          machine.view(arrays[field] ?? field, component),
          this.window.held(shape),
        ),
      ).flat();
    });
    const early = schedule.early && machine.bind(pieceName(name, "early"), arrays);
    const late = schedule.late.map((_, piece) => machine.bind(pieceName(name, piece), arrays));
    const totals = new Totals(world, reductions);
    return (parameters) => {
      world.exchange(messages, early && (() => totals.add(early(parameters))));
      for (const piece of late) totals.add(piece(parameters));
      return totals.finish();
    };
  }
}
