// What the hjkit commands have in common.
export { numberFlag, repeatedFlag, timeFlag } from "./flags.js";
export { runCommand } from "./exit.js";
export { loadCatalogue, pluginFile, pluginOption, type PluginFlags } from "./plugins.js";
export { loadProblem } from "./problem-source.js";
export { textTable } from "./table.js";
export { stopOnSignals } from "./signals.js";
