import { isMuchSlower } from "./differences.js";
import { Origins, UNLABELLED } from "./origins.js";
import { PlainUpdate } from "./plain.js";
import { seedsAround, timeAlong, type Seed } from "./point-seeds.js";
import { probeAt } from "./probe.js";
import { Buckets, Heap } from "./queue.js";
import { foldedAlong, indexAlong, longestSpacing, type Rock } from "./rock.js";
import { Stencil } from "./stencil.js";

/** How many buckets the time across the fastest cell has. Nodes within one differ too little to matter to each other. */
const BUCKETS_A_CELL = 64;
/** In cells: how far from a point its cone is allowed for in rough rock. */
const CONE = 16;
/** In the time across a cell: how much earlier than a held seed another wave has to be to overtake it. A difference across a surface can be a third early. */
const SLACK = 0.4;
/** The bound from the top speed costs a distance for each source. */
const MOST_BOUNDING = 8;

/** Only a node this near the top speed can be the first to outrun it. */
const MAY_OUTRUN = 1.6;

// What a node is, as bits.
const LABELLED = 1;
const GIVEN = 2;
const SETTLED = 4;

/** Marching goes on a little beyond a limit on time, so that the points just within it have all their nodes. */
export const marginOf = (rock: Rock, limit: number): number =>
  1.1 * limit + 4 * longestSpacing(rock) * rock.slowness[rock.fastest];

/** A node whose time is given. Unless it is held, any earlier wave replaces that. */
interface Given {
  readonly time: number;
  readonly isHeld: boolean;
  readonly legs: Seed["legs"];
}

/** Fast marching (Tsitsiklis 1995, Sethian 1996): nodes are settled in the order of their times, each from earlier ones. */
export class Front {
  /** Infinite until a node is settled. */
  readonly known: Float64Array;
  readonly labels: Int32Array;
  /** The nodes that are settled, in order. */
  readonly order: Int32Array;
  count = 0;
  origins: Origins;
  stencil: Stencil;
  /** The nodes that still have the time that they were given. */
  readonly given = new Map<number, Given>();
  /** The nodes that were raised to distance over top speed, each with that distance. */
  readonly bounded = new Map<number, number>();

  /** For each node, its best time so far and its slowness. The time is NaN at a node that no wave enters. */
  private readonly pairs: Float64Array;
  private readonly kinds: Uint8Array;
  private readonly plain: PlainUpdate;
  /** To each neighbour. */
  private readonly strides: Int32Array;
  private readonly heap = new Heap();
  private readonly buckets: Buckets;
  private readonly coneRadius: number;
  private boundedBelow = 0;
  private hasSurface = false;

  /** Times have a kink at a surface, so no wide stencil may reach the nodes beside one. */
  readonly isBesideSurface = (node: number): boolean => (this.kinds[node] & (GIVEN | LABELLED)) === GIVEN;

  constructor(readonly rock: Rock) {
    const { slowness, rulers, fastest } = rock;
    this.known = new Float64Array(slowness.length);
    this.pairs = new Float64Array(2 * slowness.length);
    this.labels = new Int32Array(slowness.length);
    this.kinds = new Uint8Array(slowness.length);
    this.plain = new PlainUpdate(rock, this.pairs);
    this.strides = Int32Array.from(rulers.flatMap(({ stride }) => [-stride, stride]));
    this.order = new Int32Array(slowness.length);
    const shortest = Math.min(
      ...rulers.map(({ places }) =>
        places.reduce((least, x, i) => (i ? Math.min(least, x - places[i - 1]) : least), Infinity),
      ),
    );
    this.buckets = new Buckets((shortest * slowness[fastest]) / BUCKETS_A_CELL);
    this.coneRadius = rock.isSmooth ? Infinity : CONE * longestSpacing(rock);
    this.origins = new Origins(rock);
    this.stencil = new Stencil(rock, this.known, this.labels, this.origins, this.isBesideSurface);
    this.clear();
  }

  /** Forgets all sources and times. */
  clear(): void {
    const { rock, pairs } = this;
    const { slowness } = rock;
    for (let node = 0; node < slowness.length; node++) {
      pairs[2 * node] = slowness[node] < Infinity ? Infinity : NaN;
      pairs[2 * node + 1] = slowness[node];
    }
    this.known.fill(Infinity);
    this.labels.fill(UNLABELLED);
    this.kinds.fill(0);
    this.given.clear();
    this.bounded.clear();
    this.buckets.clear();
    this.heap.size = this.count = 0;
    this.hasSurface = false;
    this.origins = new Origins(rock);
    this.stencil = new Stencil(rock, this.known, this.labels, this.origins, this.isBesideSurface);
  }

  /** Starts a wave at a point, no earlier than 0. Says whether any node is within its reach. */
  addPoint(source: readonly number[], start: number): boolean {
    const { rock, origins } = this;
    const seeds = seedsAround(rock, source);
    const own = origins.add(probeAt(rock, source, 2).point, start);
    for (const { node, place, legs } of seeds) {
      const label = rock.rulers.reduce((image, ruler, k) => {
        const turns = Math.round((place[k] - ruler.places[indexAlong(ruler, node)]) / (ruler.period || 1));
        return turns ? origins.across(image, k, Math.sign(turns)) : image;
      }, own);
      this.give(node, label, { time: start + timeAlong(rock, { legs }), isHeld: rock.isSmooth, legs });
    }
    return seeds.length > 0;
  }

  /** Gives a node next to a surface its time, which is not negative. */
  addSurfaceNode(node: number, time: number): void {
    this.hasSurface = true;
    this.give(node, UNLABELLED, { time, isHeld: true, legs: [] });
  }

  hasGivenTime(node: number): boolean {
    return (this.kinds[node] & GIVEN) > 0;
  }

