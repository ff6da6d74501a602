import type { State } from "@hjkit/contracts";
import { add, formula, le, neg, select, type Expr } from "@hjkit/expr";
import { repeat } from "@hjkit/kernel";
import { gasOf, stateOf, type Gas } from "@hjkit/method/internal";
import { choose } from "@hjkit/method/laws";

/** From the guess below, enough for rounding at pressure and density ratios of 10^12. */
const NEWTON_STEPS = 9;

/** The fall in velocity across the wave that takes a gas to the pressure `star`, and its derivative by log(star). */
function waveCurve(gamma: number, { rho, p, c }: Gas, star: Expr): { fall: Expr; slope: Expr } {
  const base = { gamma, rho, p, c, star, m: (gamma - 1) / (gamma + 1) };
  const names = {
    ...base,
    root: formula("sqrt(2 / ((gamma + 1) * rho * (star + m * p)))", base),
    cooled: formula("exp((gamma - 1)/(2*gamma) * log(star / p))", base),
  };
  return {
    fall: formula("if(star > p, (star - p) * root, 2/(gamma - 1) * c * (cooled - 1))", names),
    slope: formula(
      "if(star > p, star * root * (1 - (star - p) / (2 * (star + m * p))), c * cooled / gamma)",
      names,
    ),
  };
}

/** The pressure between two rarefactions, which is zero if they leave a vacuum. */
export function isentropicPressure(gamma: number, axis: number, left: Gas, right: Gas): Expr {
  return formula("pl * (max(cl + cr - (gamma - 1)/2 * (ur - ul), 0) / (cl + cr * (pl / pr)^z))^(1/z)", {
    gamma,
    z: (gamma - 1) / (2 * gamma),
    pl: left.p,
    cl: left.c,
    ul: left.velocity[axis],
    pr: right.p,
    cr: right.c,
    ur: right.velocity[axis],
  });
}

/**
 * Newton's method in the square root of the pressure, in which a strong shock's curve is straight. It starts from the
 * lesser of the pressure between two rarefactions and a bound on that between two shocks.
 */
function starPressure(gamma: number, axis: number, left: Gas, right: Gas): Expr {
  const gap = formula("ur - ul", { ul: left.velocity[axis], ur: right.velocity[axis] });
  const [a, b] = [left, right].map(({ rho }) => formula("sqrt(2 / ((gamma + 1) * rho))", { gamma, rho }));
  const names = { a, b, gap, pl: left.p, pr: right.p, fans: isentropicPressure(gamma, axis, left, right) };
  const floor = formula("1e-24 * min(pl, pr)", names);
  const guess = formula(
    "max(min(fans, max(pl, pr, (max(a*sqrt(pl) + b*sqrt(pr) - gap, 0) / (a + b))^2)), least)",
    { ...names, least: floor },
  );
  const [star] = repeat(NEWTON_STEPS, [guess], ([star]) => {
    const l = waveCurve(gamma, left, star);
    const r = waveCurve(gamma, right, star);
    const terms = { star, least: floor, excess: add(l.fall, r.fall, gap), slope: add(l.slope, r.slope) };
    return [formula("max(star * max(1 - excess / (2 * slope), 0.1)^2, least)", terms)];
  });
  return star;
}

/** The state on the isentrope through a gas at which the speed of sound is `c`. */
export function onIsentrope(gamma: number, gas: Gas, c: Expr): Pick<Gas, "rho" | "p"> {
  const rho = formula("rho * (c / own)^(2 / (gamma - 1))", { gamma, c, rho: gas.rho, own: gas.c });
  return { rho, p: formula("rho * c^2 / gamma", { gamma, rho, c }) };
}

/** The exact solution of a gas's Riemann problem at the face (Godunov 1959). */
export function exactGasState(gamma: number, axis: number, leftState: State, rightState: State): Expr[] {
  const left = gasOf(gamma, leftState);
  const right = gasOf(gamma, rightState);
  const star = starPressure(gamma, axis, left, right);
  // The two differ only where a vacuum opens between them.
  const behindLeft = add(left.velocity[axis], neg(waveCurve(gamma, left, star).fall));
  const behindRight = add(right.velocity[axis], waveCurve(gamma, right, star).fall);

  // From here on the upwind side is mirrored to be the left one.
  const fromLeft = le(0, add(behindLeft, behindRight));
  const primitives = ({ rho, p, c, velocity }: Gas): Expr[] => [rho, p, c, ...velocity];
  const [rho, p, c, ...velocity] = choose(fromLeft, primitives(left), primitives(right));
  const facing = (speed: Expr): Expr => select(fromLeft, speed, neg(speed));
  const u = facing(velocity[axis]);
  const behind = select(fromLeft, behindLeft, neg(behindRight));
  const names = { gamma, rho, p, c, u, behind, star, m: (gamma - 1) / (gamma + 1) };

  const isShock = formula("star > p", names);
  const front = formula("u - c * sqrt(1 + (gamma + 1)/(2*gamma) * max(star / p - 1, 0))", names);
  const tail = formula("c - (gamma - 1)/2 * (behind - u)", names);
  const sonic = formula("(2*c + (gamma - 1) * u) / (gamma + 1)", names);
  const inFan = formula("sonic > tail", { sonic, tail });
  const cooled = onIsentrope(
    gamma,
    { rho, p, c, velocity },
    formula("max(sonic, tail, 1e-4 * c)", { sonic, tail, c }),
  );
  const shocked = [formula("rho * (star + m * p) / (m * star + p)", names), star, behind];
  const inner = choose(isShock, shocked, [cooled.rho, cooled.p, select(inFan, sonic, behind)]);
  const [density, pressure, speed] = choose(le(0, front), [rho, p, u], inner);
  return stateOf(gamma, { rho: density, p: pressure, velocity: velocity.with(axis, facing(speed)) });
}
