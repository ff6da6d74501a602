import type { TriangleReconstruction } from "@hjkit/contracts";
import { linearPieces } from "@hjkit/mesh";
import { Reference } from "./reference.js";

/** First order on triangles: the plane through each one's corner values. */
export const trianglePlanes = (): TriangleReconstruction => ({
  kind: "triangle reconstruction",
  name: "planes",
  description: "The plane through each triangle's corner values",
  order: 1,
  viscosity: true,
  gradients: (triangle) => new Reference(triangle).gradients([]),
  pieces: linearPieces,
});
