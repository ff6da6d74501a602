import { directionsIn } from "../lattice.js";
import { differencesAlong } from "../marching/fine-gradient.js";
import { foldedAlong, indexAlong, MARGIN, placeAlong, placeOf, type Rock } from "../marching/rock.js";
import { inner, type Point } from "../medium.js";
import type { Wavelet } from "./wavelet.js";

/** The times from a point if all the rock were as it is there, at each node, with their gradient. */
export interface Cone {
  readonly times: Float64Array;
  readonly slopes: readonly Float64Array[];
  /** Bit k is set where the wave travels up axis k, and bit k + 3 where it travels down. */
  readonly headings: Uint8Array;
}

/** An upwind neighbour. The slope towards the node is `(T - zero) / gap`. */
interface Upwind {
  readonly axis: number;
  readonly gap: number;
  readonly zero: number;
}

const SETTLED = 1e-11;
const MOST_TURNS = 12;
/** A larger defect is that of a kink. */
const KINK = 0.15;
const CORRECTIONS = 2;

/**
 * One wave, by sweeps of the monotone upwind scheme for a control problem (Kushner, Dupuis 2001). A sweep looks only for
 * velocities in its own direction, and passes over the nodes whose neighbours have not changed since its last turn.
 * Differences are corrected by their error for the cone, scaled to the rock at each node.
 */
export class Wave {
  readonly times: Float64Array;
  private readonly isHeld: Uint8Array;
  private readonly velocities: readonly Float64Array[];
  /** The sweep that last changed each node. */
  private readonly changedIn: Int32Array;
  private readonly directions: readonly (readonly number[])[];
  private readonly units: readonly Point[];
  private sweeps = 0;

  constructor(
    private readonly rock: Rock,
    private readonly wavelet: Wavelet,
    private readonly cone?: Cone,
  ) {
    const { length } = rock.slowness;
    this.times = new Float64Array(length).fill(Infinity);
    this.isHeld = new Uint8Array(length);
    this.changedIn = new Int32Array(length);
    this.velocities = rock.rulers.map(() => new Float64Array(length));
    this.directions = directionsIn(rock.rulers.length);
    this.units = rock.rulers.map((_, axis) => rock.rulers.map((_, k) => Number(k === axis)));
  }

  seed(node: number, time: number, isHeld: boolean): void {
    this.times[node] = Math.min(this.times[node], time);
    this.isHeld[node] = Number(isHeld);
  }

  /** Yields after each sweep. No wave goes on from a node that is later than `limit`. */
  *converge(limit: number): Generator<void> {
    yield* this.sweepUntilStill(this.changedIn, (node, direction) => this.lower(node, direction, limit));
    for (let i = 0; this.rock.isSmooth && i < CORRECTIONS; i++) yield* this.correct();
  }

  /** `visit` says whether it has changed its node. */
  private *sweepUntilStill(
    changedIn: Int32Array,
    visit: (node: number, direction: readonly number[]) => boolean,
  ): Generator<void> {
    const { rock, directions, isHeld } = this;
    const { rulers, slowness } = rock;
    for (let still = 0; still < directions.length; still++) {
      const sweep = ++this.sweeps;
      const direction = directions[sweep % directions.length];
      const isStirred = (node: number): boolean =>
        rulers.some((_, k) => changedIn[this.beside(node, k, -direction[k])] >= sweep - directions.length);
      const walk = (axis: number, first: number): void => {
        const { places, stride } = rulers[axis];
        for (let i = 0; i < places.length; i++) {
          const node = first + ((direction[axis] > 0 ? i : places.length - 1 - i) + MARGIN) * stride;
          if (axis + 1 < rulers.length) walk(axis + 1, node);
          else if (slowness[node] < Infinity && !isHeld[node] && isStirred(node) && visit(node, direction)) {
            changedIn[node] = sweep;
            still = -1;
          }
        }
      };
      walk(0, 0);
      yield;
    }
  }

  /** The next node along an axis, or one of the margin. */
  private beside(node: number, axis: number, side: number): number {
    const ruler = this.rock.rulers[axis];
    if (!ruler.period) return node + side * ruler.stride;
    const index = indexAlong(ruler, node);
    return node + (foldedAlong(ruler, index + side) - index) * ruler.stride;
  }

  private gapAt(node: number, axis: number, side: number): number {
    const ruler = this.rock.rulers[axis];
    const index = indexAlong(ruler, node);
    return Math.abs(placeAlong(ruler, index + side) - ruler.places[index]);
  }

  /** By how much the cone's times have to be stretched to suit the rock at a node, to which the wavelet has been moved. */
  private stretchAt(node: number): number {
    const own = this.cone && this.wavelet.hamiltonianAt(this.cone.slopes.map((slopes) => slopes[node]));
    return own ? 1 / own : 0;
  }

