import { gainOf, gainSlopeOf, isThinWall, rootOfThree } from "./differences.js";
import { UNLABELLED, type Origins } from "./origins.js";
import { foldedAlong, indexAlong, longestSpacing, placeAlong, type Rock } from "./rock.js";

/** A slope above this share of the slowness is not that of a ray along the grid. */
const SHALLOW = 0.4;

/** The slope along one axis, as `own * T - near * T[nearNode] + far * T[farNode] + bySlowness * s - fixed`. */
class Slope {
  nearNode = 0;
  farNode = 0;
  own = 0;
  near = 0;
  far = 0;
  bySlowness = 0;
  /** The time at which it is zero. Infinite if the axis has no upwind node. */
  zero = Infinity;
  /** Its derivative by the gain is `gainRate * (T - T[nearNode]) - gainBase`. */
  gainRate = 0;
  gainBase = 0;
  /** The side that its upwind node is on. */
  side = 0;
  /** Whether it is of second order. */
  isFine = false;
  /** Present where it is taken from nodes further back instead: its value, and its derivative by each node's time. */
  lagged?: {
    readonly value: number;
    readonly terms: readonly (readonly [node: number, derivative: number])[];
  };
}

/** Is told how a node's time changes with another's, and with the slowness at a node. */
export interface Sensitivities {
  byTime(node: number, derivative: number): void;
  bySlowness(node: number, derivative: number): void;
}

/**
 * A node's time from those that are known, on any grid. Times have a cone at a point source, which no difference
 * follows. In smooth rock the differences are therefore taken of time over distance (Fomel, Luo, Zhao 2009). In rough
 * rock that quotient is far from smooth, so they are only corrected by their error for a cone of the node's own slowness.
 */
export class Stencil {
  private readonly slopes = [new Slope(), new Slope(), new Slope()];
  private readonly index = [0, 0, 0];
  /** From the origin to the node. */
  private readonly offset = [0, 0, 0];
  private distance = 0;
  /** The share of the slowness that is left for the upwind axes. */
  private share = 1;
  private readonly tiny: number;

  constructor(
    private readonly rock: Rock,
    private readonly known: Float64Array,
    private readonly labels: Int32Array,
    private readonly origins: Origins,
    private readonly isBesideSurface: (node: number) => boolean,
  ) {
    this.tiny = 1e-6 * longestSpacing(rock);
  }

  /** Places it at a node, and gives the distance from the origin. */
  moveTo(node: number, label: number): number {
    const { rulers } = this.rock;
    let square = 0;
    for (let k = 0; k < rulers.length; k++) {
      this.index[k] = indexAlong(rulers[k], node);
      if (label === UNLABELLED) continue;
      this.offset[k] = rulers[k].places[this.index[k]] - this.origins.all[label].place[k];
      square += this.offset[k] * this.offset[k];
    }
    return (this.distance = Math.sqrt(square));
  }

  /** The time at the node that it has been moved to. */
  solve(node: number, label: number): number {
    const { rock, slopes } = this;
    const own = this.distance > this.tiny ? label : UNLABELLED;
    this.share = 1;
    for (let k = 0; k < rock.rulers.length; k++) this.differ(k, node, own);
    for (let k = 0; rock.isSmooth && k < rock.rulers.length; k++)
      if (!slopes[k].isFine) this.lag(k, node, own);
    const a = slopes[0];
    const b = slopes[1];
    const c = slopes[2];
    if (a.zero === Infinity && b.zero === Infinity && c.zero === Infinity) return Infinity;
    const whole = (this.share * rock.slowness[node]) ** 2;
    const left = Math.sqrt(
      Math.max(
        whole - (a.lagged?.value ?? 0) ** 2 - (b.lagged?.value ?? 0) ** 2 - (c.lagged?.value ?? 0) ** 2,
        whole / 4,
      ),
    );
    return rootOfThree(a.zero, 1 / a.own, b.zero, 1 / b.own, c.zero, 1 / c.own, left);
  }

