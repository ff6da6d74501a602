// A process that solves one problem and says how long that took.
import { loadProblem } from "@hjkit/cli/shell";
import { solve } from "hjkit";
import type { Order, Timing } from "./speed/apart.js";

const { problem: name, changes, options } = JSON.parse(process.argv[2]) as Order;
const { definition } = await loadProblem(name);
process.send?.("starting");
const began = performance.now();
const { report } = await solve({ ...definition, ...changes, exact: undefined }, options);
process.send?.({ report, seconds: (performance.now() - began) / 1000 } satisfies Timing);
