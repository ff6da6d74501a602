import { expect, test } from "vitest";
import { auditMedium, MEDIA_FAULTS } from "./media.js";

const faultsOf = async (seed, scheme) => {
  const audit = await auditMedium(seed, { scheme, backend: "wasm" });
  return MEDIA_FAULTS.filter((fault) => audit[fault]);
};

test.each([1, 2, 3, 4])("first arrivals in the rough medium %i keep their invariants", async (seed) =>
  expect(await faultsOf(seed)).toEqual([]),
);
