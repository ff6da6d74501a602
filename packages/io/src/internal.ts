// For hjkit's own packages, and not for users.
export { archiveHead, readArchive } from "./archive.js";
export { csvText } from "./csv.js";
export { checkMatSize } from "./mat.js";
export { npyHead } from "./npy.js";
export { checkNpzSize } from "./npz.js";
export { pvdTimes } from "./pvd.js";
export { openNpy } from "./read/numpy.js";
export { checkVtiMesh, pieceChunks, pieceOf, piecePath, pvtiChunks } from "./vti.js";
export { checkVtuAxes } from "./vtu.js";
