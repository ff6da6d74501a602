import { suggest } from "@hjkit/expr/internal";
import { Command } from "commander";
import { InputError, schemeNamed, type Catalogue } from "hjkit";
import { loadCatalogue, pluginOption, type PluginFlags } from "./plugins.js";
import { textTable } from "./table.js";

type Entry = Readonly<Record<string, unknown>>;

const LISTS = new Map<string, (catalogue: Catalogue) => Entry[] | Promise<Entry[]>>([
  [
    "schemes",
    (catalogue) =>
      catalogue.schemes.map((entry) => {
        const { name, equations, dimensions, meshes, order, sources } = schemeNamed(entry.name, catalogue);
        return { name, equations, dimensions, meshes, order, sources };
      }),
  ],
  [
    "parts",
    ({ parts }) =>
      parts.map(({ name, kind, description = "", options = {}, sources = [] }) => ({
        name,
        kind,
        description,
        options,
        sources,
      })),
  ],
  [
    "problems",
    async () =>
      (await import("@hjkit/benchmark-suite")).problems.map(({ name, description, definition }) => ({
        name,
        dimensions: Object.keys(definition.domain).length,
        exact: definition.exact !== undefined,
        description,
      })),
  ],
]);

function cell(value: unknown): string {
  if (Array.isArray(value)) return value.join(typeof value[0] === "number" ? "," : "; ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "object"
    ? Object.entries(value as Entry)
        .map(([key, entry]) => `${key}=${cell(entry)}`)
        .join(" ")
    : String(value);
}

async function list(what: string, { json, plugin }: PluginFlags & { json?: boolean }): Promise<void> {
  const entries = await LISTS.get(what)?.(await loadCatalogue(plugin));
  if (!entries) throw new InputError(`cannot list "${what}"${suggest(what, LISTS.keys())}`);
  console.log(
    json
      ? JSON.stringify(entries)
      : textTable([Object.keys(entries[0]), ...entries.map((entry) => Object.values(entry).map(cell))]),
  );
}

export function listCommand(): Command {
  return new Command("list")
    .description("list what can be asked for by name")
    .argument("<schemes|parts|problems>")
    .addOption(pluginOption())
    .option("--json", "print an array of objects")
    .action(list);
}