  /** Settles about so many more nodes, but none later than `limit`. Says whether any are left. */
  advance(most: number, limit = Infinity): boolean {
    const { rock, origins } = this;
    const isBounded =
      !rock.isSmooth &&
      !rock.hasNoLimit &&
      !this.hasSurface &&
      origins.all.length <= MOST_BOUNDING &&
      rock.rulers.every(({ period }) => !period);
    this.boundedBelow = isBounded ? MAY_OUTRUN * rock.slowness[rock.fastest] : 0;
    for (const end = this.count + most; this.count < end;)
      if (!(rock.isSmooth ? this.settleEarliest(limit) : this.settleBucket(limit))) return false;
    return true;
  }

  private settleEarliest(limit: number): boolean {
    const { heap } = this;
    const node = heap.pop();
    if (node < 0 || heap.time > limit) return false;
    // A node's time may have been raised since it was queued.
    if (this.kinds[node] & SETTLED || this.pairs[2 * node] !== heap.time) return true;
    this.settle(node, heap.time);
    this.spread(node);
    return true;
  }

  private settleBucket(limit: number): boolean {
    const { pairs, kinds, buckets, strides, plain } = this;
    const { isPlain } = this.rock;
    if (!buckets.advance() || buckets.time > limit) return false;
    plain.horizon = buckets.time;
    for (let node = buckets.pop(); node >= 0; node = buckets.pop()) {
      const kind = kinds[node];
      if (kind & SETTLED) continue;
      const time = pairs[2 * node];
      const bound = pairs[2 * node + 1] < this.boundedBelow ? this.boundedAt(node, time) : time;
      if (bound > time) {
        buckets.push(node, (pairs[2 * node] = bound));
        continue;
      }
      if (time > plain.horizon) plain.horizon = time;
      this.settle(node, time);
      if (kind & LABELLED || !isPlain) {
        this.spread(node);
        continue;
      }
      for (let k = 0; k < strides.length; k++) {
        const other = node + strides[k];
        if (!(pairs[2 * other] > time)) continue;
        const next = plain.timeAt(other);
        if (!(next < pairs[2 * other]) || (kinds[other] && !this.yields(other, next, UNLABELLED))) continue;
        pairs[2 * other] = next;
        buckets.push(other, next);
      }
    }
    return true;
  }

  private settle(node: number, time: number): void {
    this.known[node] = time;
    this.kinds[node] |= SETTLED;
    this.order[this.count++] = node;
  }

  private give(node: number, label: number, given: Given): void {
    if (!(given.time < this.pairs[2 * node])) return;
    this.given.set(node, given);
    this.kinds[node] = GIVEN | (label === UNLABELLED ? 0 : LABELLED);
    this.labels[node] = label;
    this.pairs[2 * node] = given.time;
    (this.rock.isSmooth ? this.heap : this.buckets).push(node, given.time);
  }

  /** Whether a node gives its time up for an earlier one. If so, it takes that wave's label. */
  private yields(node: number, time: number, label: number): boolean {
    const { rock, kinds } = this;
    if (kinds[node] & SETTLED) return false;
    const given = kinds[node] & GIVEN ? this.given.get(node) : undefined;
    if (given?.isHeld && time > given.time - SLACK * longestSpacing(rock) * rock.slowness[node]) return false;
    if (given) this.given.delete(node);
    this.labels[node] = label;
    kinds[node] = label === UNLABELLED ? 0 : LABELLED;
    return true;
  }

  /** Differences of second order can outrun the fastest rock in thin beds, and no wave does. */
  private boundedAt(node: number, time: number): number {
    const { rulers, slowness, fastest } = this.rock;
    const { all } = this.origins;
    const least = slowness[fastest] * (1 - 1e-12);
    let bound = Infinity;
    let length = 0;
    for (let i = 0; i < all.length; i++) {
      const { place, start } = all[i];
      let square = 0;
      for (let k = 0; k < rulers.length; k++)
        square += (rulers[k].places[indexAlong(rulers[k], node)] - place[k]) ** 2;
      if (time >= start && (time - start) ** 2 >= square * least * least) return time;
      if (start + Math.sqrt(square) * least >= bound) continue;
      length = Math.sqrt(square);
      bound = start + length * least;
    }
    this.bounded.set(node, length);
    return bound;
  }

  /** Updates a settled node's neighbours, on any grid. */
  private spread(node: number): void {
    const { rock, pairs, labels, kinds, stencil } = this;
    for (let k = 0; k < rock.rulers.length; k++) {
      const ruler = rock.rulers[k];
      const index = indexAlong(ruler, node);
      for (let side = -1; side <= 1; side += 2) {
        const next = foldedAlong(ruler, index + side);
        const other = node + (next - index) * ruler.stride;
        if (next < 0 || kinds[other] & SETTLED || Number.isNaN(pairs[2 * other])) continue;
        let label = next === index + side ? labels[node] : this.origins.across(labels[node], k, side);
        // A wave that is refracted into slow rock is a cone no longer.
        const isRefracted = !rock.isSmooth && isMuchSlower(rock.slowness[other], rock.slowness[node]);
        if (stencil.moveTo(other, label) > this.coneRadius || isRefracted) label = UNLABELLED;
        const time = stencil.solve(other, label);
        // In smooth rock the latest update of a wave knows the most, even if it is later.
        const supersedes =
          rock.isSmooth && labels[other] === label && !(kinds[other] & GIVEN) && time !== pairs[2 * other];
        if (!(time < pairs[2 * other] || (supersedes && time < Infinity)) || !this.yields(other, time, label))
          continue;
        pairs[2 * other] = time;
        (rock.isSmooth ? this.heap : this.buckets).push(other, time);
      }
    }
  }
}
