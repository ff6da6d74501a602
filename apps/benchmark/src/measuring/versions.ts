import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };

/** The manifest of a package, as another file sees it. Export maps hide it from `resolve`. */
function manifestOf(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  const path = folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
  return path && realpathSync(path);
}

/** The installed versions of the packages on which a result depends, as `name@version`. */
export function packageVersions(): string[] {
  const found = new Set([`${manifest.name}@${manifest.version}`]);
  function visit(name: string, from: string): void {
    const path = manifestOf(name, from);
    if (!path) return;
    const { version, dependencies = {} } = JSON.parse(readFileSync(path, "utf8"));
    if (found.has(`${name}@${version}`)) return;
    found.add(`${name}@${version}`);
    for (const other of Object.keys(dependencies)) if (other.startsWith("@hjkit/")) visit(other, path);
    if (name === "hjkit") visit("@hjkit/native", path);
  }
  for (const name of ["hjkit", "@hjkit/benchmark-suite"]) visit(name, import.meta.url);
  return [...found].sort();
}
