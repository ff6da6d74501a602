// The formats in parts, for files that several processes write or read together.
export { archiveHead, readArchive } from "./archive.js";
export { npyHead } from "./npy.js";
export { openNpy } from "./read/numpy.js";
export { pieceChunks, pieceOf, piecePath, pvtiChunks } from "./vti.js";
