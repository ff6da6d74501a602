// A process that solves one problem and says how long that took.
import { loadProblem } from "@hjkit/cli/shell";
import type { Order, Timing } from "./speed/apart.js";
import { timeSteps } from "./speed/steps.js";

const { problem: name, changes, options } = JSON.parse(process.argv[2]) as Order;
const { definition } = await loadProblem(name);
process.send?.("starting");
const began = performance.now();
const timed = await timeSteps({ ...definition, ...changes, exact: undefined }, options);
process.send?.({ ...timed, seconds: (performance.now() - began) / 1000 } satisfies Timing);
