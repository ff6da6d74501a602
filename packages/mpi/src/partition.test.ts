import { sizeOf } from "@hjkit/kernel/internal";
import { extentsOf } from "@hjkit/mesh/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isEmpty, overlap } from "./boxes.js";
import { chooseBlocks, Partition } from "./partition.js";

test("more axes are cut as the ranks grow, and the last one last", () => {
  const [shape, open] = [Array(6).fill(40), Array(6).fill(false)];
  expect(chooseBlocks(shape, open, 2)).toEqual([2, 1, 1, 1, 1, 1]);
  expect(chooseBlocks(shape, open, 1024)).toEqual([4, 4, 4, 4, 4, 1]);
  expect(() => chooseBlocks(shape, open, 23)).toThrow(/do not make 23 blocks/);
});

test("the blocks cover the grid once", () => {
  const shapes = fc.array(fc.integer({ min: 24, max: 50 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(shapes, fc.integer({ min: 1, max: 12 }), (shape, ranks) => {
    const periodic = shape.map((extent) => extent % 2 === 0);
    const partition = new Partition(shape, periodic, chooseBlocks(shape, periodic, ranks));
    const blocks = Array.from({ length: ranks }, (_, rank) => partition.own(rank));
    expect(blocks.reduce((sum, block) => sum + sizeOf(extentsOf(block)), 0)).toBe(sizeOf(shape));
    blocks.forEach((a, i) => blocks.slice(0, i).forEach((b) => expect(isEmpty(overlap(a, b))).toBe(true)));
  });
  fc.assert(property, { seed: 1 });
});
