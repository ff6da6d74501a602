export { butcher, type ButcherTableau } from "./butcher.js";
export { laxWendroff } from "./lax-wendroff.js";
export { tvbMultistep } from "./multistep.js";
export { classicalRungeKutta, lowStorageRungeKutta, sspRungeKutta, sspRungeKutta4 } from "./runge-kutta.js";
