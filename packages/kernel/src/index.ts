export type { Plan } from "./assemble.js";
export { BackendError, type Backend } from "./backend.js";
export { js } from "./backends/js.js";
export { wasm } from "./backends/wasm.js";
export {
  cornerDistance,
  fieldsRead,
  gather,
  ghostDistance,
  inward,
  leavesOf,
  load,
  mirrored,
  parametersIn,
  repeat,
  sizeOf,
} from "./kernel.js";
export type { Field, Ghosts, Kernel, Precision, Reduction, Store } from "./kernel.js";
export { componentStride, type Reals } from "./layout.js";
export { operationCount } from "./lower/hoist.js";
export { compile, type Call, type Machine, type MachineOptions } from "./machine.js";
export type { Spawn } from "./team.js";
