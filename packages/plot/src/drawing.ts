// What a picture shows, for programs that draw it themselves.
export { sectionSurface, type Surface } from "./colour-map.js";
export { checkField, onlyField } from "./field.js";
export { numberLabel, rangeOf } from "./frame.js";
export { checkSlice, sectionOf, type Section } from "./section.js";
export { triangleSurface } from "./triangles.js";
