import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The example in a package's README: the packages that it installs, and the block that follows. That is a program,
 * in which each `console.log` is followed by a comment with what it prints, or else one `npx` command.
 */
export function exampleIn(folder) {
  const path = join(folder, "README.md");
  const found = /^npm install (.*)\n```\s+```(js|sh)\n([^`]*)```/m.exec(readFileSync(path, "utf8"));
  if (!found) throw new Error(`${path} needs a line "npm install …", and an example after it`);
  const [, names, language, text] = found;
  const installs = names.split(" ");
  if (language === "sh") return { installs, command: text.trim().split(" ").slice(1) };
  const printed = [...text.matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line).join("");
  if (!printed) throw new Error(`${path}: the example does not say what it prints`);
  return { installs, program: text, printed };
}
