import { prepareEngine } from "./engine/client.js";

// The engine takes longest to load, so it starts before the page's own code is fetched.
prepareEngine();
void import("./page/site.js");
