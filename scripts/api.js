// Writes the report of the public API, one file a package, from the built declarations. With --check it compares
// instead. Either way it fails for an export without a doc comment, for a released one that has gone,
// and for declarations that do not compile.
import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { keepCurrent } from "./generated.js";
import { ts } from "./program.js";
import { entryPoints, publishedPackages } from "./workspace.js";

const entries = entryPoints();
const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, strict: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const packages = publishedPackages();

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));

/** The package that declares a symbol at the top of one of its files. */
function homeOf(symbol) {
  const file = symbol.declarations?.[0] && statementOf(symbol.declarations[0]).parent;
  if (!file || !ts.isSourceFile(file)) return undefined;
  return packages.find(({ folder }) => join(file.fileName).startsWith(join(folder, "dist") + sep));
}

function exportsOf({ types }) {
  const file = program.getSourceFile(types);
  if (!file) throw new Error(`${types} is missing; run npm run build`);
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)).sort(byName);
}

const exported = new Set(entries.flatMap(exportsOf).map(resolved));

/** Adds what a declaration refers to and no package exports. Users meet those types too. */
function addHidden(node, hidden) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  const target = symbol && resolved(symbol);
  if (target && homeOf(target) && !exported.has(target) && !hidden.has(target)) {
    hidden.add(target);
    for (const declaration of target.declarations) addHidden(declaration, hidden);
  }
  ts.forEachChild(node, (child) => addHidden(child, hidden));
}

const textOf = ({ declarations }) =>
  declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile()))
    .map((text) => text.replace(/^(export )?(declare )?/, "").replace(/import\("[^"]*"\)\./g, ""))
    .map((text) => text.replace(/^ +private .*\n/gm, ""))
    .join("\n");

const section = (title, lines) =>
  lines.length ? [`## ${title}\n\n\`\`\`ts\n${lines.join("\n")}\n\`\`\``] : [];

const titleOf = ({ specifier, condition }) => specifier + (condition ? `, under ${condition}` : "");

const undocumented = new Set();
function reportOf(own) {
  const hidden = new Set();
  const sections = entries
    .filter(({ types }) => types.startsWith(own.folder + sep))
    .flatMap((entry) => {
      const lines = exportsOf(entry).map((symbol) => {
        const target = resolved(symbol);
        const home = homeOf(target);
        const alias = symbol.name === target.name ? "" : ` as ${symbol.name}`;
        if (home !== own) return `export { ${target.name}${alias} } from "${home.manifest.name}";`;
        if (!target.declarations.some((node) => statementOf(node).jsDoc?.length))
          undocumented.add(`${entry.specifier}: ${symbol.name} has no doc comment`);
        for (const declaration of target.declarations) addHidden(declaration, hidden);
        return textOf(target) + (alias && ` // exported${alias}`);
      });
      return section(titleOf(entry), lines);
    });
  if (!sections.length) return [];
  const rest = section("Referred to, and not exported", [...hidden].sort(byName).map(textOf));
  const title = `# The API of ${own.manifest.name}\n\nWritten by \`npm run generate\`.`;
  return [[join(own.folder, "api.md"), `${[title, ...sections, ...rest].join("\n\n")}\n`]];
}

keepCurrent(packages.flatMap(reportOf));
for (const fault of undocumented) console.error(fault);
const released = JSON.parse(readFileSync(join(import.meta.dirname, "released-exports.json"), "utf8"));
for (const [title, names] of Object.entries(released)) {
  const present = entries.filter((entry) => titleOf(entry) === title).flatMap(exportsOf);
  for (const gone of names.split(" ").filter((name) => !present.some((symbol) => symbol.name === name))) {
    console.error(`${title}: ${gone} was released, and is no longer exported`);
    process.exitCode = 1;
  }
}
// A declaration may still name a member that the internal tag has removed.
const broken = program
  .getSourceFiles()
  .filter(({ fileName }) => !fileName.includes("/node_modules/"))
  .flatMap((file) => program.getSemanticDiagnostics(file));
if (broken.length) console.error(ts.formatDiagnostics(broken, ts.createCompilerHost({})));
if (undocumented.size || broken.length) process.exitCode = 1;
