export { sspRungeKutta } from "./ssp.js";
