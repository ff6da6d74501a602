import { storesOf, type Expr, type Field, type Kernel, type Scale } from "@hjkit/method";
import {
  componentStride,
  Tables,
  TRIANGLE_BLOCK,
  type HermiteTriangleReconstruction,
  type Vector,
} from "@hjkit/method/triangles";
import { vectorOf } from "./cell.js";
import { withRimTraces } from "./rim.js";

/** The work field of p and q at the six points on the sides, and then in the three sectors. */
const TRACES = "traces";
/** The work field of phi at those six points. */
const VALUES = "values";

/** What one triangle's reconstruction gives at a point on a side. Phi is there only if it was asked for. */
export interface Trace {
  readonly gradient: Vector;
  readonly phi?: Expr;
}

/** The reconstruction as the triangle that a kernel is at reads it. */
export interface Traces {
  readonly fields: Record<string, Field>;
  readonly kernels: readonly Kernel[];
  readonly sectors: readonly Vector[];
  /** At each Gauss point of each side, from within and from the next triangle. */
  readonly sides: readonly (readonly { inner: Trace; outer: Trace }[])[];
}

/** @param known the state, and the fitted cubics if the mesh has a boundary. */
export function tracesOf(
  cells: Tables,
  reconstruction: HermiteTriangleReconstruction,
  known: Record<string, Field>,
  needs: { rim: boolean; phi: boolean },
  scale: Scale,
): Traces {
  const { mesh } = cells;
  const triangles = new Tables(mesh, "triangles", mesh.triangleCount);
  const fields: Record<string, Field> = { [TRACES]: { shape: triangles.shape, components: 18 } };
  const { sides, sectors } = reconstruction.gradients({ mesh, table: triangles.table, scale });
  const gradients = [
    ...(needs.rim ? withRimTraces(triangles, reconstruction.order, sides) : sides),
    ...sectors,
  ];
  const stores = storesOf(TRACES, gradients.flat());
  // Compilers are slow on one huge kernel, so each sector has its own, and so has each axis of the sides.
  const groupOf = (component: number): number => (component < 12 ? component % 2 : component >> 1);
  const groups = [0, 1, 6, 7, 8].map((group) =>
    stores.filter(({ component = 0 }) => groupOf(component) === group),
  );
  if (needs.phi) {
    fields[VALUES] = { shape: triangles.shape, components: 6 };
    groups.push(storesOf(VALUES, reconstruction.values(triangles)));
  }

  // The place for a side leads to the next triangle's components for that side.
  const stride = componentStride(triangles.shape[0] * TRIANGLE_BLOCK);
  const readerOf = (field: string, perSide: number): ((place: number, component: number) => Expr) => {
    const { value } = cells.table({
      name: `hermite ${field}`,
      numbers: 0,
      places: 4,
      fill(t, _, places) {
        places[3] = t;
        mesh.twins
          .subarray(3 * t, 3 * t + 3)
          .forEach(
            (twin, k) => (places[k] = twin < 0 ? t : perSide * (twin % 3) * stride + Math.floor(twin / 3)),
          );
      },
    });
    return (place, component) => value(place, component, field);
  };
  const slopeAt = readerOf(TRACES, 4);
  const phiAt = needs.phi ? readerOf(VALUES, 2) : undefined;
  const gradientAt = (place: number, point: number): Vector =>
    vectorOf((axis) => slopeAt(place, 2 * point + axis));
  const traceAt = (place: number, point: number): Trace => ({
    gradient: gradientAt(place, point),
    phi: phiAt?.(place, point),
  });
  return {
    fields,
    kernels: groups.map((group) => triangles.kernel({ ...known, ...fields }, group)),
    sectors: [6, 7, 8].map((sector) => gradientAt(3, sector)),
    sides: [0, 1, 2].map((k) =>
      [0, 1].map((g) => ({ inner: traceAt(3, 2 * k + g), outer: traceAt(k, 1 - g) })),
    ),
  };
}
