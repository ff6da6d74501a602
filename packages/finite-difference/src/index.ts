export { finiteDifference, type FiniteDifferenceParts } from "./scheme.js";
export { conservativeDifference, type ConservativeDifferenceParts } from "./laws/scheme.js";
export {
  hermiteDifference,
  hermiteForm,
  type HermiteDifferenceParts,
  type HermiteForm,
  type HermiteFormOptions,
} from "./laws/hermite.js";
