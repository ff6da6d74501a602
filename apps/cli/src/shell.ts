// What the hjkit commands have in common.
export { numberFlag } from "./flags.js";
export { runCommand } from "./exit.js";
export { loadProblem } from "./problem-source.js";
export { textTable } from "./table.js";
