// For hjkit's own packages, and not for users.
export { axisTable, fieldsRead, leavesOf, parametersIn, sizeOf, storesOf } from "./kernel.js";
export { componentStride } from "./padding.js";
export { allocate, translatorOf, type Image, type Linked, type Translator } from "./cpu/backend.js";
export { printRoutine, type Dialect } from "./cpu/backends/print.js";
export { bytesPerReal, type Program, type RealOp } from "./cpu/program.js";
export type { Block } from "./plan.js";
export { lead, newControl, type Invitation } from "./cpu/team.js";
