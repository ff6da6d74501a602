// For hjkit's own packages, and not for users.
export { gasFlux, gasOf, stateOf, type Gas } from "./laws/gas.js";
export { dissipated, localSpeed } from "./laws/rusanov.js";
