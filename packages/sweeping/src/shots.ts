// The path `@hjkit/sweeping/shots`, of which hjkit's `survey` is made. It is not for users.
export type { Times } from "./arrivals.js";
export { resultOnGrid } from "./grid-result.js";
export { isBuried, probeAt } from "./marching/probe.js";
export { trimmed, type Rock } from "./marching/rock.js";
export { link, type SharedShoot } from "./marching/shots.js";
