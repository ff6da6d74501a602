// For hjkit's own packages, and not for users.
export { continuousRungeKutta4, type ContinuousRungeKutta } from "./continuous.js";
export { alongSeries, cauchyKovalevskaya, type Origin, type SpaceTimeSeries } from "./cauchy-kovalevskaya.js";
