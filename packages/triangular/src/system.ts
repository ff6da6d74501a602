import {
  add,
  differentiate,
  hamiltonianOf,
  isConvexOrConcaveProblem,
  load,
  neg,
  rangeParameters,
  scalesOf,
  select,
  sourceFrequency,
  STATE,
  storesOf,
  symbols,
  type Field,
  type HamiltonJacobiProblem,
  type Kernel,
  type SemiDiscreteSystem,
} from "@hjkit/method";
import {
  onTriangles,
  sectorsOf,
  Tables,
  type TriangleDomain,
  type TriangleHamiltonian,
  type TriangleReconstruction,
} from "@hjkit/method/triangles";
import { boundaryRates, byCondition, finiteOrZero, hasOpenSide } from "./boundary.js";
import { meanGradient, placeAt } from "./nodes.js";
import { rimOf, type RimNode } from "./rim.js";
import { secondOrderTerms } from "./second-order.js";
import { GRADIENTS, starOf } from "./stars.js";

/** The work field of the boundary nodes' rates and frequencies. */
const RIM = "rim";

/** Sets the pinned nodes to their values. */
function pinning(domain: TriangleDomain, nodes: Tables, rim: readonly RimNode[]): Kernel[] {
  if (rim.every(({ pinned }) => pinned < 0)) return [];
  const { shape, count } = nodes;
  const values = new Float64Array(count);
  values.set(
    rim.map(({ pinned }) => pinned),
    count - rim.length,
  );
  const value = byCondition(domain, "value", load("pinned"), placeAt(nodes, 0).place, load(STATE));
  const kernel = nodes.kernel({ [STATE]: { shape }, pinned: { shape, values } }, [{ field: STATE, value }]);
  return [{ ...kernel, region: { from: [count - rim.length], to: shape } }];
}

/** `phi_t = -H` at the nodes. A pass over the triangles finds the gradients, and one over the boundary its rates. */
export function discretiseInSpace(
  problem: HamiltonJacobiProblem,
  domain: TriangleDomain,
  {
    reconstruction,
    hamiltonian,
  }: { reconstruction: TriangleReconstruction; hamiltonian: TriangleHamiltonian },
): SemiDiscreteSystem {
  const { mesh } = domain;
  const range = [0, 1].map(rangeParameters);
  const triangles = new Tables(mesh, "triangles", mesh.triangleCount);
  const nonConvex = isConvexOrConcaveProblem(problem) ? undefined : range;
  const corners = reconstruction.gradients({
    mesh,
    table: triangles.table,
    scale: scalesOf(problem),
    nonConvex,
  });
  const memory = hasOpenSide(domain)
    ? [0, 1].map((k) => finiteOrZero(differentiate(problem.initial, symbols.position(k))))
    : [];
  const fields: Record<string, Field> = {
    [STATE]: { shape: [mesh.nodeCount], components: 1 + memory.length },
    [GRADIENTS]: { shape: triangles.shape, components: 6 },
  };
  const slopes = [0, 1].flatMap((k) => corners.map((gradient) => gradient[k]));
  const preparations = [triangles.kernel(fields, storesOf(GRADIENTS, slopes))];

  const nodes = new Tables(mesh, "nodes", mesh.nodeCount);
  const rings = sectorsOf(mesh);
  const star = starOf(nodes, rings, range);
  const { phi, place } = placeAt(nodes, 0);
  const placed = { axes: problem.axes, hamiltonian: place(problem.hamiltonian) };
  const waves = hamiltonian.evaluate(hamiltonianOf(placed), star);
  const gradient = meanGradient(star);
  const diffusion = secondOrderTerms(placed, nodes, rings, { phi, gradient });
  let rates = [neg(add(waves.value, diffusion.value)), ...memory.map(() => add())];
  let frequency = add(waves.frequency, diffusion.frequency, place(sourceFrequency(problem, gradient)));

  const outer = rings.filter(([first]) => mesh.twins[first] < 0);
  const rim = rimOf(domain, outer);
  if (rim.length) {
    const boundary = new Tables(mesh, "boundary", rim.length);
    const own = boundaryRates(problem, domain, boundary, outer, rim, reconstruction.order);
    fields[RIM] = { shape: boundary.shape, components: 1 + rates.length };
    preparations.push(boundary.kernel(fields, storesOf(RIM, [own.frequency, ...own.rates])));
    const {
      numbers: [isOuter],
      value,
    } = nodes.table({
      name: "rim",
      numbers: 1,
      places: 1,
      fill(node, numbers, places) {
        const position = node - (mesh.nodeCount - rim.length);
        [numbers[0], places[0]] = [Number(position >= 0), Math.max(position, 0)];
      },
    });
    [frequency, ...rates] = [frequency, ...rates].map((inner, component) =>
      select(isOuter, value(0, component, RIM), inner),
    );
  }

  return {
    constraints: pinning(domain, nodes, rim),
    fields: { ...fields, ...nodes.fields },
    indices: nodes.indices,
    preparations,
    initial: [problem.initial, ...memory].map(place),
    rates,
    frequency,
    cflFactor: reconstruction.cflFactor,
    ranges: range.map((ends, axis) => ({ ...ends, of: star.local[axis] })),
    pointAt: (node) => [...mesh.points.subarray(2 * node, 2 * node + 2)],
    sample: ([phi]) => ({ ...onTriangles(mesh, "nodes", reconstruction.pieces(mesh, phi)), fields: { phi } }),
  };
}
