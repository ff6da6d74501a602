export { laxFriedrichs, localLaxFriedrichs } from "./lax-friedrichs.js";
