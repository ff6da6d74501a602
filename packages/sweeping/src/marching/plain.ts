import { isThinWall, leadOf, rootOfThree, rootOfTwo } from "./differences.js";
import type { Rock } from "./rock.js";

/**
 * What `Stencil` gives in rough rock, on an even grid and away from points. Nearly all of a survey's time is spent
 * here, most of it waiting for memory. So it reads one array, of each node's best time so far and its slowness, and
 * takes the times up to a horizon as settled.
 */
export class PlainUpdate {
  horizon = 0;
  private readonly dimensions: number;
  private readonly strideA: number;
  private readonly strideB: number;
  private readonly spacingA: number;
  private readonly spacingB: number;
  private readonly spacingC: number;
  /** Of the axis last looked along: the share by which the difference's gain shortens the step. */
  private lead = 0;

  constructor(
    { rulers }: Rock,
    private readonly pairs: Float64Array,
  ) {
    // The last axis comes first.
    const [c, b = c, a = c] = rulers.toReversed();
    this.dimensions = rulers.length;
    this.strideA = 2 * a.stride;
    this.strideB = 2 * b.stride;
    this.spacingA = a.spacing;
    this.spacingB = b.spacing;
    this.spacingC = c.spacing;
  }

  timeAt(node: number): number {
    const at = 2 * node;
    const slowness = this.pairs[at + 1];
    const tc = this.zeroAlong(at, 2);
    const uc = this.spacingC * (1 - this.lead);
    if (this.dimensions === 1) return tc + uc * slowness;
    const tb = this.zeroAlong(at, this.strideB);
    const ub = this.spacingB * (1 - this.lead);
    if (this.dimensions === 2) return rootOfTwo(tb, ub, tc, uc, slowness);
    const ta = this.zeroAlong(at, this.strideA);
    return rootOfThree(ta, this.spacingA * (1 - this.lead), tb, ub, tc, uc, slowness);
  }

  /** The time at which the slope along an axis is zero. */
  private zeroAlong(at: number, stride: number): number {
    const { pairs, horizon } = this;
    const before = pairs[at - stride];
    const step = before <= horizon && !(pairs[at + stride] < before) ? -stride : stride;
    const near = pairs[at + step];
    if (!(near <= horizon)) return Infinity;
    const behind = pairs[at + step + 1];
    const lead = (this.lead = isThinWall(pairs[at + 1], behind, pairs[at - step + 1])
      ? 0
      : leadOf(behind, pairs[at + 2 * step + 1]));
    const rise = near - pairs[at + 2 * step];
    return rise > 0 ? near + lead * rise : near;
  }
}
