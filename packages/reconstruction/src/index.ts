export { oneSidedSlopes, smoothnessIndicators, type ArrayOptions, type BothSides } from "./array.js";
export { eno, type EnoOptions } from "./eno.js";
export { guarded } from "./guarded.js";
export { minmod, type MinmodOptions } from "./minmod.js";
export { powerEno, type PowerEnoOptions } from "./power-eno.js";
export { qiuShuHermite } from "./qiu-shu.js";
export { wenoK, wenoZq, type WenoKOptions, type WenoZqOptions } from "./unequal-stencils.js";
export { upwind, type UpwindOptions } from "./upwind.js";
export { symmetricalWenoZ, type SymmetricalWenoZOptions } from "./weno-z.js";
export { weno, type WenoOptions } from "./weno.js";
export {
  hermiteWeno,
  type HermiteFamily,
  type HermiteReconstruction,
  type Reconstructed,
} from "./hermite.js";
export type { Quantity } from "./hermite-stencil.js";
export { trianglePlanes } from "./triangles/planes.js";
export { guardedUnequalWeno, unequalWeno, type UnequalWenoOptions } from "./triangles/unequal.js";
export { zhangShu, type ZhangShuOptions } from "./triangles/zhang-shu.js";
export { triangleHweno, type TriangleHwenoOptions } from "./triangles/hermite.js";
