import { compile, load, wasm } from "@hjkit/kernel";
import { expect, test } from "vitest";
import { Transforms } from "./fourier.js";

const entry = (i, part) => Math.sin(1 + part + 0.7 * i * i);

// The sizes cover each radix, a single row, a large prime, a large prime as a factor, and batches with a spare line.
test.each([
  [8, 12],
  [1, 5],
  [35, 22],
  [67, 3],
  [4, 142],
  [3, 193],
  [99, 6],
])("a %i x %i transform is the plain sum", async (rows, columns) => {
  const [shape, size] = [[rows, columns], rows * columns];
  const transforms = new Transforms(shape);
  const values = [0, 1].flatMap((part) => Array.from({ length: size }, (_, i) => entry(i, part)));
  const start = transforms.write(shape, [load("data"), load("data", [], 1)], {
    data: { shape, components: 2, values },
  });
  const passes = [...transforms.along(1, -1), ...transforms.along(0, -1)];
  const { value, fields, indices } = transforms.pick(shape, (k) => [k % rows, Math.floor(k / rows)]);
  const kernels = { ...[start, ...passes, transforms.write(shape, value, fields, indices)] };
  const arrays = Object.fromEntries(
    Object.entries(transforms.arrays).map(([name, field]) => [name, { size: field.shape[0] }]),
  );
  const machine = await compile({ kernels, arrays }, { backend: wasm });
  for (const name of Object.keys(kernels)) machine.bind(name)();
  const [real, imaginary] = Object.keys(transforms.fields({ shape })).map((name) =>
    machine.view(name).slice(),
  );
  await machine.close();
  let worst = 0;
  for (let k = 0; k < size; k++) {
    let [a, b] = [0, 0];
    for (let i = 0; i < size; i++) {
      const angle =
        -2 *
        Math.PI *
        (((k % rows) * Math.floor(i / columns)) / rows + (Math.floor(k / rows) * (i % columns)) / columns);
      a += values[i] * Math.cos(angle) - values[size + i] * Math.sin(angle);
      b += values[i] * Math.sin(angle) + values[size + i] * Math.cos(angle);
    }
    worst = Math.max(worst, Math.hypot(real[k] - a, imaginary[k] - b));
  }
  expect(worst).toBeLessThan(1e-11);
});

test("the work grows as n log n, for any n", () => {
  const work = (n) => {
    const passes = new Transforms([n, 2]).along(0, 1);
    const terms = ({ fields, shape }) => (fields.twiddles ? shape[1] : 1) * shape.reduce((a, b) => a * b);
    return passes.reduce((sum, pass) => sum + terms(pass), 0) / (2 * n * Math.log2(n));
  };
  for (const n of [64, 512, 4096, 1000]) expect(work(n)).toBeLessThan(3.1);
  for (const n of [67, 509, 2039]) expect(work(n)).toBeLessThan(17);
});
