export type { FilterOptions } from "./filter.js";
export type { ReachSnapshot } from "./history.js";
export { reach, type Reach, type ReachOptions, type Solver } from "./reach.js";
export { project, slice } from "./sections.js";
export type { Inputs } from "./system.js";
export type { Feedback, Trajectory, TrajectoryOptions } from "./trajectory.js";
export { bestInputs, type StatesWithGradient } from "./best-inputs.js";
