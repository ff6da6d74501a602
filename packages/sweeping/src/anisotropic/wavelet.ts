import { differentiate, evaluator, symbols, type AnisotropicProblem } from "@hjkit/method";
import { inner, lengthOf, moved, type Point } from "../medium.js";

/** A gradient, and a velocity that a wave can have. Their product is H there. */
export interface Ray {
  readonly gradient: Point;
  readonly velocity: Point;
}

const MOST_TURNS = 40;

/**
 * The velocities that a wave can have at each place: the derivatives of H by the gradient, and whatever lies between
 * them. Only those derivatives are used, so H may have corners.
 */
export class Wavelet {
  private readonly evaluate: ReturnType<typeof evaluator>;
  private readonly inputs: Float64Array;

  constructor({ hamiltonian, axes }: AnisotropicProblem) {
    const gradient = axes.map((_, k) => symbols.gradient(k));
    this.evaluate = evaluator(
      gradient.map((p) => differentiate(hamiltonian, p)),
      [...axes.map((_, k) => symbols.position(k)), ...gradient],
    );
    this.inputs = new Float64Array(2 * axes.length);
  }

  moveTo(place: Point): this {
    for (let k = 0; k < place.length; k++) this.inputs[k] = place[k];
    return this;
  }

  velocityAt(gradient: Point): number[] {
    for (let k = 0; k < gradient.length; k++) this.inputs[gradient.length + k] = gradient[k];
    const found = this.evaluate(this.inputs);
    return gradient.map((_, k) => found[k]);
  }

  hamiltonianAt(gradient: Point): number {
    return inner(gradient, this.velocityAt(gradient));
  }

  /** Moves a gradient along some unit vectors to where H is least. The velocity then has no part along them. */
  leastAlong(gradient: Point, [free, ...others]: readonly Point[], tolerance: number): Ray {
    if (!free) return { gradient, velocity: this.velocityAt(gradient) };
    const at = (shift: number): Ray & { shift: number; slope: number } => {
      const ray = this.leastAlong(moved(gradient, shift, free), others, tolerance);
      return { gradient: ray.gradient, velocity: ray.velocity, shift, slope: inner(ray.velocity, free) };
    };
    let a = at(0);
    if (!a.slope) return a;
    const size = lengthOf(gradient);
    let b = at(-Math.sign(a.slope) * size * 0.5);
    for (let turn = 0; a.slope * b.slope > 0 && turn < MOST_TURNS; turn++) [a, b] = [b, at(3 * b.shift)];
    // Regula falsi, with the weight of an end that stays halved each time (the Illinois method).
    for (let turn = 0, weight = a.slope; turn < MOST_TURNS; turn++) {
      if (Math.abs(b.slope * (b.shift - a.shift)) <= tolerance * size * lengthOf(b.velocity)) break;
      const next = at(b.shift + ((a.shift - b.shift) * b.slope) / (b.slope - weight));
      if (next.slope * b.slope < 0) {
        a = b;
        weight = a.slope;
      } else weight /= 2;
      b = next;
    }
    const share = b.slope / (b.slope - a.slope) || 0;
    const mix = (own: Point, other: Point): Point => own.map((x, k) => x + share * (other[k] - x));
    return { gradient: mix(b.gradient, a.gradient), velocity: mix(b.velocity, a.velocity) };
  }

  /** The time along a straight step if all the rock were as it is here, with the gradient and the velocity at its end. */
  along(step: Point): Ray & { time: number } {
    const length = lengthOf(step);
    if (!length) return { time: 0, gradient: step, velocity: step };
    const unit = step.map((x) => x / length);
    const { gradient, velocity } = this.leastAlong(unit, acrossFrom(unit), 1e-15);
    const speed = inner(velocity, unit);
    return { time: length / speed, gradient: gradient.map((p) => p / speed), velocity };
  }
}

/** Unit vectors at right angles to one, and to each other. */
function acrossFrom(unit: Point): Point[] {
  const largest = unit.findIndex((x) => Math.abs(x) === Math.max(...unit.map(Math.abs)));
  const basis = [unit];
  for (let axis = 0; axis < unit.length; axis++) {
    if (axis === largest) continue;
    const rest = basis.reduce(
      (own, other) => moved(own, -inner(own, other), other),
      unit.map((_, k) => Number(k === axis)),
    );
    basis.push(rest.map((x) => x / lengthOf(rest)));
  }
  return basis.slice(1);
}
