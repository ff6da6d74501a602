import { UNLABELLED, type Origin } from "./origins.js";
import { distanceBetween, gatesOf, isBuried, NEGLIGIBLE, probeAt, type Probe } from "./probe.js";
import { longestSpacing, type Rock } from "./rock.js";
import type { Sensitivities } from "./stencil.js";

/** What it takes to read times at a point. It depends on the rock alone, so it serves every shot. */
export interface Receiver {
  readonly cell: Probe;
  /** Present in smooth rock. */
  readonly cubic?: Probe;
  readonly nearest: number;
  readonly isBuried: boolean;
  /** Present where the cell has a contrast, or an obstacle: the nodes from which a wave may come straight. */
  readonly gates?: ReturnType<typeof gatesOf>;
}

/** A cell whose slowness varies by this factor has no smooth times. */
const CONTRAST = 2;
/** A wave counts as straight if its time is within this share of that of a straight line. */
const DETOUR = 0.15;

export function receiverAt(rock: Rock, point: readonly number[]): Receiver {
  const cell = probeAt(rock, point, 2);
  const slownesses = cell.nodes.map((node) => rock.slowness[node]);
  const nearest = cell.nodes[cell.weights.indexOf(Math.max(...cell.weights))];
  const isOnOpenNode = Math.max(...cell.weights) > 1 - NEGLIGIBLE && rock.slowness[nearest] < Infinity;
  const hasContrast =
    !(Math.max(...slownesses) <= CONTRAST * Math.min(...slownesses)) || slownesses[0] === Infinity;
  return {
    cell,
    nearest,
    isBuried: isBuried(rock, cell),
    ...(rock.isSmooth
      ? { cubic: probeAt(rock, point, 4) }
      : hasContrast && !isOnOpenNode && { gates: gatesOf(rock, cell) }),
  };
}

/** The shape of a wave from a point in even rock. */
export interface Cone {
  /** Its time at a place, in units of the slowness. */
  lengthAt(origin: Origin, place: readonly number[]): number;
  slopeAt(origin: Origin, place: readonly number[]): number[];
}

const ROUND: Cone = {
  lengthAt: (origin, place) => distanceBetween(origin.place, place),
  slopeAt(origin, place) {
    const length = distanceBetween(origin.place, place) || 1;
    return place.map((x, k) => (x - origin.place[k]) / length);
  },
};

/** Times at the nodes, as a function between them. */
export class TimeField {
  private readonly tiny: number;

  constructor(
    readonly rock: Rock,
    readonly times: Float64Array,
    readonly labels: Int32Array,
    readonly origins: readonly Origin[],
    private readonly cone = ROUND,
  ) {
    this.tiny =
      1e-6 *
      longestSpacing(rock) *
      cone.lengthAt(
        { source: 0, start: 0, place: rock.rulers.map(() => 0) },
        rock.rulers.map(() => 1),
      );
  }

  /** Infinite where no wave arrives. `to` is told the time's derivatives, each times `weight`. */
  at(receiver: Receiver, weight = 0, to?: Sensitivities): number {
    const { times, rock } = this;
    const probe = this.probeFor(receiver);
    const origin = this.originAt(receiver);
    const blended = this.blend(probe, origin);
    if (!receiver.gates) return to && blended < Infinity ? this.blend(probe, origin, weight, to) : blended;
    const isWalledOff = times[receiver.nearest] === Infinity && rock.slowness[receiver.nearest] < Infinity;
    if (receiver.isBuried || isWalledOff) return Infinity;
    // A slow node's time must not spread over its fast neighbours, so no point is later than a straight path to it.
    const { time, node, length, isOwnSlowness } = this.quickestGate(receiver);
    const direct = this.directlyTo(receiver);
    if (direct && direct.time < Math.min(time, blended)) {
      to?.byTime(direct.node, weight * direct.share);
      return direct.time;
    }
    if (blended <= time) return to && blended < Infinity ? this.blend(probe, origin, weight, to) : blended;
    to?.byTime(node, weight);
    if (isOwnSlowness) to?.bySlowness(node, weight * length);
    else if (to) {
      const own = this.slownessIn(receiver.cell);
      receiver.cell.nodes.forEach((corner, i) =>
        to.bySlowness(
          corner,
          weight * length * receiver.cell.weights[i] * (own / rock.slowness[corner]) ** 2,
        ),
      );
    }
    return time;
  }

  gradient(receiver: Receiver): number[] {
    const probe = this.probeFor(receiver);
    const origin = this.sharedBy(probe, this.originAt(receiver));
    const { point } = probe;
    const isWhole = probe.nodes.every((node) => this.times[node] < Infinity);
    if (!isWhole || (receiver.gates && this.at(receiver) < this.blend(probe, origin)))
      return this.gradientAmongOpen(receiver);
    const values = probe.nodes.map((_, i) => this.valueOf(probe, i, origin));
    const product = (weights: readonly number[]): number =>
      weights.reduce((sum, own, i) => sum + own * values[i], 0);
    if (!origin) return probe.slopes.map(product);
    const length = this.cone.lengthAt(origin, point);
    return this.cone
      .slopeAt(origin, point)
      .map((slope, k) => length * product(probe.slopes[k]) + slope * product(probe.weights));
  }

  /** From the speed, taken as linear between the open corners. */
  private slownessIn({ nodes, weights }: Probe): number {
    const { slowness } = this.rock;
    return nodes.every((node) => slowness[node] < Infinity)
      ? 1 / nodes.reduce((speed, node, i) => speed + (weights[i] && weights[i] / slowness[node]), 0)
      : 0;
  }

