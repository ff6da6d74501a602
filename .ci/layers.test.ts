import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("the layer check finds each kind of fault", () => {
  const cwd = mkdtempSync(join(tmpdir(), "hjkit-test-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, "packages/fluxes/src"), { recursive: true });
  writeFileSync(
    join(cwd, "packages/fluxes/package.json"),
    '{ "dependencies": { "@hjkit/hamiltonians": "1" } }',
  );
  writeFileSync(
    join(cwd, "packages/fluxes/src/a.ts"),
    'import "node:fs"; import "hjkit"; import "../../core/src/x.js";',
  );
  mkdirSync(join(cwd, "packages/dg/src"), { recursive: true });
  writeFileSync(join(cwd, "packages/dg/package.json"), "{}");
  writeFileSync(
    join(cwd, "packages/dg/src/a.ts"),
    'import "@hjkit/method/internal"; import "@hjkit/kernel"; import "@hjkit/method/laws";',
  );
  const { status, stdout } = spawnSync(process.execPath, [join(import.meta.dirname, "layers.js")], {
    cwd,
    encoding: "utf8",
  });
  expect(status).toBe(1);
  for (const fault of [
    "not below it",
    "needs Node",
    "not a dependency",
    "leaves the package",
    "does not use",
    "@hjkit/method/internal is not a public path",
    "@hjkit/kernel is not a public path",
  ])
    expect(stdout).toContain(fault);
  expect(stdout).not.toContain("@hjkit/method/laws is not a public path");
});
