import {
  abs,
  add,
  formula,
  load,
  max,
  mul,
  repeat,
  select,
  STATE,
  type Expr,
  type Interval,
} from "@hjkit/method";
import type { Characteristic, Characteristics, Path } from "./characteristics.js";
import type { Form } from "./form.js";
import { linear, type Interpolation } from "./interpolation.js";
import type { Padded } from "./padded.js";
import { bestCharacteristic, bestMixture, type Search } from "./search.js";
import { shoot } from "./shooting.js";

/** What one step is made from. */
export interface StepParts extends Pick<Search, "side"> {
  readonly form: Form;
  readonly phi: Padded;
  readonly interpolation: Interpolation;
  readonly characteristics: Characteristics;
  /** The momenta with which a characteristic can arrive. */
  readonly box: readonly Interval[];
  /** No true characteristic crosses more cells than this along an axis. */
  readonly reach: number;
  readonly spacings: readonly number[];
  /** The relative rounding error of the run's precision. */
  readonly epsilon: number;
}

/** Phi at the current node after one step, by the principle of dynamic programming. */
export function valueAfterStep(parts: StepParts): Expr {
  const here = load(STATE);
  if (parts.form.isAffineInPhi) return optimalValue(parts, here);
  // Each pass is a step of Newton's method for the new value.
  return repeat(2, [here], ([guess]) => [optimalValue(parts, guess)])[0];
}

function optimalValue(parts: StepParts, guess: Expr): Expr {
  const { form, phi, interpolation, characteristics, box, side, reach, spacings, epsilon } = parts;
  const trace = (momentum: readonly Expr[]): Characteristic => characteristics.trace(momentum, guess);
  const offer = ({ gain, shift, action }: Path, rule: Interpolation): Expr =>
    formula("gain*atFoot + action", { gain, atFoot: phi.at(shift, rule), action });
  if (form.isAffine) return offer(trace(box.map(() => formula("0"))), interpolation);

  const sizes = box.map(({ lower, upper }) => max(abs(lower), abs(upper)));
  const rises = formula("size * h", { size: sizes, h: spacings });
  const steepest = formula("rise / h", { rise: add(...rises), h: spacings });
  // The search reads the chords, which are cheap and have no extremes of their own.
  const search: Search = {
    box,
    side,
    margin: formula("8*epsilon * (abs(here) + reach*rise)", {
      epsilon,
      here: load(STATE),
      reach,
      rise: add(...rises),
    }),
    // At a corner of H the sign of a rounding error would choose the velocity.
    trace: (p) => trace(formula("if(abs(p) < 64*epsilon*steepest, 0, p)", { p, epsilon, steepest })),
    cost: (path) => mul(form.sense, offer(path, linear)),
  };
  const characteristic = bestCharacteristic(search);
  const found = form.isPolynomial ? characteristic : bestMixture(search, characteristic);
  if (interpolation === linear) return mul(form.sense, found.cost);

  // Shooting goes astray at a kink, so its path has to beat the one found, and stay where the integration holds.
  const shot = trace(shoot(characteristic.momentum, trace, (shift) => phi.gradient(shift)));
  const isInReach = formula("far <= reach", { far: max(...shot.shift.map((cells) => abs(cells))), reach });
  const [least] = repeat(2, [0], ([best], pick) => {
    const isSecond = pick([0, 1]);
    const isShot = mul(isSecond, isInReach);
    const path: Path = {
      shift: shot.shift.map((cells, axis) => select(isShot, cells, found.shift[axis])),
      action: select(isShot, shot.action, found.action),
      gain: select(isShot, shot.gain, found.gain),
    };
    const cost = mul(form.sense, offer(path, interpolation));
    return [formula("if(not isSecond or cost < best, cost, best)", { isSecond, cost, best })];
  });
  return mul(form.sense, least);
}
