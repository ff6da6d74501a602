import {
  add,
  dependsOn,
  dot,
  formula,
  gaussRule,
  hamiltonianOf,
  isOpen,
  mul,
  rangeParameters,
  scalesOf,
  secondDerivativesIn,
  select,
  sourceFrequency,
  STATE,
  storesOf,
  sub,
  symbols,
  type Expr,
  type Field,
  type Hamiltonian,
  type HamiltonJacobiProblem,
  type Kernel,
  type SemiDiscreteSystem,
} from "@hjkit/method";
import {
  centroidOf,
  onTriangles,
  Tables,
  type HermiteTriangleReconstruction,
  type TriangleDomain,
  type Vector,
} from "@hjkit/method/triangles";
import { boxOver } from "../stars.js";
import { Conditions } from "./boundary.js";
import { cellOf, placed, vectorOf, type Cell } from "./cell.js";
import { diffusionOf } from "./diffusion.js";
import { fittedHessian, HESSIAN } from "./hessian.js";
import { CUBIC } from "./rim-cubic.js";
import { rimDerivatives, withRimSectors } from "./rim.js";
import { tracesOf, type Trace } from "./traces.js";

/** Phi at the centroid, and the means of its gradient from its values on the sides, which allows kinks. */
function initialState(initial: Expr, { centroid, sides }: Cell): Expr[] {
  const { points, weights } = gaussRule(3);
  const phi = placed(initial, centroid);
  const rises = sides.map(({ pointAt }) =>
    dot(
      weights,
      points.map(([s]) => sub(placed(initial, pointAt(s)), phi)),
    ),
  );
  return [phi, ...vectorOf((axis) => add(...sides.map(({ normal }, k) => mul(normal[axis], rises[k]))))];
}

/**
 * No wave carries off what the means differ from the gradient of phi, so what a boundary condition or a source
 * leaves of that would stay for good. It is made to decay at this share of the rate at which waves cross a triangle.
 */
const PULL = 0.25;

/** How far the means are from those that follow from phi's means on the sides. */
const driftOf = ({ phi, means, sides }: Cell, values: readonly Expr[]): Vector =>
  vectorOf((axis) =>
    sub(means[axis], add(...sides.map(({ normal }, k) => mul(normal[axis], sub(values[k], phi))))),
  );

const between = (a: Trace, b: Trace): Trace => ({
  gradient: vectorOf((axis) => mul(0.5, add(a.gradient[axis], b.gradient[axis]))),
  phi: a.phi && b.phi && mul(0.5, add(a.phi, b.phi)),
});

