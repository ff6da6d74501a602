import { spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, readdirSync, rmSync, statSync, truncateSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { add } from "@hjkit/expr";
import { compile } from "@hjkit/kernel";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { native } from "./index.js";

test("a missing or failing compiler is refused by name", async () => {
  await expect(native({ compiler: "no-such-cc" })).rejects.toThrow(/no C compiler "no-such-cc"/);
  await expect(native({ compiler: "false" })).rejects.toThrow(/"false"/);
});

describe.skipIf(spawnSync("cc", ["--version"]).status !== 0)("the kernel cache", () => {
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
    vi.stubEnv("HJKIT_CACHE", folder);
    return () => rmSync(folder, { recursive: true });
  });

  async function count() {
    const kernels = { count: { shape: [21], fields: {}, reductions: [{ op: "sum", value: add(2) }] } };
    const machine = await compile({ kernels, arrays: {} }, { backend: await native() });
    const [total] = machine.bind("count")();
    await machine.close();
    return total;
  }

  test("reuses a library, dates it anew, and rebuilds a damaged one", async () => {
    expect(await Promise.all([count(), count()])).toEqual([42, 42]);
    const library = join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".so")),
    );
    const { ino } = statSync(library);
    utimesSync(library, 0, 0);
    await count();
    expect(statSync(library).ino).toBe(ino);
    expect(statSync(library).mtimeMs).toBeGreaterThan(0);
    truncateSync(library, 1000);
    expect(await count()).toBe(42);
  });

  test("is not used if others can write to it", async () => {
    chmodSync(folder, 0o777);
    expect(await count()).toBe(42);
    expect(readdirSync(folder)).toEqual([]);
  });
});