  /** Beside an obstacle, a wave that came straight from its point to a gate comes as straight to the receiver. */
  private directlyTo({
    cell,
    gates = [],
  }: Receiver): { time: number; node: number; share: number } | undefined {
    const { times, rock, cone } = this;
    if (this.slownessIn(cell)) return undefined;
    const ways = gates.flatMap(({ node, place }) => {
      const origin = this.origins[this.labels[node]];
      const length = origin && cone.lengthAt(origin, place);
      const taken = times[node] - origin?.start;
      if (!(length > this.tiny && Math.abs(taken / (length * rock.slowness[node]) - 1) < DETOUR)) return [];
      const share = cone.lengthAt(origin, cell.point) / length;
      return { time: origin.start + share * taken, node, share };
    });
    return ways.reduce<(typeof ways)[number] | undefined>(
      (a, b) => (a && a.time <= b.time ? a : b),
      undefined,
    );
  }

  private quickestGate({ cell, gates = [] }: Receiver): {
    time: number;
    node: number;
    length: number;
    isOwnSlowness: boolean;
  } {
    const { times, rock } = this;
    const here = this.slownessIn(cell);
    let best = { time: Infinity, node: 0, length: 0, isOwnSlowness: true };
    for (const { node, place } of gates) {
      const length = this.cone.lengthAt({ source: 0, start: 0, place }, cell.point);
      const time = times[node] + length * Math.max(here, rock.slowness[node]);
      if (time < best.time) best = { time, node, length, isOwnSlowness: rock.slowness[node] >= here };
    }
    return best;
  }

  /** Along each axis, the mean slope of the cell's edges whose two ends are reached and alike in slowness. */
  private gradientAmongOpen({ cell, nearest }: Receiver): number[] {
    const { nodes, places, slopes } = cell;
    const { times } = this;
    const { slowness } = this.rock;
    const most = CONTRAST * (slowness[nearest] < Infinity ? slowness[nearest] : Infinity);
    return slopes.map((own, k) => {
      const bit = 2 ** (slopes.length - 1 - k);
      let sum = 0;
      let total = 0;
      nodes.forEach((node, i) => {
        const other = nodes[i + bit];
        const rise =
          i & bit || Math.max(slowness[node], slowness[other]) > most ? NaN : times[other] - times[node];
        const weight = Math.abs(own[i]) + Number.MIN_VALUE;
        if (!Number.isFinite(rise)) return;
        sum += (weight / (total + weight)) * (rise / (places[i + bit][k] - places[i][k]) - sum);
        total += weight;
      });
      return sum;
    });
  }

  private originAt({ nearest, cell }: Receiver): Origin | undefined {
    const label = this.labels[nearest];
    if (label === UNLABELLED) return undefined;
    const origin = this.origins[label];
    if (this.rock.isPlain) return origin;
    // The nearest node may lie across a seam.
    const seen = cell.places[cell.nodes.indexOf(nearest)];
    const turns = this.rock.rulers.map(({ period, lower }, k) =>
      period && seen[k] >= lower + period * (1 - 1e-12) ? period : 0,
    );
    return { ...origin, place: origin.place.map((x, k) => x + turns[k]) };
  }

  /** Cubics where the times are smooth, and not where two waves meet. */
  private probeFor(receiver: Receiver): Probe {
    const { cell, cubic, nearest } = receiver;
    const { labels, origins, times } = this;
    const sourceOf = (node: number): number | undefined => origins[labels[node]]?.source;
    if (!cubic?.nodes.every((node) => times[node] < Infinity && sourceOf(node) === sourceOf(nearest)))
      return cell;
    const origin = this.originAt(receiver);
    const corners = cell.nodes.map((node) => times[node]);
    const rings =
      Math.abs(this.blend(cubic, origin) - this.blend(cell, origin)) >
      (Math.max(...corners) - Math.min(...corners)) / 4;
    return rings ? cell : cubic;
  }

  /** What is interpolated: the time or, around a point, the time over the distance, which has no cone. */
  private valueOf({ nodes, places }: Probe, i: number, origin?: Origin): number {
    const time = this.times[nodes[i]];
    if (!origin) return time;
    const length = this.cone.lengthAt(origin, places[i]);
    return length > this.tiny ? (time - origin.start) / length : this.rock.slowness[nodes[i]];
  }

  /** The origin, unless another wave has come first to one of the nodes. */
  private sharedBy({ nodes }: Probe, origin?: Origin): Origin | undefined {
    const { labels, origins, times } = this;
    if (!origin) return undefined;
    const isOwn = (node: number): boolean =>
      labels[node] === UNLABELLED
        ? times[node] > origin.start
        : origins[labels[node]].source === origin.source;
    return nodes.every(isOwn) ? origin : undefined;
  }

  private blend(probe: Probe, given?: Origin, weight = 0, to?: Sensitivities): number {
    const { nodes, places, weights, point } = probe;
    const { cone } = this;
    const origin = this.sharedBy(probe, given);
    const length = origin ? cone.lengthAt(origin, point) : 1;
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) {
      if (Math.abs(weights[i]) < 1e-14) continue;
      sum += weights[i] * this.valueOf(probe, i, origin);
      if (!to) continue;
      const own = origin ? cone.lengthAt(origin, places[i]) : 1;
      if (origin && own <= this.tiny) to.bySlowness(nodes[i], weight * weights[i] * length);
      else to.byTime(nodes[i], (weight * weights[i] * length) / own);
    }
    return sum === Infinity ? sum : (origin?.start ?? 0) + length * sum;
  }
}
