import { hamiltonianOf, InputError, methodOfLines, STATE, symbols } from "@hjkit/core";
import type {
  HamiltonJacobiProblem,
  HermiteTriangleReconstruction,
  Scheme,
  SemiDiscreteSystem,
  Stepper,
  TriangleDomain,
} from "@hjkit/core";
import { BLOCK, Tables, secondDerivativesIn } from "@hjkit/core/internal";
import { add, dependsOn, dot, formula, mul, select, sub, substitute, variable, type Expr } from "@hjkit/expr";
import { load } from "@hjkit/kernel";
import { componentStride } from "@hjkit/kernel/internal";
import { areaOf, centroidOf, gaussRule, onTriangles, type Point, type Triangulation } from "@hjkit/mesh";
import { circleWeights, cornerAt, edgeVector, wedgeBetween } from "@hjkit/mesh/internal";
import { boxOver } from "./stars.js";

/** What `hermiteTriangular` makes a scheme from. */
export interface HermiteTriangularParts {
  readonly reconstruction: HermiteTriangleReconstruction;
  readonly stepper: Stepper;
}

/** The work field: p and q at the six points on the sides, and then in the three sectors. */
const TRACES = "traces";

/** For each side: its start, its outward normal times its length over the area, whether it is on the boundary, and the weights of the sector that starts at its normal. */
function geometryOf(mesh: Triangulation, t: number): number[] {
  const sides = [3 * t, 3 * t + 1, 3 * t + 2];
  const normals = sides.map((side): Point => [
    edgeVector(mesh, side)[1] / areaOf(mesh, t),
    -edgeVector(mesh, side)[0] / areaOf(mesh, t),
  ]);
  const sectors = circleWeights({
    wedges: normals.map((normal, k) => wedgeBetween(normal, normals[(k + 1) % 3])),
    closed: true,
  });
  return sides.flatMap((side, k) => [
    ...cornerAt(mesh, side),
    ...normals[k],
    Number(mesh.twins[side] < 0),
    ...sectors[k],
  ]);
}

