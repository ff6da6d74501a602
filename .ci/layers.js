// Holds the layers: a package imports only from those below it, only what it declares, and Node's own modules
// only in files that a browser never loads. A family of schemes imports only what a stranger's could: the public
// paths of the kit, and parts.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

const PARTS = ["hamiltonians", "fluxes", "reconstruction", "time-stepping"];
const FAMILIES = ["finite-difference", "finite-volume", "triangular", "dg", "sweeping", "semi-lagrangian"];
const LAYERS = [
  ["expr"],
  ["kernel", "mesh"],
  ["contracts"],
  ["problem"],
  ["method"],
  ["core"],
  PARTS,
  FAMILIES,
  ["level-set", "reachability", "io", "plot", "benchmark-suite", "plugin"],
  ["native"],
  ["mpi"],
  ["hjkit"],
  ["cli"],
  ["benchmark", "playground", "examples", "integration"],
];
const NODE_ONLY = ["native", "mpi", "cli", "benchmark", "examples"];
const NODE_FILES = /\/(node|internal-node|worker|node\/.*)\.ts$/;

const layerOf = (name) => LAYERS.findIndex((layer) => layer.includes(name));
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const ownName = (name) => /^(?:@hjkit\/(.+)|(hjkit))$/.exec(name)?.slice(1).find(Boolean);

function isOpenToFamilies(specifier) {
  const used = ownName(packageOf(specifier));
  return !used || (["method", ...PARTS].includes(used) && !specifier.includes("/internal"));
}

function* faultsIn(folder, name) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const layer = layerOf(manifest.keywords?.includes("hjkit-plugin") ? "plugin" : name);
  if (layer < 0) yield `${folder}: has no layer`;
  const ranges = { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies };
  const declared = Object.keys(ranges);
  // A wider range would let in a release that has changed its internal path.
  for (const used of declared.filter(ownName))
    if (ranges[used] !== "workspace:^") yield `${folder}: the range of ${used} must be workspace:^`;
  for (const used of declared.map(ownName).filter(Boolean))
    if (layerOf(used) >= layer) yield `${folder}: depends on ${used}, which is not below it`;

  // A bundle also needs the packages that it leaves outside.
  const unused = new Set(manifest.files?.includes("bundle") ? [] : declared);
  const files = readdirSync(join(folder, "src"), { recursive: true }).filter((file) =>
    /(?<!\.test)\.ts$/.test(file),
  );
  for (const file of files.map((file) => join(folder, "src", file))) {
    const source = readFileSync(file, "utf8");
    for (const [, specifier] of source.matchAll(/import\.meta\.url\)(?:\.resolve)?\("([^"]+)"/g))
      unused.delete(packageOf(specifier));
    for (const { fileName: specifier } of ts.preProcessFile(source).importedFiles) {
      const nodeOnly = /^node:|[/-]node(\.js$|\/|$)|^@hjkit\/(native|mpi)(\/|$)/.test(specifier);
      if (nodeOnly && !NODE_ONLY.includes(name) && !NODE_FILES.test(file))
        yield `${file}: ${specifier} needs Node`;
      if (FAMILIES.includes(name) && !isOpenToFamilies(specifier))
        yield `${file}: ${specifier} is not a public path of the kit or of a part`;
      if (specifier.startsWith(".")) {
        if (relative(folder, join(dirname(file), specifier)).startsWith(".."))
          yield `${file}: ${specifier} leaves the package`;
      } else if (!specifier.startsWith("node:") && !declared.includes(packageOf(specifier)))
        yield `${file}: ${specifier} is not a dependency`;
      unused.delete(packageOf(specifier));
    }
  }
  for (const dependency of unused) yield `${folder}: does not use ${dependency}`;
}

const faults = ["packages", "apps"].filter(existsSync).flatMap((group) =>
  readdirSync(group)
    .filter((name) => existsSync(join(group, name, "package.json")))
    .flatMap((name) => [...faultsIn(join(group, name), name)]),
);
console.log(faults.join("\n") || "The layers hold.");
process.exitCode = faults.length ? 1 : 0;
