// Zalesak's slotted disk makes one full turn, and should come back unchanged.
import { area, ball, box, contours, difference, solve } from "hjkit";
import { cellsOr, show } from "./shell.js";

const problem = {
  front: difference(ball([0.5, 0.75], 0.15), box([0.475, 0.5], [0.525, 0.85])),
  motion: { velocity: { x: "2*pi*(0.5 - y)", y: "2*pi*(x - 0.5)" } },
  domain: { x: [0, 1], y: [0, 1] },
  cells: cellsOr(200),
} as const;
const before = await solve({ ...problem, time: 0 });
const after = await solve({ ...problem, time: 1 });

const findings = { areaLoss: 1 - area(after) / area(before), slotIsOpen: after.at([0.5, 0.72]) > 0 };
await show("zalesak", findings, after, {
  title: "Zalesak's disk after one turn; its start in red",
  paths: contours(before),
});
