import type {
  Characteristics,
  ConservationProblem,
  Diffusion,
  Law,
  Precision,
  State,
} from "@hjkit/contracts";
import { abs, add, div, dot, formula, hull, lt, max, min, mul, pow, sqrt, sub, type Expr } from "@hjkit/expr";

type GasConstants = Extract<ConservationProblem["law"], { kind: "euler" }>;

/** A state of a gas in its primitive variables. */
export interface Gas {
  readonly rho: Expr;
  readonly velocity: readonly Expr[];
  readonly p: Expr;
  /** The speed of sound. */
  readonly c: Expr;
}

const squared = (vector: readonly Expr[]): Expr => add(...vector.map((entry) => pow(entry, 2)));

const soundSquared = (gamma: number, { rho, p }: Pick<Gas, "rho" | "p">): Expr =>
  mul(gamma, mul(p, div(1, rho)));

/** The primitive variables of density, momentum and total energy. */
export function gasOf(gamma: number, state: State): Gas {
  const rho = state[0];
  const momentum = state.slice(1, -1);
  const energy = state[state.length - 1];
  const volume = div(1, rho);
  const velocity = momentum.map((m) => mul(m, volume));
  const p = mul(gamma - 1, sub(energy, mul(0.5, dot(momentum, velocity))));
  return { rho, velocity, p, c: sqrt(soundSquared(gamma, { rho, p })) };
}

/** Density, momentum and total energy. */
export function stateOf(gamma: number, { rho, velocity, p }: Omit<Gas, "c">): Expr[] {
  const energy = add(mul(1 / (gamma - 1), p), mul(0.5, rho, squared(velocity)));
  return [rho, ...velocity.map((v) => mul(rho, v)), energy];
}

/** The flux of a state whose primitive variables are known. */
export function gasFlux(axis: number, state: State, { velocity, p }: Omit<Gas, "c">): Expr[] {
  const u = velocity[axis];
  const momentum = state.slice(1, -1).map((m, k) => add(mul(m, u), k === axis ? p : 0));
  return [state[1 + axis], ...momentum, mul(u, add(state[state.length - 1], p))];
}

/** The speed of sound is written as a sum of positive terms, which the difference of enthalpy and motion is not. */
function roeMean(gamma: number, left: Gas, right: Gas): Pick<Gas, "velocity" | "c"> {
  const ratio = sqrt(mul(right.rho, div(1, left.rho)));
  const share = div(ratio, add(1, ratio));
  const jumps = left.velocity.map((v, k) => sub(right.velocity[k], v));
  const c = formula("sqrt(a + share * (b - a + (gamma - 1)/2 * (1 - share) * jump))", {
    a: soundSquared(gamma, left),
    b: soundSquared(gamma, right),
    share,
    gamma,
    jump: squared(jumps),
  });
  return { velocity: left.velocity.map((v, k) => add(v, mul(share, jumps[k]))), c };
}

/** The fields are the slow sound wave, the entropy wave, a shear wave for each other axis, and the fast sound wave. */
function characteristicsOf(
  gamma: number,
  axis: number,
  { velocity, c }: Pick<Gas, "velocity" | "c">,
): Characteristics {
  const u = velocity[axis];
  const others = [...velocity.keys()].filter((k) => k !== axis);
  const motion = mul(0.5, squared(velocity));
  const slowness = div(1, c);
  return {
    speeds: [sub(u, c), ...velocity.map(() => u), add(u, c)],
    toFields(state) {
      const rho = state[0];
      const momentum = state.slice(1, -1);
      const energy = state[state.length - 1];
      const heat = sub(add(energy, mul(motion, rho)), dot(velocity, momentum));
      const pressure = mul(mul((gamma - 1) / 2, pow(slowness, 2)), heat);
      const slip = (k: number): Expr => sub(momentum[k], mul(velocity[k], rho));
      const push = mul(mul(0.5, slowness), slip(axis));
      return [sub(pressure, push), sub(rho, mul(2, pressure)), ...others.map(slip), add(pressure, push)];
    },
    fromFields(fields) {
      const slow = fields[0];
      const entropy = fields[1];
      const fast = fields[fields.length - 1];
      const sound = add(slow, fast);
      const rho = add(sound, entropy);
      const slips = velocity.map((_, k) =>
        k === axis ? mul(c, sub(fast, slow)) : fields[2 + others.indexOf(k)],
      );
      const energy = add(mul(mul(1 / (gamma - 1), pow(c, 2)), sound), mul(motion, rho), dot(velocity, slips));
      return [rho, ...velocity.map((v, k) => add(mul(v, rho), slips[k])), energy];
    },
  };
}

/** Newton's stresses without bulk viscosity, and Fourier's heat flux. The temperature is p / rho. */
function viscosityOf({ gamma, viscosity, prandtl }: GasConstants): Diffusion {
  return {
    variables(state) {
      const { rho, velocity, p } = gasOf(gamma, state);
      return [...velocity, mul(p, div(1, rho))];
    },
    flux(axis, variables, gradients) {
      const swelling = add(...gradients.map((gradient, k) => gradient[k]));
      const stress = gradients.map((gradient, k) =>
        mul(viscosity, add(gradients[axis][k], gradient[axis], k === axis ? mul(-2 / 3, swelling) : 0)),
      );
      const heat = mul((viscosity * gamma) / (prandtl * (gamma - 1)), gradients[axis][gradients.length]);
      return [add(), ...stress, add(dot(stress, variables), heat)];
    },
    bound: (left, right = left) => div(viscosity * Math.max(4 / 3, gamma / prandtl), min(left[0], right[0])),
  };
}

/** The Euler equations of an ideal gas, or with a viscosity the Navier-Stokes equations. */
export function eulerLaw(constants: GasConstants, dimensions: number, precision: Precision): Law {
  const { gamma } = constants;
  const gas = (state: State): Gas => gasOf(gamma, state);
  const speedsOf = (axis: number, state: State): readonly Expr[] =>
    characteristicsOf(gamma, axis, gas(state)).speeds;
  // The margin keeps the pressure positive however its formula is rounded.
  const margin = precision === "f64" ? 1 + 2 ** -48 : 1 + 2 ** -20;
  const law: Law = {
    size: dimensions + 2,
    gamma,
    ...(constants.viscosity > 0 && { diffusion: viscosityOf(constants) }),
    at: () => law,
    flux: (axis, state) => gasFlux(axis, state, gas(state)),
    source: (state) => state.map(() => add()),
    waves(axis, left, right = left) {
      const a = speedsOf(axis, left);
      const b = speedsOf(axis, right);
      return { lower: hull(a[0], b[0]).lower, upper: max(a[dimensions + 1], b[dimensions + 1]) };
    },
    speedBounds: (axis, left, right = left) =>
      speedsOf(axis, left).map((speed, k) => max(abs(speed), abs(speedsOf(axis, right)[k]))),
    characteristics: (axis, left, right) =>
      characteristicsOf(gamma, axis, right ? roeMean(gamma, gas(left), gas(right)) : gas(left)),
    conditions: [
      { broken: "the density is not positive", holds: ([rho]) => lt(0, rho) },
      {
        broken: "the pressure is not positive",
        holds: (state) =>
          lt(mul(margin / 2, squared(state.slice(1, dimensions + 1))), mul(state[0], state[dimensions + 1])),
      },
    ],
    conserved: (values) =>
      stateOf(gamma, { rho: values[0], velocity: values.slice(1, -1), p: values[dimensions + 1] }),
    unknowns(state) {
      const { rho, velocity, p } = gas(state);
      return [rho, ...velocity, p];
    },
  };
  return law;
}