  /** Tells the derivatives of the time that `solve` has just given, each times `weight`. */
  differentiate(node: number, time: number, weight: number, to: Sensitivities): void {
    const { slopes, known, share } = this;
    const { slowness, rulers } = this.rock;
    let total = 0;
    for (let k = 0; k < rulers.length; k++)
      if (time > slopes[k].zero) total += slopes[k].own ** 2 * (time - slopes[k].zero);
    // Where the slowness is 0, the time is that of the earliest neighbour.
    if (!total) return to.byTime(slopes.reduce((a, b) => (b.zero < a.zero ? b : a)).nearNode, weight);
    let bySlowness = (weight * share * share * slowness[node]) / total;
    for (let k = 0; k < rulers.length; k++) {
      const slope = slopes[k];
      if (slope.lagged)
        for (const [other, derivative] of slope.lagged.terms)
          to.byTime(other, (-weight * slope.lagged.value * derivative) / total);
      if (!(time > slope.zero)) continue;
      const { nearNode, farNode } = slope;
      const pull = (weight * slope.own * (time - slope.zero)) / total;
      bySlowness -= pull * slope.bySlowness;
      if (slope.near) to.byTime(nearNode, pull * slope.near);
      if (slope.far) to.byTime(farNode, -pull * slope.far);
      if (!slope.gainRate) continue;
      const byGain = -pull * (slope.gainRate * (time - known[nearNode]) - slope.gainBase);
      to.bySlowness(nearNode, byGain * gainSlopeOf(slowness[nearNode], slowness[farNode]));
      to.bySlowness(farNode, byGain * gainSlopeOf(slowness[farNode], slowness[nearNode]));
    }
    to.bySlowness(node, bySlowness);
  }

  /** The node some steps along an axis, or one of the margin. */
  private beside(axis: number, node: number, steps: number): number {
    const ruler = this.rock.rulers[axis];
    const index = foldedAlong(ruler, this.index[axis] + steps);
    return index < 0 ? 0 : node + (index - this.index[axis]) * ruler.stride;
  }

  /** The distance from the origin to the point that lies this far further along an axis. */
  private distanceAfter(axis: number, shift: number): number {
    return Math.sqrt(Math.max(this.distance * this.distance + shift * (2 * this.offset[axis] + shift), 0));
  }

  private isOfSameWave(other: number, label: number, axis: number, steps: number): boolean {
    const index = this.index[axis] + steps;
    const isAcross = index < 0 || index >= this.rock.rulers[axis].places.length;
    return this.labels[other] === (isAcross ? this.origins.across(label, axis, Math.sign(steps)) : label);
  }

  private differ(axis: number, node: number, label: number): void {
    const { rock, known } = this;
    const ruler = rock.rulers[axis];
    const slope = this.slopes[axis];
    const before = this.beside(axis, node, -1);
    const after = this.beside(axis, node, 1);
    const side = known[after] < known[before] ? 1 : -1;
    slope.nearNode = side > 0 ? after : before;
    slope.farNode = this.beside(axis, node, 2 * side);
    slope.near = slope.far = slope.bySlowness = slope.gainRate = 0;
    slope.lagged = undefined;
    slope.isFine = false;
    slope.side = side;
    slope.own = 1;
    slope.zero = Infinity;

    const here = ruler.places[this.index[axis]];
    // No node along this axis is nearer the origin, so in even rock none is upwind, though the slope is not zero.
    const inwards = this.offset[axis] > 0 ? -1 : 1;
    const isAbreast =
      !rock.isSmooth &&
      label !== UNLABELLED &&
      (!this.beside(axis, node, inwards) ||
        2 * Math.abs(this.offset[axis]) <= Math.abs(placeAlong(ruler, this.index[axis] + inwards) - here));
    if (isAbreast)
      this.share = Math.sqrt(Math.max(this.share ** 2 - (this.offset[axis] / this.distance) ** 2, 0.01));
    if (known[slope.nearNode] === Infinity) return;
    const first = Math.abs(placeAlong(ruler, this.index[axis] + side) - here);
    const second = slope.farNode
      ? Math.abs(placeAlong(ruler, this.index[axis] + 2 * side) - here) - first
      : first;
    if (rock.isSmooth) this.differInSmooth(axis, label, side, first, second);
    else this.differInRough(axis, node, isAbreast ? UNLABELLED : label, side, first, second);
  }

