import type { ExactSolution } from "@hjkit/contracts";
import { differentiate, evaluator, formula, variable } from "@hjkit/expr";
import { once } from "./memory.js";

type Pair = readonly [number, number];

/** `phi_t + H(phi_x, phi_y) = 0` with a convex H and smooth data. */
export interface PlaneWave {
  /** The Legendre transform of H: a formula in the velocity `u`, `v`. Where it is not finite, nothing travels. */
  readonly lagrangian: string;
  /** A formula in `x` and `y`. */
  readonly initial: string;
  /** Ranges of u and of v that hold the best velocity, and in which 8 by 8 samples find each valley of the cost. */
  velocities(point: readonly number[], time: number): readonly [Pair, Pair];
}

const SAMPLES = 8;

type Evaluate = (values: readonly number[]) => Float64Array;

function derive({ lagrangian, initial }: PlaneWave): Record<"cost" | "derivatives", Evaluate> {
  const inputs = ["u", "v", "x", "y", "t"].map((name) => variable(name));
  const [u, v, x, y, t] = inputs;
  const data = formula(initial, { x: formula("x - t*u", { x, t, u }), y: formula("y - t*v", { y, t, v }) });
  const cost = formula("data + t*L", { data, t, L: formula(lagrangian, { u, v }) });
  const du = differentiate(cost, u);
  const dv = differentiate(cost, v);
  const second = [differentiate(du, u), differentiate(du, v), differentiate(dv, v)];
  return { cost: evaluator([cost], inputs), derivatives: evaluator([du, dv, ...second], inputs) };
}

/** A step downhill along each of the Hessian's eigenvectors: Newton's, or the longest allowed if it bends down. */
function downhill([du, dv, uu, uv, vv]: Float64Array, longest: number): Pair[] {
  const angle = Math.atan2(2 * uv, uu - vv) / 2;
  return [angle, angle + Math.PI / 2].map((heading) => {
    const c = Math.cos(heading);
    const s = Math.sin(heading);
    const slope = c * du + s * dv;
    const bend = c * c * uu + 2 * c * s * uv + s * s * vv;
    const length = Math.abs(slope) < longest * bend ? -slope / bend : slope > 0 ? -longest : longest;
    return [length * c, length * s];
  });
}

/** The viscosity solution by the Hopf-Lax formula: the least of `phi0(x - t v) + t L(v)` over velocities v. */
export function byHopfLax(wave: PlaneWave): ExactSolution {
  const derived = once(() => derive(wave));
  return (point, t) => {
    const { cost, derivatives } = derived();
    const costAt = (u: number, v: number): number => cost([u, v, point[0], point[1], t])[0];
    if (t === 0) return costAt(0, 0);

    const [us, vs] = wave
      .velocities(point, t)
      .map(([lower, upper]) =>
        Array.from({ length: SAMPLES }, (_, i) => lower + ((upper - lower) * i) / (SAMPLES - 1)),
      );
    // A longer step could leave its valley unexplored.
    const longest = Math.max(us[1] - us[0], vs[1] - vs[0]) / 2;

    function descend(u: number, v: number, least: number): number {
      for (let before = Infinity; least < before;) {
        before = least;
        for (let [du, dv] of downhill(derivatives([u, v, point[0], point[1], t]), longest))
          for (; Math.abs(du) + Math.abs(dv) > 1e-7 * longest; du /= 2, dv /= 2) {
            const next = costAt(u + du, v + dv);
            if (!(next < least)) continue;
            [u, v, least] = [u + du, v + dv, next];
            break;
          }
      }
      return least;
    }

    const costs = us.map((u) => vs.map((v) => costAt(u, v)));
    let best = Infinity;
    costs.forEach((row, i) =>
      row.forEach((here, j) => {
        // Of equal neighbours only the first is a start. A neighbour that is missing or NaN is no rival.
        const isBeaten =
          costs[i - 1]?.[j] <= here || row[j - 1] <= here || costs[i + 1]?.[j] < here || row[j + 1] < here;
        if (!isBeaten && Number.isFinite(here)) best = Math.min(best, descend(us[i], vs[j], here));
      }),
    );
    return best;
  };
}
