import { problems } from "@hjkit/benchmark-suite";
import type { ProblemDefinition } from "@hjkit/core";
import { Document, isCollection, isPair, isScalar, visit } from "yaml";
import { STARTERS } from "./starters.js";

/** A problem in the gallery. */
export interface Entry {
  readonly name: string;
  readonly description: string;
  readonly group: (typeof GROUPS)[number];
  text(): string;
}

export const GROUPS = [
  "Start here",
  "Hamilton-Jacobi equations on a line",
  "In the plane and in space",
  "Travel times",
  "Scalar conservation laws",
  "Gas dynamics",
  "Viscous flows",
] as const;

/** Wider mappings and lists get a line for each entry. */
const WIDTH = 44;
const KEY_ORDER = [
  "hamiltonian",
  "dynamics",
  "flux",
  "system",
  "speed",
  "control",
  "disturbance",
  "target",
  "initial",
];

/** Whether the exact solution is a program, and not a formula. */
export const hasBuiltInExact = ({ exact }: ProblemDefinition): boolean =>
  [exact, ...Object.values(exact ?? {})].some((entry) => typeof entry === "function");

function groupOf({ speed, system, flux, diffusion, viscosity, domain }: ProblemDefinition): Entry["group"] {
  if (speed !== undefined) return "Travel times";
  if (diffusion ?? viscosity) return "Viscous flows";
  if (system ?? flux) return system ? "Gas dynamics" : "Scalar conservation laws";
  return Object.keys(domain).length > 1 ? "In the plane and in space" : "Hamilton-Jacobi equations on a line";
}

/** A built-in problem as its file would be written. */
function textOf(description: string, definition: ProblemDefinition): string {
  const isBuiltIn = hasBuiltInExact(definition);
  const rank = (key: string): number => (KEY_ORDER.includes(key) ? KEY_ORDER.indexOf(key) : KEY_ORDER.length);
  const entries = Object.entries({ ...definition, ...(isBuiltIn && { exact: undefined }) });
  const document = new Document(Object.fromEntries(entries.sort(([a], [b]) => rank(a) - rank(b))), {
    aliasDuplicateObjects: false,
  });
  visit(document, {
    Collection(_, node, path) {
      const flat = JSON.stringify(node).replaceAll('"', "");
      const hasComma = node.items.some((item) => {
        const value = isPair(item) ? item.value : item;
        return isScalar(value) && String(value.value).includes(",");
      });
      node.flow = path.some(isCollection) && flat.length <= WIDTH - 12 && !hasComma;
    },
  });
  const body = document.toString({ lineWidth: 0 }).replace(/\[ (.*?) \]/g, "[$1]");
  const remark = "# The page knows the exact solution, for any cells and scheme.\n";
  return `# ${description}\n${body}${isBuiltIn ? remark : ""}`;
}

export const entries = (): Entry[] => [
  ...Object.entries(STARTERS).map(([name, text]): Entry => ({
    name,
    description: text.slice(2, text.indexOf("\n")),
    group: "Start here",
    text: () => text,
  })),
  ...problems.map(({ name, description, definition }) => ({
    name,
    description,
    group: groupOf(definition),
    text: () => textOf(description, definition),
  })),
];
