// Writes the tables of schemes and parts, and the schema of a problem file, from the built packages.
// With --check it compares instead.
import { join } from "node:path";
import { builtIn, schemeNamed } from "../packages/hjkit/dist/node.js";
import { KINDS, problemSchema } from "../packages/problem/dist/internal.js";
import { keepCurrent } from "./generated.js";
import { ROOT } from "./workspace.js";

const EQUATIONS = {
  "hamilton-jacobi": "Hamilton-Jacobi equations",
  "conservation-law": "Conservation laws",
  "convection-diffusion": "Convection-diffusion",
  eikonal: "Travel times",
};

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
const table = (columns, rows) => [columns, columns.map(() => "---"), ...rows].map(row).join("\n");
const span = (list) =>
  list.length > 2 && list.at(-1) - list[0] === list.length - 1
    ? `${list[0]} to ${list.at(-1)}`
    : list.join(", ");

const catalogue = builtIn();
const schemes = catalogue.schemes.map(({ name, parts = [] }) => ({ ...schemeNamed(name, catalogue), parts }));

const schemesFor = (equation) =>
  table(
    ["Scheme", "Order", "Dimensions", "Meshes", "Parts", "Sources"],
    schemes
      .filter(({ equations }) => equations.includes(equation))
      .map(({ name, order, dimensions, meshes, parts, sources }) => [
        ...[code(name), order, span(dimensions), meshes.join(", ")],
        ...[parts.map((part) => code(part.name)).join(", "), sources.join("; ")],
      ]),
  );

const rounded = (value) => Number(value.toPrecision(3));

/** What the parts of some kinds declare besides, by the title of its column. */
const TRAITS = {
  reconstruction: {
    Order: ({ order }) => order,
    Step: ({ cflFactor = 1 }) => rounded(cflFactor),
    "Stretched axes": ({ nonUniform }) => (nonUniform ? "Yes" : ""),
  },
  stepper: {
    Order: ({ order }) => order,
    "Courant number: default, stable": ({ cfl, stableCfl }) => `${rounded(cfl)}, ${rounded(stableCfl)}`,
  },
};

const partsOf = (kind, traits = TRAITS[kind] ?? {}) =>
  table(
    ["Part", "What it is", ...Object.keys(traits), "Options, with their defaults", "Sources"],
    catalogue.parts
      .filter((part) => part.kind === kind)
      .map((part) => [
        ...[code(part.name), part.description ?? "", ...Object.values(traits).map((of) => of(part))],
        Object.entries(part.options ?? {})
          .map(([key, value]) => code(`${key}: ${Array.isArray(value) ? `[${value.join(", ")}]` : value}`))
          .join(", "),
        (part.sources ?? []).join("; "),
      ]),
  );

const kinds = [...new Set(catalogue.parts.map(({ kind }) => kind))];
const blocks = [
  "# The catalogue",
  "Every named scheme and part, as `hjkit list` gives them. `npm run generate` writes this page. The order is that in space, on smooth data, and a stepper's is that in time. A reconstruction's step is a factor on the stepper's default Courant number. [Schemes](schemes.md) tells how to combine parts.",
  "## Named schemes",
  ...Object.entries(EQUATIONS).flatMap(([equation, title]) => [`### ${title}`, schemesFor(equation)]),
  "## Parts",
  ...kinds.flatMap((kind) => [
    `### ${kind[0].toUpperCase()}${kind.slice(1)}s`.replace("xs", "xes"),
    partsOf(kind),
  ]),
];
keepCurrent([
  [join(ROOT, "docs/catalogue.md"), `${blocks.join("\n\n")}\n`],
  [join(ROOT, "packages/hjkit/problem.schema.json"), `${JSON.stringify(problemSchema(KINDS), null, 2)}\n`],
]);
