import type { Sampled } from "@hjkit/core";

export interface Frame {
  /** The share of the run that lies before it. */
  readonly position: number;
  readonly time: number;
  readonly steps: number;
  /** Sweeps have none before their end. */
  readonly state?: Sampled;
}

const MEMORY = 160 * 2 ** 20;
const FEWEST = 4;
const MOST = 400;
/** A guess at the numbers in a polynomial on a cell. */
const MODES = 10;

/** The frames that can be gone back to. They are thinned evenly to fit a fixed amount of memory. */
export class Frames {
  private readonly kept: Frame[] = [];
  private capacity = MOST;

  get first(): Frame {
    return this.kept[0];
  }

  get last(): Frame {
    return this.kept[this.kept.length - 1];
  }

  /** Whether a frame after so many steps would be worth its copy. */
  isDue(steps: number): boolean {
    return !this.kept.length || steps - this.last.steps >= steps / this.capacity;
  }

  add(frame: Frame): void {
    const { kept } = this;
    if (frame.state) {
      const { size, fields, conserved = [], edges, triangles } = frame.state;
      const perPoint = (Object.keys(fields).length + conserved.length) * (edges || triangles ? MODES : 1);
      this.capacity = Math.max(FEWEST, Math.min(MOST, Math.floor(MEMORY / (8 * size * perPoint))));
    }
    if (kept.length && !this.last.state) kept.pop();
    if (kept.push(frame) <= this.capacity) return;
    const gaps = kept.slice(2).map(({ steps }, i) => steps - kept[i].steps);
    kept.splice(gaps.indexOf(Math.min(...gaps)) + 1, 1);
  }

  /** The first frame at or after a position, or else the last. */
  at(position: number): Frame {
    return this.kept.find((frame) => frame.position >= position) ?? this.last;
  }

  after({ steps }: Frame): Frame {
    return this.kept.find((frame) => frame.steps > steps) ?? this.last;
  }

  before({ steps }: Frame): Frame {
    return this.kept.findLast((frame) => frame.steps < steps) ?? this.first;
  }
}
