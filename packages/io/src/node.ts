export { readBytes } from "./node/reading.js";
export { checkWritable, writeWhole } from "./node/writing.js";
