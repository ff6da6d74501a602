// The path `@hjkit/kernel/device`: what the author of a device needs to read a plan.
export { bottomUp, postorder, tableOf, type Op } from "@hjkit/expr/internal";
export { leafOf, regionOf, rootsOf, type Leaf, type Load, type Loop } from "./kernel.js";
export { componentStride } from "./padding.js";
export { readyKernels, type ReadyKernel } from "./ready.js";
export { refuseRaces } from "./validate.js";
