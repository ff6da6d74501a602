// A vortex winds a disk into a spiral, and then runs backwards. The disk should come back.
import { area, ball, contours, perimeter, solve } from "hjkit";
import { cellsOr, show } from "./shell.js";

const period = 4;
const problem = {
  front: ball([0.5, 0.75], 0.15),
  motion: { velocity: { x: "-sin(pi*x)^2 * sin(2*pi*y) * sway", y: "sin(pi*y)^2 * sin(2*pi*x) * sway" } },
  parameters: { sway: `cos(pi*t/${period})` },
  domain: { x: [0, 1], y: [0, 1] },
  cells: cellsOr(200),
} as const;
const wound = await solve({ ...problem, time: period / 2 });
const back = await solve({ ...problem, time: period });

const findings = {
  areaLoss: 1 - area(back) / (Math.PI * 0.15 ** 2),
  longestPerimeter: perimeter(wound),
  finalPerimeter: perimeter(back),
};
await show("vortex", findings, wound, {
  title: "The disk half way, and in red at the end",
  paths: contours(back),
});
