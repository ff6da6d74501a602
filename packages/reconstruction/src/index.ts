export { oneSidedSlopes, type ArrayOptions } from "./array.js";
export { upwind } from "./upwind.js";
export { weno, type WenoOptions } from "./weno.js";
