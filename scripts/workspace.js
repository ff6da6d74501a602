// The packages of this workspace, for the scripts beside this file.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

/** Each published package's folder and manifest. */
export const publishedPackages = () =>
  ["packages", "apps"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) }))
    .filter(({ manifest }) => !manifest.private);

/** Each path that users can import with types: its specifier and condition, its declaration file and its source. */
export const entryPoints = () =>
  publishedPackages().flatMap(({ folder, manifest }) =>
    Object.entries(manifest.exports ?? {})
      .flatMap(([path, target]) => [
        { path, types: target.types },
        { path, types: target.node?.types, condition: "node" },
      ])
      .filter(({ types }) => types)
      .map(({ path, types, condition }) => ({
        specifier: manifest.name + path.slice(1),
        condition,
        types: join(folder, types),
        source: join(folder, types.replace("dist", "src").replace(/\.d\.ts$/, ".ts")),
      })),
  );
