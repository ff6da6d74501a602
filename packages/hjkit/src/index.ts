import { solverOn, type Solve } from "./solve.js";

export * from "./portable.js";

/** Solves a problem. Under Node it can use threads and the native back end; elsewhere it runs on wasm or js. */
export const solve: Solve = solverOn({});
