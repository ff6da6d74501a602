import {
  add,
  differentiate,
  dot,
  eq,
  formula,
  hamiltonianOf,
  isOpen,
  lt,
  mul,
  neg,
  select,
  sourceFrequency,
  sub,
  symbols,
  type Expr,
  type HamiltonJacobiProblem,
  type Variable,
} from "@hjkit/method";
import { circleWeights, type Tables, type TriangleDomain, type Vector } from "@hjkit/method/triangles";
import { meanGradient, placeAt } from "./nodes.js";
import { rimDamping } from "./rim-damping.js";
import type { RimNode } from "./rim.js";
import { secondOrderTerms, type Freedom } from "./second-order.js";
import { boxOver, starOf } from "./stars.js";

/** Whether some boundary is open. The state then holds a remembered gradient too, as its components 1 and 2. */
export const hasOpenSide = ({ conditions }: TriangleDomain): boolean =>
  conditions.some(({ side }) => isOpen(side));

/** A value, or zero where it is not finite. */
export const finiteOrZero = (value: Expr): Expr =>
  formula("if(abs(value) < inf, value, 0)", { value, inf: Infinity });

/** The formula of the condition of this kind with the number `chosen`, changed by `use`; or else `otherwise`. */
export function byCondition(
  { conditions }: TriangleDomain,
  kind: "value" | "slope",
  chosen: Expr,
  use: (formula: Expr) => Expr,
  otherwise: Expr,
): Expr {
  return conditions.reduce((rest, { side }, i) => {
    const own = side.kind === kind ? side.formula : kind === "slope" && side.kind === "wall" && add();
    return own ? select(eq(chosen, i), use(own), rest) : rest;
  }, otherwise);
}

/**
 * The rates and the frequency at boundary nodes. A node's sectors and their mirror images make a full ring, on which
 * Abgrall's Hamiltonian is taken with local speeds. The images continue phi with the given normal slope.
 *
 * An open side supplies the node's own slope where waves leave. Where they enter, any slope taken from the values
 * feeds on itself and grows, so it supplies a remembered one: that of the start, or of when waves last left,
 * changed since only as H changes a plane.
 */
export function boundaryRates(
  problem: HamiltonJacobiProblem,
  domain: TriangleDomain,
  tables: Tables,
  rings: readonly (readonly number[])[],
  rim: readonly RimNode[],
  order: number,
): { rates: Expr[]; frequency: Expr } {
  const own = tables.table({
    name: "conditions",
    numbers: 11,
    places: 0,
    fill: (i, numbers) =>
      numbers.set([rim[i].pinned, ...rim[i].conditions, ...rim[i].normals.flat(), ...rim[i].duals.flat()]),
  }).numbers;
  const pair = (first: number, k: number): Expr[] => own.slice(first + 2 * k, first + 2 * k + 2);
  const { phi, state, place } = placeAt(tables, domain.mesh.nodeCount - rim.length);
  const placed = { axes: problem.axes, hamiltonian: place(problem.hamiltonian) };
  const h = hamiltonianOf(placed);
  const star = starOf(tables, rings, []);
  const mean = meanGradient(star);
  const remembered = hasOpenSide(domain) ? [state(1), state(2)] : mean;
  const velocity = [0, 1].map((axis) => h.speedAt(axis, mean));
  const enters = [0, 1].map((k) => lt(dot(velocity, pair(3, k)), 0));
  const changes = [0, 1].map((k) => {
    const normal = pair(3, k);
    const open = select(enters[k], dot(remembered, normal), dot(mean, normal));
    return sub(byCondition(domain, "slope", own[1 + k], place, open), dot(mean, normal));
  });
  const [p, q] = mean.map((slope, axis) => add(slope, dot(changes, [pair(7, 0)[axis], pair(7, 1)[axis]])));
  const image: Vector = [sub(mul(2, p), mean[0]), sub(mul(2, q), mean[1])];
  const box = boxOver([...star.gradients, image]);
  const speed = formula("hypot(x, y)", { x: h.speedBound(0, box), y: h.speedBound(1, box) });
  const weights = star.perSector("circle", circleWeights);
  const dissipation = add(
    ...star.gradients.map(([u, v], l) => dot(weights[l].slice(1), [sub(u, p), sub(v, q)])),
  );
  const reach = star.perNode("reach", (fan, pulls) => {
    const all = circleWeights(fan);
    const decay = all.reduce((sum, [, x, y], l) => sum - x * pulls[l][0] - y * pulls[l][1], 0);
    return Math.max(
      decay,
      Math.hypot(...[0, 1].map((k) => all.reduce((sum, [share], l) => sum + share * pulls[l][k], 0))),
    );
  });
  const freedoms = (i: number): Freedom => rim[i].freedom;
  const diffusion = secondOrderTerms(placed, tables, rings, { phi, gradient: [p, q] }, freedoms);
  const damping = order > 1 ? rimDamping(tables, rings, phi, [p, q]) : { value: 0, frequency: 0 };
  const rate = neg(add(h.at([p, q]), neg(mul(speed, add(dissipation, damping.value))), diffusion.value));
  const frequency = add(
    mul(speed, add(reach, damping.frequency)),
    diffusion.frequency,
    place(sourceFrequency(problem, [p, q])),
  );
  // A pinned node moves at the rate of its value: setting each stage to the value would cost the stepper its order.
  const change = (value: Expr): Expr => finiteOrZero(differentiate(place(value), symbols.time()));
  const derivative = (by: Variable): Expr =>
    place(hamiltonianOf({ ...problem, hamiltonian: differentiate(problem.hamiltonian, by) }).at([p, q]));
  const memory = (hasOpenSide(domain) ? [p, q] : []).map((slope, axis) => {
    const drift = finiteOrZero(
      neg(add(derivative(symbols.position(axis)), mul(derivative(symbols.phi()), slope))),
    );
    const follow = mul(speed, reach, sub(slope, remembered[axis]));
    return select(lt(own[0], 0), add(follow, select(add(...enters), drift, 0)), 0);
  });
  return {
    rates: [byCondition(domain, "value", own[0], change, rate), ...memory],
    frequency: select(lt(own[0], 0), frequency, 0),
  };
}
