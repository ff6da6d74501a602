// For hjkit's own packages, and not for users.
export { pathBeside, readArchiveFile, readText } from "./node/reading.js";
export { reasonFor } from "./node/reasons.js";
export { checkWritable, replaceWhole, writeArchiveFile } from "./node/writing.js";
