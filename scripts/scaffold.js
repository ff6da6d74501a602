// Starts a package for a new scheme, as a copy of packages/template under another name.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtIn } from "../packages/hjkit/dist/node.js";
import { execute, PNPM } from "./execute.js";
import { ROOT } from "./workspace.js";

const TEMPLATE = join(ROOT, "packages/template");

function faultOf([name, ...others]) {
  if (name === undefined || others.length) return "give one name, as in: npm run scaffold my-scheme";
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name))
    return `"${name}" has to start with a letter, and be small letters and digits, with single hyphens between`;
  const folder = [`packages/${name}`, `apps/${name}`].find((path) => existsSync(join(ROOT, path)));
  if (folder) return `${folder} is there already`;
  const { schemes, parts } = builtIn();
  if ([...schemes, ...parts].some((entry) => entry.name === name)) return `"${name}" is a built-in name`;
  return undefined;
}

const fault = faultOf(process.argv.slice(2));
if (fault) {
  console.error(`error: ${fault}`);
  process.exit(2);
}

const name = process.argv[2];
const folder = join(ROOT, "packages", name);
mkdirSync(join(folder, "src"), { recursive: true });
const sources = readdirSync(join(TEMPLATE, "src")).map((file) => join("src", file));
for (const file of ["package.json", "tsconfig.json", "README.md", ...sources]) {
  const text = readFileSync(join(TEMPLATE, file), "utf8");
  writeFileSync(join(folder, file), text.replaceAll("template", name).replace('  "private": true,\n', ""));
}
writeFileSync(
  join(ROOT, `.changeset/add-${name}.md`),
  `---\n"@hjkit/${name}": minor\n---\n\nThe first version.\n`,
);

execute(ROOT, ...PNPM, "install", "--no-frozen-lockfile");
execute(ROOT, ...PNPM, "exec", "prettier", "--write", folder);
execute(ROOT, "npm", "run", "generate");
console.log(
  `Write the scheme in packages/${name}/src/index.ts, and test it with: npx vitest run packages/${name}`,
);
