import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterAll, expect, test } from "vitest";
import { execute, MPIRUN } from "../scripts/execute.js";
import { ts } from "../scripts/program.js";
import { publishedPackages, ROOT } from "../scripts/workspace.js";

// A reader's project: every package installed, and each program of the docs in a file of its own.
const project = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(project, { recursive: true }));
const packages = publishedPackages();
for (const [name, folder] of [
  ...packages.map(({ manifest, folder }) => [manifest.name, folder]),
  ["@types/node", join(ROOT, "node_modules/@types/node")],
]) {
  const link = join(project, "node_modules", name);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(folder, link, "junction");
}
const hjkit = (cwd, ...words) =>
  execute(cwd, process.execPath, join(ROOT, "apps/cli/bin/hjkit.js"), ...words);

function programsOf(path) {
  const page = relative(ROOT, path);
  const folder = join(project, page);
  const blocks = [...readFileSync(path, "utf8").matchAll(/^ *```(\w+)\n([^]*?)^ *```$/gm)];
  mkdirSync(folder, { recursive: true });
  // A problem file that starts with its name is there for the page's programs.
  for (const [, language, text] of blocks) {
    const name = language === "yaml" && /^# (\S+\.yaml)/.exec(text)?.[1];
    if (name) writeFileSync(join(folder, name), text);
  }
  return blocks
    .filter(([, language]) => /^(js|ts|mjs|javascript|typescript)$/.test(language))
    .map(([, language, text], i) => {
      const script = `program-${i + 1}.mjs`;
      const options = { compilerOptions: { module: "esnext", target: "es2023" } };
      writeFileSync(
        join(folder, script),
        language === "ts" ? ts.transpileModule(text, options).outputText : text,
      );
      // JavaScript has to pass as TypeScript too, unless its types are in comments.
      const typed = join(folder, text.includes("@type {") ? script : `typed-${i + 1}.mts`);
      if (typed.endsWith(".mts")) writeFileSync(typed, text);
      return { page, number: i + 1, folder, script, typed, text };
    });
}

const pages = readdirSync(join(ROOT, "docs")).map((name) => join("docs", name));
const inDocs = ["README.md", "CONTRIBUTING.md", ...pages]
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => programsOf(join(ROOT, page)));
// packages.test.ts runs these, each with only the packages that it installs.
const inReadmes = [...packages.map(({ folder }) => folder), join(ROOT, "packages/template")].flatMap(
  (folder) => programsOf(join(folder, "README.md")),
);

function faultsIn(files) {
  const options = {
    strict: true,
    checkJs: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    typeRoots: [join(project, "node_modules/@types")],
    types: ["node"],
    // The template is not published, and so has no declarations.
    paths: { "@hjkit/template": [join(ROOT, "packages/template/src/index.ts")] },
  };
  const program = ts.createProgram(files, options);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options));
}

test("every program passes tsc --strict, and misuse does not", () => {
  const misuse = join(project, "misuse.mts");
  writeFileSync(misuse, readFileSync(join(import.meta.dirname, "misuse.mts")));
  expect(inDocs.length).toBeGreaterThan(15);
  expect(inReadmes.length).toBeGreaterThan(20);
  expect(faultsIn([misuse, ...[...inDocs, ...inReadmes].map(({ typed }) => typed)])).toBe("");
});

const hasMpi = spawnSync("mpicc", ["--version"]).status === 0;

test.for(inDocs)("program $number of $page runs", ({ folder, script, text }, { skip }) => {
  const onRanks = text.includes("@hjkit/mpi");
  if (onRanks && !hasMpi) skip();
  if (text.includes('"air3d.hjkit"'))
    hjkit(folder, "solve", "air3d", "--cells", "12", "--out", "air3d.hjkit");
  const printed = execute(folder, ...(onRanks ? MPIRUN : []), process.execPath, script);
  for (const [, line] of text.matchAll(/^console\.log\(.*; \/\/ (.*)$/gm))
    expect(printed.split("\n")).toContain(line);
  if (/^export default/m.test(text)) hjkit(folder, "list", "schemes", "--plugin", script);
});

test("the plugins of extending.md work together", () => {
  const plugins = inDocs.filter(({ page }) => page.endsWith("extending.md"));
  const [{ folder }] = plugins;
  const problem = "wind: 2\ninitial: x\nexact: x - 2*t\ndomain: { x: [0, 1] }\ntime: 0.25\ncells: 4";
  writeFileSync(join(folder, "wind.yaml"), problem);
  const flags = [...plugins.flatMap(({ script }) => ["--plugin", script]), "--backend", "counting", "--json"];
  for (const scheme of ["first+godunov", "eno-godunov"]) {
    const report = JSON.parse(
      hjkit(folder, "solve", "wind.yaml", "--scheme", scheme, "--out", "a.xy", ...flags),
    );
    expect(report.backend).toBe("counting");
    expect(report.errors.linf).toBeLessThan(1e-14);
    const [x, phi] = readFileSync(join(folder, "a.xy"), "utf8").split("\n")[1].split(" ").map(Number);
    expect(phi).toBeCloseTo(x - 0.5, 13);
  }
});
