export { bklp, knp } from "./central-upwind.js";
export { godunov, type GodunovOptions } from "./godunov.js";
export { laxFriedrichs, localLaxFriedrichs, type LaxFriedrichsOptions } from "./lax-friedrichs.js";
export { osherSethian } from "./osher-sethian.js";
export { roe } from "./roe.js";
export { abgrall, type AbgrallOptions } from "./triangles/abgrall.js";
export { triangleCentral, type TriangleCentralOptions } from "./triangles/central.js";
