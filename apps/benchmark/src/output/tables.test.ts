import { expect, test } from "vitest";
import { fixed, formatTable, scientific } from "./tables.js";

const table = {
  title: "a_b\n\\end",
  columns: ["name", "error"],
  rows: [
    ['[a|b], "5%" & <i>\n', scientific(1 / 3000)],
    ["=1+1", fixed(undefined)],
  ],
};

test("Markdown keeps a user's text inside its cell", () =>
  expect(formatTable(table, "markdown").split("\n")).toEqual([
    "a\\_b \\\\end",
    "",
    "| name | error |",
    "| --- | ---: |",
    '| \\[a\\|b\\], "5%" \\& \\<i\\>  | 3.33e-4 |',
    "| =1+1 |  |",
  ]));

test("CSV quotes text, disarms formulas and keeps every digit", () =>
  expect(formatTable(table, "csv")).toBe(`name,error\n"[a|b], ""5%"" & <i>\n",${1 / 3000}\n'=1+1,`));

test("LaTeX escapes text and sets numbers as mathematics", () => {
  const lines = formatTable(table, "latex").split("\n");
  expect(lines.slice(0, 2)).toEqual(["% a_b \\end", "\\begin{tabular}{lr}"]);
  expect(lines).toContain(
    '{[}a\\textbar{}b], "5\\%" \\& \\textless{}i\\textgreater{}  & $3.33 \\times 10^{-4}$ \\\\',
  );
});