/** The rates of phi at the centroids and of the means of its gradient, after passes for the Hessians and the traces. */
export function discretiseInSpace(
  problem: HamiltonJacobiProblem,
  domain: TriangleDomain,
  reconstruction: HermiteTriangleReconstruction,
): SemiDiscreteSystem {
  const { mesh } = domain;
  // The conditions have tables of their own, since the mesh does not keep those for other problems.
  const [cells, boundary] = (["cells", "boundary"] as const).map(
    (items) => new Tables(mesh, items, mesh.triangleCount),
  );
  const cell = cellOf(cells);
  const { phi, means, centroid, sides } = cell;
  const conditions = new Conditions(problem, domain, boundary, cell);
  const needs = {
    rim: mesh.twins.some((twin) => twin < 0),
    phi:
      dependsOn(symbols.phi())(problem.hamiltonian) || !domain.conditions.every(({ side }) => isOpen(side)),
  };
  const scale = scalesOf(problem);
  const diffuses = secondDerivativesIn(problem).length > 0;

  const fields: Record<string, Field> = { [STATE]: { shape: cells.shape, components: 3 } };
  const preparations: Kernel[] = [];
  if (needs.rim || diffuses) {
    const { hessian, trust } = fittedHessian(cells, cell);
    const stores = diffuses ? storesOf(HESSIAN, hessian) : [];
    if (diffuses) fields[HESSIAN] = { shape: cells.shape, components: hessian.length };
    if (needs.rim) {
      const trusted = hessian.map((entry) => mul(trust, entry));
      const derivatives = rimDerivatives(cells, reconstruction.order, cell, conditions, trusted, scale);
      const kept = derivatives.map((derivative) => select(conditions.entersOpenly(), 0, derivative));
      fields[CUBIC] = { shape: cells.shape, components: kept.length };
      stores.push(...storesOf(CUBIC, kept));
    }
    preparations.push(cells.kernel({ ...fields, ...boundary.fields }, stores));
  }
  const traces = tracesOf(cells, reconstruction, fields, needs, scale);
  const insides = traces.sides.map(([first, second]) => between(first.inner, second.inner));
  const jumps = insides.map(({ gradient }, k) => conditions.jumpAt(k, gradient));
  const imposed = ({ gradient }: Trace, k: number): Vector =>
    vectorOf((axis) => add(gradient[axis], jumps[k][axis]));
  const pairs = traces.sides.map((points, k) =>
    points.map(({ inner, outer }): [Trace, Trace] => [
      inner,
      {
        gradient: vectorOf((axis) => select(sides[k].isOuter, imposed(inner, k)[axis], outer.gradient[axis])),
        phi: inner.phi && outer.phi && select(sides[k].isOuter, inner.phi, outer.phi),
      },
    ]),
  );
  const middles = pairs.map(([first, second], k) => ({
    phi: between(between(...first), between(...second)).phi,
    isOpen: conditions.isOpen[k],
    imposed: imposed(insides[k], k),
  }));

  const hamiltonianAt = (point: Vector, value?: Expr): Hamiltonian =>
    hamiltonianOf({ axes: problem.axes, hamiltonian: placed(problem.hamiltonian, point, value) });
  const range = [0, 1].map(rangeParameters);
  // These schemes have no numerical Hamiltonian among their parts, so the reconstruction holds its one option.
  const speed = reconstruction.options?.bound === "component" ? "max(x, y)" : "hypot(x, y)";
  const speedOf = (h: Hamiltonian): Expr =>
    formula(speed, { x: h.speedBound(0, range), y: h.speedBound(1, range) });
  const spreads = sides.map(({ pointAt, density }, k) =>
    mul(speedOf(hamiltonianAt(pointAt(0), middles[k].phi)), density),
  );
  const fluxes = sides.flatMap(({ normal, pointAt }, k) =>
    gaussRule(2).points.map(([s], g) => {
      const [inner, outer] = pairs[k][g];
      const sum = add(...pairs[k][g].map((trace) => hamiltonianAt(pointAt(s), trace.phi).at(trace.gradient)));
      return normal.map((n, axis) =>
        sub(mul(spreads[k], sub(outer.gradient[axis], inner.gradient[axis])), mul(n, sum)),
      );
    }),
  );

  const around = needs.rim
    ? withRimSectors(cells, reconstruction.order, cell, jumps, traces.sectors)
    : traces.sectors;
  const mean = vectorOf((axis) => add(...sides.map(({ share }, k) => mul(share, around[k][axis]))));
  const h = hamiltonianAt(centroid, phi);
  const dissipation = mul(speedOf(h), add(...sides.map(({ damping }, k) => dot(damping, around[k]))));
  let rates = [
    sub(dissipation, h.at(mean)),
    ...vectorOf((axis) => mul(1 / 4, add(...fluxes.map((flux) => flux[axis])))),
  ];
  const crossing = mul(0.5, add(...spreads));
  let frequency = add(crossing, placed(sourceFrequency(problem, means), centroid, phi));
  if (needs.phi) {
    const drift = driftOf(
      cell,
      middles.map((middle) => middle.phi as Expr),
    );
    rates = [rates[0], ...vectorOf((axis) => sub(rates[1 + axis], mul(PULL, crossing, drift[axis])))];
  }
  if (diffuses) {
    const diffusion = diffusionOf(problem, cell, middles);
    rates = rates.map((rate, component) => add(rate, diffusion.rates[component]));
    frequency = add(frequency, diffusion.frequency);
  }

  const outside = needs.rim
    ? middles.map(({ imposed }, k) =>
        vectorOf((axis) => select(sides[k].isOuter, imposed[axis], means[axis])),
      )
    : [];
  const seen = boxOver([means, ...outside]);
  return {
    fields: { ...fields, ...traces.fields, ...cells.fields, ...boundary.fields },
    indices: cells.indices,
    preparations: [...preparations, ...traces.kernels],
    initial: initialState(problem.initial, cell),
    rates,
    frequency,
    cflFactor: 0.6,
    stabilityFactor: 0.6,
    ranges: range.map((ends, axis) => ({ ...ends, of: seen[axis] })),
    pointAt: (t) => [...centroidOf(mesh, t)],
    sample: (state) => ({
      ...onTriangles(mesh, "centroids", reconstruction.pieces(mesh, state)),
      fields: { phi: state[0] },
    }),
  };
}
