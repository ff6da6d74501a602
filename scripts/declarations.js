// Writes every package's declarations into its dist folder. One program serves all packages, so each file is read
// once. It does not check types: `npm run typecheck` does.
import { join, relative, sep } from "node:path";
import { programOfSources, ts } from "./program.js";
import { ROOT } from "./workspace.js";

const program = programOfSources({
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
});

const faults = [];
const { diagnostics } = program.emit(undefined, (path, text) => {
  const [group, name, , ...rest] = relative(ROOT, path).split(sep);
  const [stray] = /import\("[^"]*\/src\/[^"]*"\)/.exec(text) ?? [];
  if (stray) faults.push(`${path}: ${stray} reaches into another package; annotate the export's type`);
  ts.sys.writeFile(join(ROOT, group, name, "dist", ...rest), text);
});
if (diagnostics.length) faults.push(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
if (faults.length) {
  console.error(faults.join("\n"));
  process.exitCode = 1;
}
