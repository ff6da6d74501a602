export { triangular, type TriangularParts } from "./scheme.js";
export { hermiteTriangular, type HermiteTriangularParts } from "./hermite/scheme.js";