  private upwindOf(node: number, direction: readonly number[], limit: number): Upwind[] {
    const { times, cone } = this;
    const stretch = this.stretchAt(node);
    return direction.flatMap((sign, axis) => {
      const other = this.beside(node, axis, -sign);
      if (!(times[other] <= limit && times[other] < Infinity)) return [];
      const gap = this.gapAt(node, axis, -sign);
      const follows = cone && (cone.headings[node] >> (sign > 0 ? axis : axis + 3)) & 1;
      const error = follows ? cone.times[node] - cone.times[other] - sign * gap * cone.slopes[axis][node] : 0;
      return { axis, gap, zero: times[other] + stretch * Math.min(error, 0) };
    });
  }

  /** The best velocity in this direction for a gradient: one along an axis that has no upwind node is zero. */
  private velocityFor(
    gradient: Point,
    upwind: readonly Upwind[],
    direction: readonly number[],
  ): Point | undefined {
    const free = this.units.filter((_, k) => !upwind.some(({ axis }) => axis === k));
    while (free.length < direction.length) {
      const { velocity } = this.wavelet.leastAlong(gradient, free, SETTLED);
      if (!(inner(velocity, gradient) > 1)) return undefined;
      const against = direction.map((sign, k) => (free.includes(this.units[k]) ? 0 : sign * velocity[k]));
      if (Math.min(...against) >= 0) return velocity.map((own, k) => (against[k] ? own : 0));
      free.push(this.units[against.indexOf(Math.min(...against))]);
    }
    return undefined;
  }

  /** Policy iteration: each velocity gives a time that can be had, and that time's gradient a better velocity. */
  private lower(node: number, direction: readonly number[], limit: number): boolean {
    const { times, rock } = this;
    this.wavelet.moveTo(placeOf(rock, node));
    const upwind = this.upwindOf(node, direction, limit);
    if (!upwind.length) return false;
    const before = times[node];
    const scale = upwind[0].gap * rock.slowness[node];
    let time = Math.min(before, Math.max(...upwind.map(({ zero }) => zero)) + 1e3 * scale);
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const gradient = direction.map(() => 0);
      for (const { axis, gap, zero } of upwind) gradient[axis] = (direction[axis] * (time - zero)) / gap;
      const velocity = this.velocityFor(gradient, upwind, direction);
      if (!velocity) break;
      const weights = upwind.map(({ axis, gap }) => Math.abs(velocity[axis]) / gap);
      const next =
        upwind.reduce((sum, { zero }, i) => sum + weights[i] * zero, 1) / weights.reduce((a, b) => a + b);
      if (!(next < time)) break;
      velocity.forEach((own, k) => (this.velocities[k][node] = own));
      const gain = time - next;
      times[node] = time = next;
      // The next gain would be about the square of this.
      if (gain < 1e-6 * scale) break;
    }
    return before - times[node] > SETTLED * (scale + Math.abs(time));
  }

  /** How far H is from 1 at each node, by differences of fourth order. It is 0 at kinks. */
  private defects(): Float64Array {
    const { rock, times, cone, wavelet } = this;
    const differences = rock.rulers.map(differencesAlong);
    return times.map((time, node) => {
      if (time === Infinity) return 0;
      wavelet.moveTo(placeOf(rock, node));
      const stretch = this.stretchAt(node);
      const gradient = differences.map(({ count, steps, weights }, k) => {
        const row = count * indexAlong(rock.rulers[k], node);
        let slope = stretch * (cone?.slopes[k][node] ?? 0);
        for (let i = row; i < row + count; i++)
          slope += weights[i] * (times[node + steps[i]] - stretch * (cone?.times[node + steps[i]] ?? 0));
        return slope;
      });
      const defect = wavelet.hamiltonianAt(gradient) - 1;
      return Math.abs(defect) < KINK ? defect : 0;
    });
  }

  /** Carries the defects along the rays, and takes them off the times. */
  private *correct(): Generator<void> {
    const { rock, times, velocities } = this;
    const defects = this.defects();
    const changes = new Float64Array(times.length);
    yield* this.sweepUntilStill(new Int32Array(times.length).fill(this.sweeps), (node, direction) => {
      if (direction.some((sign, k) => sign * velocities[k][node] < 0)) return false;
      let sum = -defects[node];
      let total = 0;
      direction.forEach((sign, k) => {
        const weight = Math.abs(velocities[k][node]) / this.gapAt(node, k, -sign) || 0;
        sum += weight * changes[this.beside(node, k, -sign)];
        total += weight;
      });
      const before = changes[node];
      if (total) changes[node] = sum / total;
      return Math.abs(changes[node] - before) > SETTLED * rock.slowness[node] * rock.rulers[0].spacing;
    });
    changes.forEach((change, node) => (times[node] += change));
  }
}
