// For hjkit's own packages, and not for users.
export { archiveHead, readArchive } from "./archive.js";
export { csvText } from "./csv.js";
export { npyHead } from "./npy.js";
export { npzOf } from "./npz.js";
export { pvdTimes } from "./pvd.js";
export { openNpy } from "./read/numpy.js";
export { pieceChunks, pieceOf, piecePath, pvtiChunks } from "./vti.js";
export { columnsChunks } from "./csv.js";
