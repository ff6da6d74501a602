import { expect, test } from "vitest";
import { Frames } from "./frames.js";

test("a long run keeps its ends, and frames spread evenly within the memory", () => {
  const [frames, last] = [new Frames(), 5000];
  const state = { size: 2 ** 20, fields: { phi: [] } };
  for (let steps = 0; steps <= last; steps++)
    if (frames.isDue(steps) || steps === last)
      frames.add({ position: steps / last, time: steps, steps, state });
  const kept = [frames.first];
  while (kept.at(-1) !== frames.last) kept.push(frames.after(kept.at(-1)));
  expect([kept[0].steps, kept.at(-1).steps, kept.length]).toEqual([0, last, 20]);
  expect(Math.max(...kept.slice(1).map(({ steps }, i) => steps - kept[i].steps))).toBeLessThan(last / 10);
});
