export { grid, MAX_DIMENSIONS, nodeAt, type Axis, type AxisDefinition, type Grid } from "./grid.js";
export { interpolant, type Interpolant } from "./interpolate.js";
