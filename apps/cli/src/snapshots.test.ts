import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gifFrames } from "@hjkit/plot/node";
import { solve } from "hjkit";
import { afterAll, expect, test } from "vitest";
import { Outputs } from "./outputs.js";
import { recordingFor } from "./snapshots.js";

const root = mkdtempSync(join(tmpdir(), "hjkit-test-"));
afterAll(() => rmSync(root, { recursive: true }));
const RAMP = {
  hamiltonian: "phi_x",
  domain: { x: [0, 1] },
  initial: "x",
  time: 0.3,
  cells: 4,
  scheme: "upwind1",
};

/** Runs as the command does. The run breaks off after the snapshot `last`, with a checkpoint from before it. */
async function record(folder, { last, resume, ...keys } = {}) {
  const problem = { ...RAMP, ...keys };
  const paths = ["a&b.pvd", "a.gif", "a.csv"].map((name) => join(folder, name));
  const { options, endings } = await recordingFor(
    paths,
    { snapshotEvery: 0.1, resume },
    problem.time,
    new Outputs({}),
  );
  const { time } = await solve(problem, {
    ...{
      backend: "js",
      snapshots: options.snapshots,
      resume,
      checkpoint: `${folder}.hjkit`,
      checkpointEvery: 0,
    },
    async onSnapshot(snapshot, index) {
      await options.onSnapshot(snapshot, index);
      if (index === last) throw new Error("broken off");
    },
  });
  for (const finish of endings.values()) await finish(time);
}
const contentOf = (folder) =>
  new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

test("a resumed run leaves the same series as an unbroken one, and a later end adds to them", async () => {
  const [whole, broken] = ["whole", "broken"].map((name) => mkdtempSync(join(root, name)));
  await record(whole);
  const files = contentOf(whole);
  expect(Number(/^0,(.*)/m.exec(files.get("a-0002.csv"))[1])).toBeCloseTo(-0.2, 14);
  expect(files.get("a&b.pvd")).toContain('timestep="0.3" part="0" file="a&#38;b-0003.vtu"');

  await expect(record(broken, { last: 2 })).rejects.toThrow("broken off");
  appendFileSync(join(broken, "a.gif.part"), Buffer.from("\x21\xfe\x10t=0.3 bytes=900;\0cut", "latin1"));
  await record(broken, { resume: `${broken}.hjkit` });
  expect(contentOf(broken)).toEqual(files);

  await record(whole, { resume: `${whole}.hjkit`, time: 0.4 });
  expect(gifFrames(readFileSync(join(whole, "a.gif"))).map(({ time }) => time)).toEqual([
    0, 0.1, 0.2, 0.3, 0.4,
  ]);
  expect(
    contentOf(whole)
      .get("a&b.pvd")
      .match(/<DataSet/g),
  ).toHaveLength(5);
});

test.each([
  [[], { snapshots: [0] }, 1, /add --out/],
  [["a.gif"], {}, Infinity, /no times on the way/],
  [["a.gif"], { snapshotEvery: 1e-9 }, 1, /at most 100000/],
])("%j with %j is refused", (paths, flags, end, message) =>
  expect(recordingFor(paths, flags, end, {})).rejects.toThrow(message),
);
