// For hjkit's own packages, and not for users.
export { apply, isNonNegative, withArgs } from "./arithmetic.js";
export { exactRange, magnitudeBound } from "./bounds.js";
export {
  changingEntries,
  isNumber,
  mayChange,
  numberOf,
  withLikelyNumbers,
  withPinnedNumbers,
  withPresentNumbers,
} from "./changing.js";
export { isConvexOrConcave } from "./convexity.js";
export { factorial, integers } from "./counting.js";
export { functionNames, isReservedName } from "./functions.js";
export { bottomUp, postorder, tableOf, type Op, type Table } from "./graph.js";
export { polynomialIn, turningPoints } from "./polynomial.js";
export { rational, solveExactly, type Rational } from "./rational.js";
export { suggest } from "./suggest.js";
export { entriesIn, fingerprintOf } from "./tables.js";
export { taylorArithmetic, type Powers } from "./taylor.js";
