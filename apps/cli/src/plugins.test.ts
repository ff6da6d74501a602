import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCatalogue } from "@hjkit/cli/shell";
import { parseProblemFile, solve } from "hjkit";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;
function plugin(source, where = folder) {
  const path = join(where, `plugin ${count++}.mjs`);
  writeFileSync(path, source);
  return path;
}
const PART = '{ kind: "reconstruction", name: "mine", order: 1, slopes() {} }';

test("values, arrays and a default function all join the catalogue", async () => {
  const first = plugin(`export const part = ${PART}; export default [part, { ...part, name: "second" }];`);
  const second = plugin(
    'export default async ({ schemeNamed }) => ({ ...schemeNamed("weno5"), name: "whole" });',
  );
  const { parts, schemes } = await loadCatalogue([first, second, first]);
  expect([...parts.slice(-2), schemes.at(-1)].map(({ name }) => name)).toEqual(["mine", "second", "whole"]);
});

test.each([
  [`export default { ...${PART}, name: "llf" }`, /"llf" is taken by a hamiltonian/],
  [`export default [${PART}, ${PART}]`, /"mine" is taken/],
  [
    `export const a = [{ ...${PART}, order: "1" }]`,
    /entry 0 of the export "a": the "order" of a reconstruction/,
  ],
  [`export default { ...${PART}, kind: "reconstructoin" }`, /did you mean "reconstruction"/],
  [`export default { ...${PART}, options: { a: 1 } }`, /"tune"/],
  ['export default (h) => h.schemeNamed("weno5+lf")', /without "\+"/],
  ["export default () => {}", /the result of the default export: it is neither/],
  ["export const make = () => 1", /it is a function/],
  [
    'export default { key: "speed", schema: { properties: { speed: {} } }, read() {} }',
    /key "speed" is taken/,
  ],
  ['export default { key: "mine", schema: {}, read() {} }', /"schema" of a kind of problem/],
  ['export default { extension: ".csv", chunks() {} }', /extension ".csv" is taken/],
  ['export default { extension: ".mine" }', /"chunks" of a format/],
  ['export default { name: "wasm", precisions: ["f64"], open() {} }', /"wasm" is taken by a back end/],
  ['export default { name: "mine", precisions: ["f16"], open() {} }', /"precisions" of a device/],
  ['export default (h) => ({ ...h.schemeNamed(), name: "mine", discretise: 1 })', /"discretise" of a scheme/],
  [
    'export default (h) => ({ ...h.schemeNamed(), name: "mine", equations: ["eikonl"] })',
    /did you mean "eikonal"/,
  ],
  ["export {}", /exports no part or scheme/],
  ['throw new Error("broken")', /\.mjs: broken/],
  ['import "hjkit"', /export a default function/],
])("%s is refused", (source, message) =>
  expect(loadCatalogue([plugin(source)])).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  }),
);

test("a missing module is refused", () =>
  expect(loadCatalogue([join(folder, "absent.mjs")])).rejects.toThrow("no such file or package"));

test("a plugin with its own copy of the packages gives the same results and messages", async () => {
  const home = join(folder, "libraries", "home");
  const packages = join(import.meta.dirname, "../../../packages");
  mkdirSync(home, { recursive: true });
  symlinkSync(join(packages, "../node_modules/.pnpm/node_modules"), join(home, "../node_modules"));
  for (const name of readdirSync(packages).filter((name) => name !== "integration"))
    for (const entry of ["package.json", "dist"])
      cpSync(
        join(packages, name, entry),
        join(home, "node_modules", name === "hjkit" ? "" : "@hjkit", name, entry),
        { recursive: true },
      );
  const source = `import { schemeNamed, weno } from "hjkit";
    export const part = { ...weno(), name: "part" };
    export const whole = { ...schemeNamed(), name: "whole" };`;
  const catalogue = await loadCatalogue([plugin(source, home)]);
  const text = `hamiltonian: hypot(phi_x, phi_y)*(2 + sin(x + t)) + cos(phi_x)
domain: { x: [0, 1], y: [0, 2] }
boundary: { x: wall, y: { slope: 1 } }
initial: sin(3*x*y)
time: 0.05
cells: 12`;
  const run = (scheme, file = text) => solve(parseProblemFile(file), { scheme, catalogue });
  for (const [theirs, ours] of [
    ["part+llf+ssprk3", "weno5+llf+ssprk3"],
    ["whole", undefined],
  ])
    expect((await run(theirs)).values).toEqual((await run(ours)).values);
  await expect(run("whole", text.replace("12", "2"))).rejects.toThrow(/^problem:6:8: .*needs at least/);
});
