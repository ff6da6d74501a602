export { csvChunks } from "./csv.js";
export { checkNpzSize, npzChunks } from "./npz.js";
