import { BackendError } from "../../backend-error.js";
import type { Image, Linked, Translator } from "../backend.js";
import { bytesPerReal } from "../program.js";
import { encodeModule, PAGE } from "./wasm-binary.js";
import { encodeRoutine } from "./wasm-code.js";

interface WasmImage extends Image {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

/** WebAssembly with 128-bit SIMD. Needs nothing installed, and no `eval`. */
export const wasm: Translator = {
  name: "wasm",
  lanes: (precision) => 16 / bytesPerReal(precision),
  hasElementary: false,

  async build({ precision, routines }, bytes, shared): Promise<WasmImage> {
    const pages = Math.ceil(bytes / PAGE);
    if (bytes >= 2 ** 32)
      throw new BackendError(
        `this job needs ${(bytes / 2 ** 30).toFixed(1)} GiB, and wasm holds at most 4; use native`,
      );
    const functions = routines.map((routine) => encodeRoutine(routine, precision));
    const module = await WebAssembly.compile(encodeModule(functions, pages, shared));
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
    return { module, memory, buffer: memory.buffer, byteOffset: 0 };
  },

  async link({ module, memory }: WasmImage): Promise<Linked> {
    const { exports } = await WebAssembly.instantiate(module, { env: { memory } });
    return { routines: Object.values(exports).map((routine) => routine as Linked["routines"][number]) };
  },
};
