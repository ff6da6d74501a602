import { InputError, type FaceStates, type Law, type NumericalFlux, type State } from "@hjkit/contracts";
import { add, formula, le, max, min, mul, select, sub, type Expr, type Interval } from "@hjkit/expr";
import { gasOf, type Gas } from "@hjkit/method/internal";
import { choose, combine } from "@hjkit/method/laws";

/** The ratio of specific heats. @throws InputError for any other law than a gas's. */
export function requireGas({ gamma }: Law, flux: string, serves = "gas dynamics"): number {
  if (gamma) return gamma;
  throw new InputError(`${flux} is for ${serves}; use llf or hll`, { path: ["scheme"] });
}

/** The slowest and the fastest wave of a gas, from a linearised guess at the pressure between them. */
function gasWaves(gamma: number, axis: number, left: Gas, right: Gas): Interval {
  const middle = formula("(pl + pr) / 2 - (ur - ul) * (rl + rr) * (cl + cr) / 8", {
    pl: left.p,
    ul: left.velocity[axis],
    rl: left.rho,
    cl: left.c,
    pr: right.p,
    ur: right.velocity[axis],
    rr: right.rho,
    cr: right.c,
  });
  const reach = ({ p, c }: Gas): Expr =>
    formula("c * sqrt(1 + (gamma + 1)/(2*gamma) * max(middle / p - 1, 0))", { p, c, gamma, middle });
  const slow = sub(left.velocity[axis], reach(left));
  const fast = add(right.velocity[axis], reach(right));
  // Where fast streams collide the guess is too low, and the two estimates can cross.
  const sound = { lower: sub(right.velocity[axis], right.c), upper: add(left.velocity[axis], left.c) };
  const crossed = le(fast, slow);
  return { lower: select(crossed, sound.lower, slow), upper: select(crossed, sound.upper, fast) };
}

/** The flux of two waves with one state between them. */
export const hllFlux = (): NumericalFlux => ({
  kind: "flux",
  name: "hll",
  description: "Two waves and one state between them",
  sources: ["Harten, Lax, van Leer 1983"],
  monotone: false,
  evaluate({ law, axis, left, right }) {
    const { gamma } = law;
    const waves = gamma
      ? gasWaves(gamma, axis, gasOf(gamma, left), gasOf(gamma, right))
      : law.waves(axis, left, right);
    const slow = min(waves.lower, 0);
    const fast = max(waves.upper, 0);
    const share = formula("if(fast > slow, -slow / (fast - slow), 1/2)", { slow, fast });
    const a = law.flux(axis, left);
    const b = law.flux(axis, right);
    return a.map((_, c) =>
      formula("a + share * (b - a - fast * (v - u))", {
        a: a[c],
        b: b[c],
        u: left[c],
        v: right[c],
        share,
        fast,
      }),
    );
  },
});

/** The state on the upwind side of the contact, the wave that leads it, and the state at the face. */
function hllcFan({ law, axis, left, right }: FaceStates): { outer: State; wave: Expr; state: Expr[] } {
  const gamma = requireGas(law, "hllc");
  const l = gasOf(gamma, left);
  const r = gasOf(gamma, right);
  const { lower, upper } = gasWaves(gamma, axis, l, r);
  // The contact's speed follows from equal pressures on its two sides.
  const contact = formula("(pr - pl + ml * ul - mr * ur) / (ml - mr)", {
    pl: l.p,
    ul: l.velocity[axis],
    ml: mul(l.rho, sub(lower, l.velocity[axis])),
    pr: r.p,
    ur: r.velocity[axis],
    mr: mul(r.rho, sub(upper, r.velocity[axis])),
  });
  const fromLeft = le(0, contact);
  const outer = choose(fromLeft, left, right);
  const [u, p, wave] = choose(fromLeft, [l.velocity[axis], l.p, lower], [r.velocity[axis], r.p, upper]);
  const names = { u, p, wave, contact, rho: outer[0] };
  const squeeze = formula("(wave - u) / (wave - contact)", names);
  const gains = outer.map((_, c) =>
    c === axis + 1
      ? formula("rho * (contact - u)", names)
      : c === law.size - 1
        ? formula("(contact - u) * (rho * contact + p / (wave - u))", names)
        : add(),
  );
  const star = outer.map((value, c) => mul(squeeze, add(value, gains[c])));
  return { outer, wave, state: choose(select(fromLeft, le(0, wave), le(wave, 0)), outer, star) };
}

/** HLL with the contact and shear waves restored, for gas dynamics. */
export const hllcFlux = (): NumericalFlux => ({
  kind: "flux",
  name: "hllc",
  description: "HLL with the contact restored, for a gas",
  sources: ["Toro, Spruce, Speares 1994"],
  monotone: false,
  evaluate(face) {
    const { outer, wave, state } = hllcFan(face);
    const jump = state.map((value, c) => sub(value, outer[c]));
    return combine([1, wave], [face.law.flux(face.axis, outer), jump]);
  },
  state: (face) => hllcFan(face).state,
});
