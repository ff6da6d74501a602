import { leavesOf, load, regionOf, rootsOf, sizeOf, type Kernel, type Load } from "../../kernel.js";
import { ALIGNMENT } from "../../padding.js";
import { minus, plus, times, type Block, type For, type Int } from "../program.js";
import { loadsOf, Stencil, type RowPlace } from "./stencil.js";
import { POINT, type Value } from "./values.js";
import type { Writer } from "./writer.js";

// With many axes, rows are short: their last vector is half empty, and finding their neighbours costs as much as
// the arithmetic. The loop then takes the two innermost axes as one. What it cannot read from a field as one run,
// such as a neighbour within the plane, is first laid out as one in scratch memory.

const FEWEST_AXES = 4;
/** Finding a row's neighbours takes about as long as this many of its points. */
const ROW_COST = 6;
/** So does laying a plane out, for this share of its points. */
const PLANE_COST = 0.25;
const MOST_POINTS = 4096;

const endsAlike = (a: readonly number[], b: readonly number[]): boolean =>
  a.at(-1) === b.at(-1) && a.at(-2) === b.at(-2);

/** The kernel with its two innermost axes as one, if it is better run so. */
export function inPlanes(kernel: Kernel, lanes: number): Kernel | undefined {
  const { shape, fields, stores = [] } = kernel;
  if (shape.length < FEWEST_AXES || kernel.sweep || kernel.indices) return undefined;
  const { from, to } = regionOf(kernel);
  const length = shape[shape.length - 1];
  const points = sizeOf(shape.slice(-2));
  const isWhole = endsAlike(from, [0, 0]) && endsAlike(to, shape);
  const pays =
    Math.ceil(length / lanes) * lanes + ROW_COST > (1 + PLANE_COST) * length && points <= MOST_POINTS;
  if (!isWhole || !pays || !stores.every(({ field }) => endsAlike(fields[field].shape, shape)))
    return undefined;
  const merged = (list: readonly number[], last: number): number[] => [...list.slice(0, -2), last];
  return {
    ...kernel,
    shape: merged(shape, points),
    region: { from: merged(from, 0), to: merged(to, points) },
  };
}

/** The copy from which all loads are read that differ only in their row of the plane. */
interface Copy {
  readonly load: Load;
  lowest: number;
  highest: number;
  /** Where its row 0 is. */
  address?: Int;
}

/** Reads a kernel's loads in a loop over a whole plane. */
export class Planes {
  private readonly copies = new Map<string, Copy>();
  private readonly direct: Stencil;
  /** The axis along which a plane's rows are counted. */
  private readonly axis: number;
  private readonly length: number;

  constructor(
    private readonly writer: Writer,
    private readonly place: RowPlace,
  ) {
    const { kernel } = writer;
    this.axis = place.outer.length;
    this.length = kernel.shape[this.axis + 1];
    const loads = loadsOf(rootsOf(kernel));
    this.direct = new Stencil(
      writer,
      place,
      loads.filter((each) => this.isOneRun(each)),
    );
    for (const each of loads.filter((other) => !this.isOneRun(other))) {
      const step = each.offset[this.axis] ?? 0;
      const copy = this.copies.get(this.keyOf(each)) ?? {
        load: this.inRow0(each),
        lowest: step,
        highest: step,
      };
      [copy.lowest, copy.highest] = [Math.min(copy.lowest, step), Math.max(copy.highest, step)];
      this.copies.set(this.keyOf(each), copy);
    }
    const loops = new Map<string, Copy[]>();
    for (const copy of this.copies.values()) {
      const key = `${copy.lowest} ${copy.highest} ${this.isInEveryPlane(copy.load)}`;
      loops.set(key, [...(loops.get(key) ?? []), copy]);
    }
    for (const copies of loops.values()) this.layOut(copies);
  }

  read(wanted: Load, point: Block, at: Int): Value {
    if (this.isOneRun(wanted)) return this.direct.read(wanted, point, at);
    const base = this.copies.get(this.keyOf(wanted))?.address as Int;
    const offset = (wanted.offset[this.axis] ?? 0) * this.length;
    return { name: this.writer.load(point, { base, index: at, offset }, false), depth: POINT };
  }

  /** Whether the plane that a load reads, and all that its ghosts are made from, is one run or one value. */
  private isOneRun({ field, offset }: Load): boolean {
    const { fields, shape } = this.writer.kernel;
    const isFlat = (name: string): boolean =>
      endsAlike(fields[name].shape, shape) || endsAlike(fields[name].shape, [1, 1]);
    const rules = offset.flatMap((step, axis) => {
      const ghosts = fields[field].ghosts?.[axis];
      return step && typeof ghosts === "object" ? [...ghosts.lower, ...ghosts.upper] : [];
    });
    return (
      offset.length <= this.axis &&
      isFlat(field) &&
      leavesOf(rules).every((leaf) =>
        leaf.kind === "load"
          ? isFlat(leaf.field)
          : leaf.kind !== "distance" || (leaf.across ?? 0) < this.axis,
      )
    );
  }

  private isInEveryPlane({ field }: Load): boolean {
    const { shape, ghosts } = this.writer.kernel.fields[field];
    return !ghosts && sizeOf(shape.slice(0, this.axis)) === 1;
  }

  private inRow0(given: Load): Load {
    const offset = this.writer.kernel.shape.map((_, axis) =>
      axis === this.axis ? 0 : (given.offset[axis] ?? 0),
    );
    return { ...given, offset };
  }

  private keyOf(given: Load): string {
    return load(given.field, this.inRow0(given).offset, given.component).name;
  }

  /** Copies row by row. A row's last vector runs over into the next row, which is written after it. */
  private layOut(copies: readonly Copy[]): void {
    const { writer, length } = this;
    const [{ lowest, highest, load: first }] = copies;
    const once = this.isInEveryPlane(first);
    const below = writer.kernel.shape[this.axis] + highest;
    const index = writer.newInt();
    const at = writer.newInt();
    const row: Block = [];
    const point: Block = [];
    const keep = { row: minus(index, lowest), count: below - lowest };
    const span = { from: 0, below: length, longest: length, keep };
    const loads = copies.map((copy) => copy.load);
    const stencil = new Stencil(writer, { row, outer: [...this.place.outer, index], span }, loads, [
      lowest,
      highest,
    ]);
    const values = loads.map((each) => stencil.read(each, point, at).name);
    copies.forEach((copy, i) => {
      copy.address = plus(writer.scratch((below - lowest) * length + ALIGNMENT), -lowest * length);
      point.push({
        kind: "store",
        at: { base: plus(copy.address, times(index, length)), index: at },
        value: values[i],
      });
    });
    const points: For = {
      kind: "for",
      counter: at,
      from: 0,
      below: length,
      step: writer.target.lanes,
      body: point,
    };
    // A vector that is loaded across ghosts just written has to wait for them. So all rows get their ghosts first.
    const addresses = row.filter(({ kind }) => kind === "int");
    const bodies = loads.every((each) => stencil.isCopied(each))
      ? [row, [...addresses, points]]
      : [[...row, points]];
    for (const body of bodies)
      (once ? writer.prologue : this.place.row).push({
        kind: "for",
        counter: index,
        from: lowest,
        below,
        step: 1,
        body,
      });
  }
}
