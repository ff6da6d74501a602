import { add, load, mul, positionAt, STATE, substitute, symbols, type Expr } from "@hjkit/method";
import { circleWeights, type Star, type Tables } from "@hjkit/method/triangles";

/** Phi at the current one of some nodes that start at `first`, and a problem's expressions there. */
export function placeAt(
  { mesh, table, count }: Tables,
  first: number,
): { phi: Expr; state(component: number): Expr; place(expr: Expr): Expr } {
  const { numbers, value } = table({
    name: "places",
    numbers: 2,
    places: 1,
    fill(i, into, node) {
      node[0] = first + i;
      for (let k = 0; k < 2; k++) into[k] = mesh.points[2 * node[0] + k];
    },
  });
  const state = (component: number): Expr =>
    count === mesh.nodeCount ? load(STATE, [], component) : value(0, component);
  const phi = state(0);
  const values = [...positionAt(numbers), [symbols.phi(), phi] as const];
  return { phi, state, place: (expr) => substitute(expr, values) };
}

/** The sectors' gradients, weighted by their angles. */
export function meanGradient(star: Star): Expr[] {
  const weights = star.perSector("circle", circleWeights);
  return [0, 1].map((k) => add(...star.gradients.map((gradient, l) => mul(weights[l][0], gradient[k]))));
}
