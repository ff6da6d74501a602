import type { FaceStates, NumericalFlux } from "@hjkit/contracts";
import { abs, add, formula, le, lt, mul, sub, type Expr } from "@hjkit/expr";
import { gasFlux, gasOf, stateOf, type Gas } from "@hjkit/method/internal";
import { choose, combine } from "@hjkit/method/laws";
import { isentropicPressure, onIsentrope } from "./exact-riemann.js";
import { requireGas } from "./hll.js";
import { monotonePath } from "./scalar-path.js";

function scalarFlux(face: FaceStates): Expr[] {
  const { law, axis, left, right } = face;
  const values = monotonePath(face).map((u) => law.flux(axis, [u])[0]);
  const variation = add(...values.slice(1).map((value, i) => abs(sub(value, values[i]))));
  const names = {
    variation,
    a: law.flux(axis, left)[0],
    b: law.flux(axis, right)[0],
    rises: le(left[0], right[0]),
  };
  return [formula("(a + b - if(rises, variation, -variation)) / 2", names)];
}

/** A point on the path between two states of a gas: its flux, and the speed of the wave that the path follows. */
interface Station {
  readonly flux: readonly Expr[];
  readonly speed: Expr;
}

/** The change of flux over the part of a simple wave that runs to the left. Its speed is zero at `sonic`. */
const leftwards = (from: Station, sonic: Station, to: Station): Expr[] =>
  combine(
    [1, -1],
    [to, from].map(({ flux, speed }) => choose(lt(speed, 0), flux, sonic.flux)),
  );

/** Walks from the left state through the slow wave, the contact and the fast wave, all taken as isentropic. */
function gasPathFlux({ law, axis, left, right }: FaceStates): Expr[] {
  const gamma = requireGas(law, "osher", "scalar laws and gas dynamics");
  const sides = [gasOf(gamma, left), gasOf(gamma, right)];
  const star = isentropicPressure(gamma, axis, sides[0], sides[1]);
  const [slow, fast] = sides.map((gas: Gas, side) => {
    const way = side ? 1 : -1;
    const names = { gamma, star, way, p: gas.p, own: gas.c, u: gas.velocity[axis] };
    const velocityAt = (c: Expr): Expr => formula("u + way * 2/(gamma - 1) * (c - own)", { ...names, c });
    function station(c: Expr): Station {
      const primitive = { ...onIsentrope(gamma, gas, c), velocity: gas.velocity.with(axis, velocityAt(c)) };
      return {
        flux: gasFlux(axis, stateOf(gamma, primitive), primitive),
        speed: add(velocityAt(c), mul(way, c)),
      };
    }
    const inner = formula("own * (star / p)^((gamma - 1)/(2*gamma))", names);
    return {
      outer: { flux: law.flux(axis, side ? right : left), speed: add(names.u, mul(way, gas.c)) },
      sonic: station(formula("max(2*own - way * (gamma - 1) * u, 0) / (gamma + 1)", names)),
      inner: station(inner),
      contact: velocityAt(inner),
    };
  });
  const crosses = lt(add(slow.contact, fast.contact), 0);
  return combine(
    [1, 1, crosses, sub(0, crosses), 1],
    [
      slow.outer.flux,
      leftwards(slow.outer, slow.sonic, slow.inner),
      fast.inner.flux,
      slow.inner.flux,
      leftwards(fast.inner, fast.sonic, fast.outer),
    ],
  );
}

/** The flux of Engquist and Osher for a scalar law, and that of Osher and Solomon for a gas. */
export const osherFlux = (): NumericalFlux => ({
  kind: "flux",
  name: "osher",
  description: "Engquist-Osher for a scalar law, Osher-Solomon for a gas",
  sources: ["Engquist, Osher 1981", "Osher, Solomon 1982"],
  monotone: true,
  evaluate: (face) => (face.law.size === 1 ? scalarFlux(face) : gasPathFlux(face)),
});
