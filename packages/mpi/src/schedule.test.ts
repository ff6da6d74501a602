import { add } from "@hjkit/expr";
import { load } from "@hjkit/kernel";
import { expect, test } from "vitest";
import { Partition } from "./partition.js";
import { scheduleOf } from "./schedule.js";

test("the interior is computed while the halos travel, and only the layers at a cut wait for them", () => {
  const shape = [30, 8];
  const kernel = {
    shape,
    fields: { u: { shape, ghosts: ["periodic", "periodic"] }, v: { shape } },
    stores: [{ field: "v", value: add(load("u", [-3, 0]), load("u", [2, 1])) }],
  };
  const rows = (from, to) => ({ from: [from, 0], to: [to, 8] });
  const { early, late, transfers } = scheduleOf(kernel, new Partition(shape, [true, true], [3, 1]), 0);
  expect([early, late]).toEqual([rows(3, 8), [rows(0, 3), rows(8, 10)]]);
  expect(new Set(transfers.get("u").filter(({ reader }) => reader === 0))).toEqual(
    new Set([
      { owner: 2, reader: 0, source: rows(27, 30), target: rows(-3, 0) },
      { owner: 1, reader: 0, source: rows(10, 12), target: rows(10, 12) },
    ]),
  );
});
