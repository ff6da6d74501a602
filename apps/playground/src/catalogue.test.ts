import { readdirSync } from "node:fs";
import { problems } from "@hjkit/benchmark-suite";
import { expect, test } from "vitest";
import { entries } from "./catalogue.js";
import { pose } from "./engine/pose.js";

test("every entry has a picture, and every picture an entry", () => {
  const pictures = readdirSync(new URL("../public/pictures", import.meta.url));
  expect(pictures.sort()).toEqual(
    entries()
      .map(({ name }) => `${name}.webp`)
      .sort(),
  );
});

test.each(entries())(
  "the text of $name starts unasked, and is the problem of that name",
  async ({ name, text }) => {
    const { file, problem } = await pose({ text: text(), files: new Map(), mayBeLarge: false });
    const builtIn = problems.find((other) => other.name === name);
    expect(problem.time).toBeGreaterThan(0);
    if (builtIn) expect(file.definition).toEqual(builtIn.definition);
  },
);
