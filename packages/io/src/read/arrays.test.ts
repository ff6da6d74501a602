// NumPy, SciPy and Pillow wrote the fixtures. The arrays hold 1 to 24, or the halves of that, in the shape (2, 3, 4).
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { encode } from "fast-png";
import { zipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readArrays } from "./arrays.js";

const folder = new URL("../../fixtures/", import.meta.url);
const bytesOf = (name) => readFileSync(new URL(name, folder));
const arraysIn = async (name, bytes = bytesOf(name)) => (await readArrays(bytes, name)).arrays;
const counting = (step = 1) => Float64Array.from({ length: 24 }, (_, i) => (i + 1) * step);

test.each([
  ["plain", 0.5],
  ["fortran-big-endian", 0.5],
  ["whole", 1],
])("%s.npy is read in C order", async (name, step) => {
  expect(await arraysIn(`${name}.npy`)).toEqual([{ name: "", shape: [2, 3, 4], values: counting(step) }]);
});

test.each([
  ["types.npz", 15, ["words", "objects"]],
  ["types.mat", 5, ["words", "z", "sparse", "record"]],
])("every real type in %s is read, and the rest is set aside", async (file, count, others) => {
  const arrays = await arraysIn(file);
  expect(arrays.filter(({ fault }) => fault).map(({ name }) => name)).toEqual(others);
  expect(arrays).toHaveLength(count + others.length);
  for (const { name, shape, values } of arrays.filter(({ fault }) => !fault))
    expect([shape, values], name).toEqual([[2, 3, 4], counting().map((n) => (name === "mask" ? n > 12 : n))]);
});

test.each(["grey-8", "grey-16", "grey-rgba", "grey-palette", "mask"])(
  "%s.png runs right and up",
  async (name) => {
    const values = Float64Array.of(0.6, 0, 0.8, 0.2, 1, 0.4).map((grey) =>
      name === "mask" ? grey > 0.3 : grey,
    );
    expect(await arraysIn(`${name}.png`)).toEqual([{ name: "", shape: [3, 2], values }]);
  },
);

describe("CSV", () => {
  test("a bad cell in the first row is not taken for a header", async () => {
    expect(await arraysIn("c.csv", Buffer.from("x,phi\nn/a,1.5\n1,2\n"))).toMatchObject([
      { name: "x", fault: expect.stringContaining('"n/a" on line 2') },
      { name: "phi" },
    ]);
  });

  const CLEAN = "x,c\n0,1.5\n0.5,-2e-3\n1,4\n";
  const european = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
  test.each([
    ["a mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
    ["UTF-16 with tabs", Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["a legacy title", Buffer.from(`Vitesse mesurée, 2024, été;\n\n${european};\n`, "latin1")],
    ["decimal commas", `sep=;\n${european}`],
    ["quoted decimal commas", european.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
    ["columns of spaces", `# ${CLEAN.replaceAll(",", "   ").replaceAll("\n", " \n  ")}`],
    ["Fortran and Unicode", CLEAN.replace("-2e-3", " −２D−03 ")],
  ])("with %s", async (_, text) => {
    expect(await arraysIn("c.csv", Buffer.from(text))).toMatchObject([
      { name: "x", values: Float64Array.of(0, 0.5, 1) },
      { name: "c", values: Float64Array.of(1.5, -2e-3, 4) },
    ]);
  });

  test.each([
    ["1\t1,234\n2\t2,500\n", /"1,234" on line 1, whose comma may mark decimals or thousands/],
    ["1;1.234\n2;2,5\n", /both "1.234" on line 1 and "2,5" on line 2/],
    ["1,2,3\n4,,6\n7,8,9\n", /an empty cell on line 2, column 2/],
    ["1,2\n3,0x10\n5,6\n", /"0x10" on line 2/],
    ["x,c\n0,1\n1,2,5\n2,3\n", /3 cells on line 3, and 2 in its header/],
    ["x,c\n", /no rows of numbers/],
  ])("%j is refused", (text, message) =>
    expect(arraysIn("c.csv", Buffer.from(text))).rejects.toThrow(message),
  );
});

test("what cannot be read is refused with its cause, before memory is taken", async () => {
  const refusal = (name, bytes) => arraysIn(name, bytes).catch(({ message }) => message);
  expect(await refusal("a.npy", bytesOf("plain.npy").subarray(0, 200))).toMatch(/72 bytes of numbers.* 192/);
  expect(await refusal("a.npy", bytesOf("plain.npy").subarray(0, 30))).toMatch(/damaged header/);
  expect(await refusal("a.npz", bytesOf("field.npz").with(190, 1))).toMatch(/checksum of "x"/);
  expect(await refusal("a.mat", Buffer.from("MATLAB 7.3 MAT-file".padEnd(200)))).toMatch(/7.3.*save -v7/);
  const red = encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0) });
  expect(await refusal("a.png", red)).toMatch(/coloured in column 1 of row 1/);

  const zip = Buffer.from(zipSync({ "a.npy": new Uint8Array(1e5) }));
  const stating = (size) => (zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24), zip);
  expect(await refusal("a.npz", stating(3e9))).toMatch(/limit of 2 GiB/);
  expect(await refusal("a.npz", stating(10))).toMatch(/size that it states/);
  const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
  const packed = zlibSync(words(14, 3e9));
  const mat = Buffer.concat([bytesOf("types.mat").subarray(0, 128), words(15, packed.length), packed]);
  expect(await refusal("a.mat", mat)).toMatch(/limit of 2 GiB/);
  expect(await refusal("a.png", bytesOf("mask.png").fill(1, 16, 24))).toMatch(/limit of 2 GiB/);
});

test.each(readdirSync(folder))("a spoilt %s gives arrays or an InputError", async (name) => {
  const bytes = bytesOf(name);
  const place = fc.nat(bytes.length - 1);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from('",;\n -9')));
  const spoilt = fc.oneof(
    place.map((length) => bytes.subarray(0, length)),
    fc.tuple(place, place).map(([a, b]) => Buffer.concat([bytes.subarray(0, a), bytes.subarray(b)])),
    {
      weight: 6,
      arbitrary: fc
        .array(fc.tuple(place, byte), { minLength: 1, maxLength: 3 })
        .map((changes) => changes.reduce((all, change) => all.with(...change), bytes)),
    },
  );
  for (const sample of fc.sample(spoilt, { seed: 1, numRuns: 250 }))
    await arraysIn(name, sample).then(
      (arrays) => {
        for (const { shape, values } of arrays.filter(({ fault }) => !fault))
          expect(values.length).toBe(shape.reduce((a, b) => a * b, 1));
      },
      (error) => expect(error.name, error.stack).toBe("InputError"),
    );
});
