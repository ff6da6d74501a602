import { STATE, type Condition, type Sampled, type SemiDiscreteSystem } from "@hjkit/contracts";
import type { ArrayShare, Placement, Split } from "@hjkit/contracts/internal";
import type { Machine, Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import type { IndexBox } from "@hjkit/mesh";
import { extentsOf, forEachRun, wholeBox } from "@hjkit/mesh/internal";
import { blockOf } from "./block-result.js";
import { roughnessOf, worstOf, type Roughness, type Worst } from "./diagnosis.js";
import { firstBreach } from "./faults.js";

/** A copy of the values in a box, from an array that holds a box around it. */
function copyOf(box: IndexBox, values: Reals, held: IndexBox): Reals {
  const copy = new (values.constructor as Float64ArrayConstructor)(sizeOf(extentsOf(box)));
  forEachRun(box, [held, box], (at, to, length) => copy.set(values.subarray(at, at + length), to));
  return copy;
}

/**
 * A system's arrays as the host sees them, whether this process holds all of the grid or a block. What it finds
 * is about the whole grid, and so are its flat indices.
 */
export class Holding {
  private readonly placement: Placement;

  constructor(
    private readonly system: SemiDiscreteSystem,
    private readonly machine: Machine,
    private readonly split?: Split,
  ) {
    const { shape } = system.fields[STATE];
    this.placement = split?.placementOf(STATE) ?? { shape, own: wholeBox(shape), held: wholeBox(shape) };
  }

  gather<T>(value: T): T[] {
    return this.split?.ranks.gather(value) ?? [value];
  }

  /** The flat index in the grid of one among this process's own points. */
  inWhole(index: number): number {
    const { shape, own } = this.placement;
    return extentsOf(own).reduceRight((flat, extent, axis) => {
      const along = index % extent;
      index = (index - along) / extent;
      return flat + (own.from[axis] + along) * sizeOf(shape.slice(axis + 1));
    }, 0);
  }

  /** An array's first value that is not finite, or else its largest. */
  worst(array: string, components = this.system.rates.length): Worst {
    const found = this.gather(worstOf(this.views(array, components), this.placement));
    const size = ({ value }: Worst): number => (Number.isFinite(value) ? Math.abs(value) : Infinity);
    return found.sort((a, b) => size(b) - size(a) || a.component - b.component || a.index - b.index)[0];
  }

  /** The first point at which a condition does not hold. */
  breach(array: string, conditions: readonly Condition[] = []): ReturnType<typeof firstBreach> {
    if (!conditions.length) return undefined;
    const { own, held } = this.placement;
    const found = firstBreach(
      conditions,
      this.views(array).map((values) => copyOf(own, values, held)),
    );
    return this.gather(found ? [{ ...found, index: this.inWhole(found.index) }] : [])
      .flat()
      .sort((a, b) => a.index - b.index)[0];
  }

  /** That of an array's first component, on a grid. */
  roughness(array: string): Roughness {
    const values = this.machine.view(array);
    this.split?.surround(values);
    return this.gather(roughnessOf(values, this.placement)).reduce((a, b) => ({
      ...(b.peak > a.peak ? b : a),
      first: a.first + b.first,
      second: a.second + b.second,
      zigzag: a.zigzag + b.zigzag,
    }));
  }

  /** The result that the state in this array stands for. */
  sample(array: string): Sampled {
    const { system, machine, split } = this;
    const { own, held } = this.placement;
    const margin = Number(system.splitting === "neighbours");
    const box = {
      from: own.from.map((index, axis) => Math.max(index - margin, held.from[axis])),
      to: own.to.map((index, axis) => Math.min(index + margin, held.to[axis])),
    };
    function copy(name: string, component = 0): Reals {
      const values = machine.view(name, component);
      if (!split) return values.slice();
      if (margin) split.surround(values);
      return copyOf(box, values, held);
    }
    const components = system.rates.map((_, component) => copy(array, component));
    const sampled = system.sample(components, copy, extentsOf(box));
    return split ? blockOf(sampled, own, (values) => (margin ? copyOf(own, values, box) : values)) : sampled;
  }

  /** An array's components for a saved state. They are the machine's own. */
  saved(array: string, components = this.system.rates.length): (Reals | ArrayShare)[] {
    const { split } = this;
    return this.views(array, components).map((values) =>
      split ? { ...split.placementOf(array), values } : values,
    );
  }

  /** The same for a field of a result. */
  savedField(values: Reals): Reals | ArrayShare {
    const { shape, own } = this.placement;
    return this.split ? { shape, own, held: own, values } : values;
  }

  private views(array: string, components = this.system.rates.length): Reals[] {
    return Array.from({ length: components }, (_, component) => this.machine.view(array, component));
  }
}
