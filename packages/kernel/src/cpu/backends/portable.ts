// The two back ends of this package as users see them, without their insides.
import type { Backend } from "../backend.js";
import { js as jsTranslator } from "./js.js";
import { wasm as wasmTranslator } from "./wasm.js";

/** The readable reference: scalar JavaScript with the engine's own `Math`. Needs `eval`. */
export const js: Backend = jsTranslator;

/** WebAssembly with 128-bit SIMD. Needs nothing installed, and no `eval`. */
export const wasm: Backend = wasmTranslator;
