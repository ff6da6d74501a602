export { csvChunks, csvText } from "./csv.js";
export { checkMatSize, matChunks } from "./mat.js";
export { npyChunks } from "./npy.js";
export { checkNpzSize, npzChunks } from "./npz.js";
export { pvdChunks, pvdTimes } from "./pvd.js";
export { checkVtiMesh, vtiChunks } from "./vti.js";
export { checkVtuAxes, vtuChunks } from "./vtu.js";
export { readArrays } from "./read/arrays.js";
export { decodeText } from "./text.js";
