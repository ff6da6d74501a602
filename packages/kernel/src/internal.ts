// For hjkit's own packages, and not for users.
export { axisTable, fieldsRead, leavesOf, parametersIn, sizeOf, storesOf } from "./kernel.js";
export { componentStride } from "./layout.js";
export { allocate, translatorOf, type Image, type Linked, type Translator } from "./backend.js";
export { printRoutine, type Dialect } from "./backends/print.js";
export { bytesPerReal, type Program, type RealOp } from "./program.js";
export type { Block } from "./assemble.js";
export type { Invitation } from "./team.js";
