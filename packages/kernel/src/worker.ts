import { parentPort, workerData } from "node:worker_threads";
import type { Translator } from "./cpu/backend.js";
import { js } from "./cpu/backends/js.js";
import { wasm } from "./cpu/backends/wasm.js";
import { serve, type Invitation } from "./cpu/team.js";

const invitation: Invitation = workerData;
const { backend, module, image } = invitation;
const linker: Pick<Translator, "link"> = module ? await import(module) : backend === js.name ? js : wasm;
const linked = await linker.link(image);
parentPort?.postMessage("linked");
serve(invitation, linked);
