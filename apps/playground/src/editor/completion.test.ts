import { CompletionContext } from "@codemirror/autocomplete";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { completion } from "./completion.js";

const offered = (doc) =>
  completion(() => ["weno5"])(
    new CompletionContext(EditorState.create({ doc }), doc.length, true),
  )?.options.map(({ label }) => label);

test.each([
  ["time: 1\nce", ["cells", "domain"], ["time", "sin"]],
  ["boundary: pe", ["periodic", "wall"], ["time"]],
  ["scheme: w", ["weno5"], ["sin"]],
  ["domain: { r: [0, 1] }\nparameters: { k: 2 }\nhamiltonian: p", ["r", "k", "phi_r", "hypot"], ["phi_x"]],
  ["control: { box: { turn: [-1, 1] } }\ndynamics:\n  x: t", ["turn"], ["phi"]],
  ["domain: { x: [0,\ninitial: s", ["sin"], ["time"]],
])("completes %j", (doc, present, absent) => {
  expect(offered(doc)).toEqual(expect.arrayContaining(present));
  expect(offered(doc).filter((label) => absent.includes(label))).toEqual([]);
});

test("offers nothing in a comment or a number", () => {
  expect([offered("# ce"), offered("time: 1e")]).toEqual([undefined, undefined]);
});
