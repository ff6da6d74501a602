import { UNLABELLED, type Origin } from "./origins.js";
import { weightsAt, windowAlong } from "./probe.js";
import { foldedAlong, indexAlong, longestSpacing, placeAlong, type Rock, type Ruler } from "./rock.js";

const WIDTH = 5;

/** Differences of fourth order along an axis. For each index and term: the step in nodes, in place, and the weight. */
export interface Differences {
  readonly count: number;
  readonly steps: Int32Array;
  readonly shifts: Float64Array;
  readonly weights: Float64Array;
}

export function differencesAlong(ruler: Ruler): Differences {
  const rows = Array.from(ruler.places, (here, index) => {
    const window = windowAlong(ruler, index - (WIDTH >> 1), WIDTH);
    const shifts = window.map((other) => placeAlong(ruler, other) - here);
    return {
      steps: window.map((other) => (foldedAlong(ruler, other) - index) * ruler.stride),
      shifts,
      weights: weightsAt(shifts, 0).slopes,
    };
  });
  return {
    count: rows[0].steps.length,
    steps: Int32Array.from(rows.flatMap(({ steps }) => steps)),
    shifts: Float64Array.from(rows.flatMap(({ shifts }) => shifts)),
    weights: Float64Array.from(rows.flatMap(({ weights }) => weights)),
  };
}

/** The gradient of a field of times at its nodes, to fourth order. Around a point it is that of time over distance. */
export class FineGradient {
  readonly slopes: number[];
  /** For each axis and term, the node and the slope's derivative by its time. */
  readonly nodes = new Int32Array(3 * WIDTH);
  readonly derivatives = new Float64Array(3 * WIDTH);
  readonly differences: readonly Differences[];
  private readonly offset = [0, 0, 0];
  private readonly tiny: number;

  constructor(
    private readonly rock: Rock,
    private readonly times: Float64Array,
    private readonly labels: Int32Array,
    private readonly origins: readonly Origin[],
  ) {
    this.slopes = rock.rulers.map(() => 0);
    this.differences = rock.rulers.map(differencesAlong);
    this.tiny = 1e-6 * longestSpacing(rock);
  }

  /** Finds it at a node, and says whether all the nodes that this takes have the same wave. */
  moveTo(node: number): boolean {
    const { times, labels, origins, offset } = this;
    const { rulers } = this.rock;
    const origin = labels[node] === UNLABELLED ? undefined : origins[labels[node]];
    let square = 0;
    for (let k = 0; origin && k < rulers.length; k++)
      square += (offset[k] = rulers[k].places[indexAlong(rulers[k], node)] - origin.place[k]) ** 2;
    const start = origin?.start ?? times[node];
    for (let k = 0; k < rulers.length; k++) {
      const { count, steps, shifts, weights } = this.differences[k];
      const index = indexAlong(rulers[k], node);
      const row = count * index;
      let slope = 0;
      for (let i = 0; i < count; i++) {
        const other = node + steps[row + i];
        const shift = shifts[row + i];
        if (
          times[other] === Infinity ||
          (labels[other] !== labels[node] && origins[labels[other]]?.source !== origin?.source)
        )
          return false;
        const otherSquare = square + shift * (2 * offset[k] + shift);
        if (origin && otherSquare < this.tiny ** 2) return false;
        const weight = origin
          ? weights[row + i] * Math.sqrt(square / otherSquare) + (other === node ? offset[k] / square : 0)
          : weights[row + i];
        this.nodes[k * WIDTH + i] = other;
        this.derivatives[k * WIDTH + i] = weight;
        slope += weight * (times[other] - start);
      }
      // Nothing comes in from beyond an end: there the wave creeps along it.
      const enters = !rulers[k].period && index === (slope > 0 ? 0 : rulers[k].places.length - 1);
      this.slopes[k] = enters ? 0 : slope;
    }
    return true;
  }

  /** Calls `visit` with each node that the last gradient read, and the derivative by its time of the product with a vector. */
  forEachTerm(vector: readonly number[], visit: (node: number, derivative: number) => void): void {
    this.differences.forEach(({ count }, k) => {
      for (let i = k * WIDTH; i < k * WIDTH + count; i++)
        visit(this.nodes[i], vector[k] * this.derivatives[i]);
    });
  }
}
