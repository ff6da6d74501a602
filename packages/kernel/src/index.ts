export type { Plan } from "./assemble.js";
export { BackendError, type Backend } from "./backend.js";
export { js, wasm } from "./backends/portable.js";
export { cornerDistance, gather, ghostDistance, inward, load, mirrored, repeat } from "./kernel.js";
export type { Field, Ghosts, Kernel, Precision, Reduction, Store } from "./kernel.js";
export type { Reals } from "./layout.js";
export { operationCount } from "./lower/hoist.js";
export { compile, type Call, type Machine, type MachineOptions } from "./machine.js";
export type { Spawn } from "./team.js";
