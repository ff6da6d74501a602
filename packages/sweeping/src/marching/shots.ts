import { addGradient } from "./adjoint.js";
import { finalTimesOf } from "./correction.js";
import { receiverAt, TimeField, type Receiver } from "./field.js";
import { Front, marginOf } from "./front.js";
import type { Rock } from "./rock.js";

/** A survey as plain data. On several threads its arrays are shared. */
interface Shoot {
  readonly rock: Rock;
  readonly shots: readonly (readonly number[])[];
  readonly receivers: readonly (readonly number[])[];
  readonly limit: number;
  /** Is filled with each shot's times, a shot after another. */
  readonly times: Float64Array;
  /** In the same order: the number of picks, and their sum. Present if the gradient is wanted. */
  readonly picks?: { readonly counts: Float64Array; readonly sums: Float64Array };
}

/** Marches from one shot after another, in the same memory. */
class Shooter {
  private readonly front: Front;
  private readonly receivers: readonly Receiver[];
  private byTime?: Float64Array;

  constructor(private readonly shoot: Shoot) {
    this.front = new Front(shoot.rock);
    this.receivers = shoot.receivers.map((point) => receiverAt(shoot.rock, point));
  }

  /** Finds a shot's times. They hold until the next call. */
  fire(shot: number): TimeField {
    const { front, receivers } = this;
    const { rock, shots, limit, times } = this.shoot;
    front.clear();
    front.addPoint(shots[shot], 0);
    front.advance(Infinity, marginOf(rock, limit));
    const field = new TimeField(rock, finalTimesOf(front), front.labels, front.origins.all);
    receivers.forEach((receiver, i) => {
      const time = field.at(receiver);
      times[shot * receivers.length + i] = time <= limit ? time : Infinity;
    });
    return field;
  }

  /** Writes the derivative of the last shot's misfit by the slowness at each node. That uses its times up. */
  differentiate(shot: number, field: TimeField, bySlowness: Float64Array): void {
    const { front, receivers } = this;
    const { times, picks } = this.shoot;
    const byTime = (this.byTime ??= new Float64Array(bySlowness.length));
    bySlowness.fill(0);
    const sums = {
      byTime: (node: number, derivative: number) => void (byTime[node] += derivative),
      bySlowness: (node: number, derivative: number) => void (bySlowness[node] += derivative),
    };
    receivers.forEach((receiver, i) => {
      const at = shot * receivers.length + i;
      if (picks?.counts[at] && times[at] < Infinity)
        field.at(receiver, picks.counts[at] * times[at] - picks.sums[at], sums);
    });
    addGradient(front, byTime, bySlowness);
  }
}

/** A run of shots that threads share. `batch` lists them, and each has a part of `gradients` if that is wanted. */
export interface SharedShoot extends Shoot {
  readonly batch: Int32Array;
  readonly gradients?: Float64Array;
}

/** What a thread does with one place of a batch. */
export function link(
  shoot: SharedShoot,
  onShot?: (shot: number, field: TimeField) => void,
): { routines: [(slot: number) => void] } {
  const { batch, gradients, rock } = shoot;
  const { length } = rock.slowness;
  const shooter = new Shooter(shoot);
  function run(slot: number): void {
    const field = shooter.fire(batch[slot]);
    onShot?.(batch[slot], field);
    if (gradients)
      shooter.differentiate(batch[slot], field, gradients.subarray(slot * length, (slot + 1) * length));
  }
  return { routines: [run] };
}
