import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { ROOT } from "./workspace.js";

/** Writes each `[path, text]`. With --check it writes nothing, and fails with the lines that differ. */
export function keepCurrent(files) {
  for (const [path, text] of files) {
    const old = existsSync(path) ? readFileSync(path, "utf8") : "";
    if (old === text) continue;
    if (!process.argv.includes("--check")) {
      writeFileSync(path, text);
      continue;
    }
    const only = (mark, these, others) =>
      these.filter((line) => !others.includes(line)).map((line) => `${mark} ${line}`);
    const [before, after] = [old, text].map((whole) => whole.split("\n"));
    console.error(`${relative(ROOT, path)} is out of date. If the change is meant, run npm run generate.`);
    console.error([...only("-", before, after), ...only("+", after, before)].join("\n"));
    process.exitCode = 1;
  }
}
