import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { publint } from "publint";
import { describe, expect, onTestFinished, test } from "vitest";
import { execute, MPIRUN } from "../scripts/execute.js";
import { exampleIn } from "../scripts/readme.js";
import { publishedPackages, ROOT } from "../scripts/workspace.js";

const packages = publishedPackages();
const has = (program) => spawnSync(program, ["--version"]).status === 0;

const TOOLS = { "@hjkit/native": "cc", "@hjkit/mpi": "mpicc" };

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

describe.each(packages.map((own) => [own.manifest.name, own]))("%s", (name, { folder, manifest }) => {
  test("passes publint, has types, and no side effects beyond a command's", async () => {
    const pkgDir = emptyFolder();
    for (const file of ["package.json", ...manifest.files])
      cpSync(join(folder, file), join(pkgDir, file), { recursive: true });
    expect((await publint({ pkgDir, pack: false, level: "warning" })).messages).toEqual([]);
    for (const [path, target] of Object.entries(manifest.exports ?? {}))
      if (!path.endsWith(".json")) expect(target, path).toHaveProperty("types");
    if (!manifest.bin) expect(manifest.sideEffects).toBe(false);
  });

  test.skipIf(name in TOOLS && !has(TOOLS[name]))("runs its README's example", () => {
    const { installs, program, printed, command } = exampleIn(folder);
    const cwd = emptyFolder();
    if (command) {
      execute(cwd, process.execPath, join(folder, manifest.bin[command[0]]), ...command.slice(1));
      return;
    }
    // Only what the README installs can be imported.
    for (const other of packages.filter((other) => installs.includes(other.manifest.name))) {
      const link = join(cwd, "node_modules", other.manifest.name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(other.folder, link, "junction");
    }
    writeFileSync(join(cwd, "example.mjs"), program);
    const launcher = name === "@hjkit/mpi" ? MPIRUN : [];
    expect(execute(cwd, ...launcher, process.execPath, "example.mjs")).toBe(printed);
  });
});

test.each([
  ["@hjkit/dg", "patch"],
  ["@hjkit/mpi", "minor"],
  ["@hjkit/plot", "major"],
])("a change to %s at %s level bumps it and what depends on it, and nothing else", (changed, level) => {
  const cwd = emptyFolder();
  for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json"])
    cpSync(join(ROOT, file), join(cwd, file));
  for (const { folder, manifest } of packages) {
    mkdirSync(join(cwd, relative(ROOT, folder)), { recursive: true });
    const released = JSON.stringify({ ...manifest, version: "1.0.0" });
    writeFileSync(join(cwd, relative(ROOT, folder), "package.json"), released);
  }
  writeFileSync(join(cwd, ".changeset/change.md"), `---\n"${changed}": ${level}\n---\n\nA change.\n`);
  execute(cwd, process.execPath, join(ROOT, "node_modules/@changesets/cli/bin.js"), "version");

  const dependants = new Set([changed]);
  for (const name of dependants)
    for (const { manifest } of packages)
      if (
        name in { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies }
      )
        dependants.add(manifest.name);
  for (const { folder, manifest } of packages) {
    const { version } = JSON.parse(readFileSync(join(cwd, relative(ROOT, folder), "package.json"), "utf8"));
    const own =
      manifest.name === changed ? { major: "2.0.0", minor: "1.1.0", patch: "1.0.1" }[level] : "1.0.1";
    expect(version, manifest.name).toBe(dependants.has(manifest.name) ? own : "1.0.0");
  }
});

test.each([
  ["My_Scheme", "small letters"],
  ["dg", "packages/dg is there already"],
  ["weno5", "built-in name"],
])("the scaffold refuses %s", (name, reason) =>
  expect(() => execute(ROOT, process.execPath, "scripts/scaffold.js", name)).toThrow(reason),
);
