// For hjkit's own packages, and not for users.
export { compileLibrary } from "./library.js";
