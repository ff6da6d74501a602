import type { Rock } from "./rock.js";

/** A point from which a wave sets out, or its image some periods away. */
export interface Origin {
  /** The same for all images. */
  readonly source: number;
  readonly place: readonly number[];
  readonly start: number;
}

/** The label of a node whose time is not measured against a point. */
export const UNLABELLED = -1;

/** The origins of a field of times. A node's label is the index of the one that its wave came from. */
export class Origins {
  private readonly images = new Map<number, number>();

  constructor(
    private readonly rock: Rock,
    readonly all: Origin[] = [],
  ) {}

  add(place: readonly number[], start: number): number {
    return this.all.push({ source: this.all.length, place, start }) - 1;
  }

  /** The label by which a node knows this origin once a step has taken it over the seam of an axis, upwards or not. */
  across(label: number, axis: number, direction: number): number {
    if (label === UNLABELLED) return label;
    const key = 6 * label + 2 * axis + Number(direction > 0);
    const known = this.images.get(key);
    if (known !== undefined) return known;
    const { all } = this;
    const { period, spacing } = this.rock.rulers[axis];
    const own = all[label];
    const place = own.place.with(axis, own.place[axis] - direction * period);
    const twin = all.findIndex(
      (other) =>
        other.source === own.source && other.place.every((x, k) => Math.abs(x - place[k]) < 1e-3 * spacing),
    );
    const image = twin < 0 ? all.push({ ...own, place }) - 1 : twin;
    this.images.set(key, image);
    return image;
  }
}
