// First arrivals from a point, round a wall and a slow patch, and the quickest paths to some receivers.
import { box, shortestPath, solve } from "hjkit";
import { cellsOr, show } from "./shell.js";

const times = await solve({
  // In a smooth medium this scheme keeps its order wherever the wall casts no shadow.
  scheme: "weno3-sweeping",
  speed: "1 - 0.7*exp(-12*((x - 0.4)^2 + (y - 0.3)^2))",
  sources: [{ point: [-0.7, -0.2] }],
  obstacles: box([-0.25, -0.65], [-0.15, 0.25]),
  domain: { x: [-1, 1], y: [-1, 1] },
  cells: cellsOr(200),
});

const receivers = [
  [-0.7, -0.9],
  [0.1, -0.4],
  [0.9, 0.1],
  [0.9, 0.6],
  [0.3, 0.9],
];
const paths = receivers.map((receiver) => shortestPath(times, receiver));
await show("travel-times", { arrivals: receivers.map(times.at) }, times, {
  title: "Travel times and quickest paths",
  paths,
});
