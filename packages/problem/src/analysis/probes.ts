import { centroidOf, type Triangulation } from "@hjkit/mesh";

const PROBES = 24;

/** Points spread evenly but irregularly through the domain, by the fractional parts of multiples of square roots. */
export function probesOf(
  {
    axes,
    triangles,
  }: {
    readonly axes: readonly { readonly lower: number; readonly upper: number }[];
    readonly triangles?: { readonly mesh: Triangulation };
  },
  count = PROBES,
): number[][] {
  // The formulas may mean nothing in a hole.
  if (triangles)
    return Array.from({ length: count }, (_, i) => [
      ...centroidOf(triangles.mesh, Math.floor(((i + 0.5) * triangles.mesh.triangleCount) / count)),
    ]);
  const roots = [2, 3, 5, 7, 11, 13].map(Math.sqrt);
  return Array.from({ length: count }, (_, i) =>
    axes.map(({ lower, upper }, k) => lower + (upper - lower) * ((0.5 + i * roots[k]) % 1)),
  );
}