  /**
   * Where a ray runs along the grid, an axis across it has no two upwind nodes. Its slope is small, but not small enough
   * for third order. So it is extrapolated from two and three nodes back along the ray, where both sides are known.
   */
  private lag(axis: number, node: number, label: number): void {
    const { rock, slopes, known, offset, distance } = this;
    const { all } = this.origins;
    const main = slopes.reduce((best, { zero }, k) => (zero < slopes[best].zero ? k : best), 0);
    const slope = slopes[axis];
    if (main === axis || slopes[main].zero === Infinity) return;
    const shiftOf = (k: number, steps: number): number =>
      placeAlong(rock.rulers[k], this.index[k] + steps) - rock.rulers[k].places[this.index[k]];
    const sides = [-1, 1].map((steps) => {
      const lateral = this.beside(axis, node, steps);
      return lateral ? { step: lateral - node, shift: shiftOf(axis, steps) } : { step: 0, shift: 0 };
    });
    const cosine = label === UNLABELLED ? 0 : offset[axis] / distance;
    const spread = (label === UNLABELLED ? 1 : distance) / (sides[1].shift - sides[0].shift);

    /** The slope's terms in one row, unless a node of it cannot serve. */
    const rowAt = (steps: number): { shift: number; terms: [number, number][] } | undefined => {
      const back = this.beside(main, node, steps * slopes[main].side);
      const along = shiftOf(main, steps * slopes[main].side);
      const terms = sides.map(({ step, shift }, end): [number, number] => {
        const square =
          distance ** 2 + along * (2 * offset[main] + along) + shift * (2 * offset[axis] + shift);
        const length = label === UNLABELLED ? 1 : square > this.tiny ** 2 ? Math.sqrt(square) : 0;
        return [back + step, (cosine / 2 + (end ? spread : -spread)) / length];
      });
      const serves = ([other, weight]: [number, number]): boolean =>
        known[other] <= known[slopes[main].nearNode] &&
        Number.isFinite(weight) &&
        !this.isBesideSurface(other) &&
        all[this.labels[other]]?.source === all[label]?.source;
      return back && terms.every(serves) ? { shift: along, terms } : undefined;
    };
    const second = rowAt(2);
    const third = second && rowAt(3);
    if (!second) {
      const isAbreast = slope.zero === Infinity && 2 * Math.abs(offset[axis]) <= rock.rulers[axis].spacing;
      if (isAbreast) this.share = Math.sqrt(Math.max(this.share ** 2 - cosine ** 2, 0.01));
      return;
    }
    const beyond = third ? second.shift / (third.shift - second.shift) : 0;
    const terms = [
      ...second.terms.map(([other, weight]) => [other, (1 + beyond) * weight] as const),
      ...(third?.terms ?? []).map(([other, weight]) => [other, -beyond * weight] as const),
    ];
    const start = all[label]?.start ?? 0;
    const value = terms.reduce((sum, [other, weight]) => sum + weight * (known[other] - start), 0);
    // Nothing comes in from beyond an end.
    const entersHere = !sides[value > 0 ? 0 : 1].step;
    if (entersHere || Math.abs(value) > SHALLOW * rock.slowness[node]) return;
    slope.lagged = { value, terms };
    slope.zero = Infinity;
  }

  private differInRough(
    axis: number,
    node: number,
    label: number,
    side: number,
    first: number,
    second: number,
  ): void {
    const { known, distance } = this;
    const { slowness } = this.rock;
    const slope = this.slopes[axis];
    const { nearNode, farNode } = slope;
    const stretch = (2 * first) / (first + second);
    const ahead = slowness[this.beside(axis, node, -side)];
    const gain = isThinWall(slowness[node], slowness[nearNode], ahead)
      ? 0
      : stretch * gainOf(slowness[nearNode], slowness[farNode]);
    const rise = Math.max(known[nearNode] - known[farNode], 0) / second;
    slope.own = (1 + gain) / first;
    slope.far = rise && gain / second;
    slope.near = slope.own + slope.far;
    let coneBend = 0;
    const nearDistance = label === UNLABELLED ? Infinity : this.distanceAfter(axis, side * first);
    if (nearDistance < distance) {
      const coneSlope = (distance - nearDistance) / first;
      coneBend =
        coneSlope - Math.max(nearDistance - this.distanceAfter(axis, side * (first + second)), 0) / second;
      slope.bySlowness = (-side * this.offset[axis]) / distance - coneSlope - gain * coneBend;
    }
    slope.zero = known[nearNode] + (gain * rise - slope.bySlowness * slowness[node]) / slope.own;
    slope.gainRate = gain && stretch / first;
    slope.gainBase = stretch * (rise + coneBend * slowness[node]);
  }

  private differInSmooth(axis: number, label: number, side: number, first: number, second: number): void {
    const { known, distance, tiny } = this;
    const slope = this.slopes[axis];
    const { nearNode, farNode } = slope;
    const isSameWave = this.isOfSameWave(nearNode, label, axis, side);
    const nearDistance = this.distanceAfter(axis, side * first);
    const farDistance = this.distanceAfter(axis, side * (first + second));
    const isFactored = isSameWave && label !== UNLABELLED && nearDistance > tiny;
    const hasFar =
      isSameWave &&
      known[farNode] <= known[nearNode] &&
      this.isOfSameWave(farNode, label, axis, 2 * side) &&
      (!isFactored || farDistance > tiny);
    slope.isFine = hasFar;
    const gain = hasFar ? first / (first + second) : 0;
    const start = isFactored ? this.origins.all[label].start : known[nearNode];
    slope.own = (1 + gain) / first;
    slope.far = gain / second;
    slope.near = slope.own + slope.far;
    if (isFactored) {
      slope.own -= (side * this.offset[axis]) / (distance * distance);
      slope.near *= distance / nearDistance;
      slope.far &&= (slope.far * distance) / farDistance;
    }
    slope.zero =
      start +
      (slope.near * (known[nearNode] - start) - (hasFar ? slope.far * (known[farNode] - start) : 0)) /
        slope.own;
  }
}
