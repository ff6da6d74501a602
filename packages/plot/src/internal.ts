// For hjkit's own packages, and not for users.
export { sectionSurface, type Surface } from "./colour-map.js";
export { checkField, onlyField } from "./field.js";
export { numberLabel, rangeOf } from "./frame.js";
export { checkSlice, sectionOf, type Section } from "./section.js";
export { triangleSurface } from "./triangles.js";
export { withDarkMode } from "./dark-mode.js";
