import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { parse } from "npyjs";
import { expect, onTestFinished, test } from "vitest";
import { csvChunks, matChunks, npzChunks, readArrays, vtiChunks } from "./index.js";
import { checkWritable, readBytes, writeWhole } from "./node.js";
import { readText } from "./internal-node.js";

const x = Float64Array.from({ length: 301 }, (_, i) => i / 3);
const y = Float64Array.from({ length: 500 }, (_, i) => -i / 7);
const phi = Float64Array.from({ length: 301 * 500 }, (_, i) => x[Math.floor(i / 500)] + Math.exp(y[i % 500]));
const sampled = {
  axes: [
    { name: "x", nodes: x },
    { name: "θ", nodes: y },
  ],
  shape: [301, 500],
  size: phi.length,
  fields: { phi },
};

test("CSV rows read back to the same bits", () => {
  const [header, ...rows] = Buffer.concat([...csvChunks(sampled)])
    .toString()
    .trimEnd()
    .split("\n");
  expect([header, rows.length]).toEqual(["x,θ,phi", phi.length]);
  for (const i of [0, 499, 500, 8192, phi.length - 1])
    expect(rows[i].split(",").map(Number)).toEqual([x[Math.floor(i / 500)], y[i % 500] + 0, phi[i]]);
});

test.each([phi, Float32Array.from(phi)].map((values) => [values.constructor.name, values]))(
  "an outside reader opens a .npz of a %s",
  async (_, values) => {
    const files = unzipSync(await buffer(npzChunks({ ...sampled, fields: { phi: values } })));
    const read = (name) => parse(Uint8Array.from(files[`${name}.npy`]).buffer);
    expect(read("phi")).toMatchObject({ shape: [301, 500], fortranOrder: false });
    expect(read("phi").data.every((value, i) => value === values[i])).toBe(true);
    expect([read("x").data, read("θ").data]).toEqual([x, y]);
  },
);

test("a .vti file has its first axis fastest, repeats a periodic end, and keeps names as text", () => {
  const axes = [
    { name: "x", nodes: Float64Array.of(0, 2), lower: 0, upper: 4, periodic: true },
    { name: "y", nodes: Float64Array.of(1, 1.5), periodic: false },
  ];
  const small = { axes, shape: [2, 2], size: 4, fields: { '="<a>",': Float64Array.of(1, 2, 3, 4) } };
  const text = Buffer.concat([...vtiChunks(small)]).toString();
  expect(text).toContain('WholeExtent="0 2 0 1 0 0" Origin="0 1 0" Spacing="2 0.5 1"');
  const [, data] = /Name="=&#34;&#60;a&#62;&#34;," format="binary">([^<]*)/.exec(text);
  expect([...new Float64Array(Uint8Array.from(Buffer.from(data, "base64")).buffer, 8)]).toEqual([
    1, 3, 1, 2, 4, 2,
  ]);
  expect(Buffer.concat([...csvChunks(small)]).toString()).toMatch(/^x,y,"'=""<a>"","\n/);
});

test("a .mat file reads back, with a name that MATLAB takes", async () => {
  const { arrays } = await readArrays(Buffer.concat([...matChunks(sampled)]), "a.mat");
  expect(arrays.map(({ name, shape }) => `${name} ${shape}`)).toEqual([
    "x 301,1",
    "var2 500,1",
    "phi 301,500",
  ]);
  expect(arrays[2].values.every((value, i) => value === phi[i])).toBe(true);
});

test("a failed write leaves the older file whole, and text is decoded by its mark", async () => {
  const folder = mkdtempSync(join(tmpdir(), "hjkit-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "out.csv");
  await writeWhole(path, "old");
  function* failing() {
    yield Uint8Array.of(1);
    throw new Error("no more");
  }
  await expect(writeWhole(path, failing())).rejects.toThrow("no more");
  expect([readFileSync(path, "utf8"), readdirSync(folder)]).toEqual(["old", ["out.csv"]]);
  await expect(checkWritable(join(folder, "missing", "a.csv"))).rejects.toThrow(/no such file or folder/);
  await expect(checkWritable(folder)).rejects.toThrow(/not a plain file/);
  writeFileSync(path, Buffer.from("\uFEFFθ: 1", "utf16le"));
  expect(await readText(path)).toBe("θ: 1");
  await expect(readBytes(path, undefined, 4)).rejects.toThrow(/larger than the limit/);
  writeFileSync(path, Buffer.from("x² # é", "latin1"));
  expect(await readText(path)).toBe("x² # \uFFFD");
});