function discretiseInSpace(
  problem: HamiltonJacobiProblem,
  mesh: Triangulation,
  reconstruction: HermiteTriangleReconstruction,
): SemiDiscreteSystem {
  const [triangles, cells] = [
    new Tables(mesh, "triangles", mesh.triangleCount),
    new Tables(mesh, "cells", mesh.triangleCount),
  ];
  const fields = {
    [STATE]: { shape: cells.shape, components: 3 },
    [TRACES]: { shape: triangles.shape, components: 18 },
  };
  const { sides: traces, sectors } = reconstruction.gradients({ mesh, table: triangles.table });
  const stores = [...traces, ...sectors]
    .flat()
    .map((value, component) => ({ field: TRACES, component, value }));

  // Compilers are slow on one huge kernel, so each sector has its own, and so has each axis of the sides.
  const groupOf = (component: number): number => (component < 12 ? component % 2 : component >> 1);
  const preparations = [0, 1, 6, 7, 8].map((group) =>
    triangles.kernel(
      fields,
      stores.filter(({ component }) => groupOf(component) === group),
    ),
  );

  const stride = componentStride(triangles.shape[0] * BLOCK);
  const { numbers, value } = cells.table({
    ...{ name: "hermite sides", numbers: 24, places: 4 },
    fill(t, into, places) {
      into.set(geometryOf(mesh, t));
      places[3] = t;
      mesh.twins
        .subarray(3 * t, 3 * t + 3)
        .forEach((twin, k) => (places[k] = twin < 0 ? t : 4 * (twin % 3) * stride + Math.floor(twin / 3)));
    },
  });
  const sides = [0, 1, 2].map((k) => {
    const [x, y, nx, ny, isOpen, share, ...damping] = numbers.slice(8 * k, 8 * k + 8);
    return {
      start: [x, y],
      normal: [nx, ny],
      isOpen,
      share,
      damping,
      density: formula("hypot(nx, ny)", { nx, ny }),
    };
  });
  const gradientAt = (place: number, point: number): [Expr, Expr] => [
    value(place, 2 * point, TRACES),
    value(place, 2 * point + 1, TRACES),
  ];
  const means = [1, 2].map((component) => load(STATE, [], component));
  const centroid = [0, 1].map((axis) => mul(1 / 3, add(...sides.map(({ start }) => start[axis]))));
  const at = (expr: Expr, point: readonly Expr[]): Expr =>
    substitute(
      expr,
      point.map((x, axis) => [symbols.position(axis), x] as const),
    );
  const hamiltonianAt = (point: readonly Expr[]): ReturnType<typeof hamiltonianOf> =>
    hamiltonianOf({ axes: problem.axes, hamiltonian: at(problem.hamiltonian, point) });
  const range = [0, 1].map((axis) => ({
    lower: variable(`least:${axis}`),
    upper: variable(`greatest:${axis}`),
  }));
  const speedAt = (point: readonly Expr[]): Expr =>
    formula("hypot(x, y)", {
      x: hamiltonianAt(point).speedBound(0, range),
      y: hamiltonianAt(point).speedBound(1, range),
    });
  const alongSide = (k: number, s: number): Expr[] =>
    sides[k].start.map((x, axis) => add(mul(0.5 - s, x), mul(0.5 + s, sides[(k + 1) % 3].start[axis])));

  // Beyond an open side the gradient is the triangle's mean.
  const fluxes = sides.flatMap(({ normal, density, isOpen }, k) =>
    gaussRule(2).points.map(([s], g) => {
      const [point, inner] = [alongSide(k, s), gradientAt(3, 2 * k + g)];
      const outer = gradientAt(k, 1 - g).map((slope, axis) => select(isOpen, means[axis], slope));
      const sum = add(hamiltonianAt(point).at(inner), hamiltonianAt(point).at(outer));
      const spread = mul(speedAt(alongSide(k, 0)), density);
      return normal.map((n, axis) => sub(mul(spread, sub(outer[axis], inner[axis])), mul(n, sum)));
    }),
  );
  const around = [6, 7, 8].map((sector) => gradientAt(3, sector));
  const mean = [0, 1].map((axis) =>
    dot(
      sides.map(({ share }) => share),
      around.map((gradient) => gradient[axis]),
    ),
  );
  const dissipation = mul(speedAt(centroid), add(...sides.map(({ damping }, k) => dot(damping, around[k]))));
  const start = (axis: number): Expr => {
    const { points, weights } = gaussRule(3);
    return add(
      ...sides.map(({ normal }, k) =>
        mul(
          normal[axis],
          dot(
            weights,
            points.map(([s]) => sub(at(problem.initial, alongSide(k, s)), at(problem.initial, centroid))),
          ),
        ),
      ),
    );
  };
  const seen = boxOver([[means[0], means[1]]]);
  return {
    ...{ fields: { ...fields, ...cells.fields }, indices: cells.indices, preparations },
    initial: [at(problem.initial, centroid), start(0), start(1)],
    rates: [
      sub(dissipation, hamiltonianAt(centroid).at(mean)),
      ...[0, 1].map((axis) => mul(1 / 4, add(...fluxes.map((flux) => flux[axis])))),
    ],
    frequency: mul(0.5, add(...sides.map(({ density }, k) => mul(speedAt(alongSide(k, 0)), density)))),

    ...{ cflFactor: 0.6, stabilityFactor: 0.6 },
    ranges: range.map((ends, axis) => ({ ...ends, of: seen[axis] })),
    pointAt: (t) => [...centroidOf(mesh, t)],
    sample: (state) => ({
      ...onTriangles(mesh, "centroids", reconstruction.pieces(mesh, state)),
      fields: { phi: state[0] },
    }),
  };
}

/**
 * A Hermite scheme on triangles. Phi at each centroid follows Abgrall's Hamiltonian on three sectors, and the means
 * of its gradient follow their conservation law with the Lax-Friedrichs flux; both have global speeds.
 */
export function hermiteTriangular({ reconstruction, stepper }: HermiteTriangularParts): Scheme {
  const name = `${reconstruction.name}+${stepper.name}`;
  return {
    ...{
      name,
      equations: ["hamilton-jacobi"],
      dimensions: [2],
      meshes: ["triangles"],
      order: reconstruction.order,
    },
    sources: [...(reconstruction.sources ?? []), ...(stepper.sources ?? [])],
    discretise(posed, settings) {
      const [problem, { mesh, conditions }] = [
        posed as HamiltonJacobiProblem,
        posed.triangles as TriangleDomain,
      ];
      const closed = conditions.find(({ side }) => side.kind !== "extrapolate" && side.kind !== "outflow");
      const lack = closed
        ? `a ${closed.side.kind} boundary`
        : secondDerivativesIn(problem).length
          ? "second derivatives"
          : dependsOn(symbols.phi())(problem.hamiltonian) && "an H that depends on phi";
      if (lack)
        throw new InputError(
          `Hermite WENO on triangles does not take ${lack}; tri-weno${reconstruction.order} does`,
          { path: ["scheme"] },
        );
      return methodOfLines(problem, discretiseInSpace(problem, mesh, reconstruction), stepper, settings);
    },
  };
}
