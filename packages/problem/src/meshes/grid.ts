import { InputError, symbols, type DomainAxis } from "@hjkit/contracts";
import { brief, entriesOf, wordOf } from "@hjkit/contracts/internal";
import { evaluator, variablesOf } from "@hjkit/expr";
import { grid } from "@hjkit/mesh";
import type { FormulaReader } from "../read/formulas.js";
import { keysAt, wordsAt } from "../schema.js";

function stretched(axis: DomainAxis, index: number, text: unknown, reader: FormulaReader): DomainAxis {
  const { name, lower, upper, cells } = axis;
  const path = ["mesh", "stretch", name];
  const map = reader.read(text, path, "place");
  const own = symbols.position(index);
  if (variablesOf(map).some((used) => used !== own))
    throw new InputError(`this may depend only on ${name}`, { path });
  const evaluate = evaluator([map], [own]);
  const even = grid([{ name, lower, upper, cells }]).axes[0].nodes;
  const images = even.map((x) => evaluate([x])[0]);
  const edges = images.map((image, i) =>
    i === cells ? upper : lower + ((image - images[0]) / (images[cells] - images[0])) * (upper - lower),
  );
  const fault = images.findIndex(
    (image, i) => !Number.isFinite(image) || (i > 0 && !(image > images[i - 1])),
  );
  const at = fault < 0 ? edges.findIndex((edge, i) => i > 0 && !(edge > edges[i - 1])) : fault;
  if (at >= 0)
    throw new InputError(`this has to be finite and rising, and is not at ${name} = ${brief(even[at])}`, {
      path,
    });
  return { ...axis, edges };
}

/** The `mesh` key for a grid: a uniform one, or one with some axes stretched. */
export function readMesh(
  value: unknown,
  axes: readonly DomainAxis[],
  reader: FormulaReader,
): readonly DomainAxis[] {
  if (typeof value === "string") wordOf(value, ["mesh"], wordsAt("SharedKeys", "mesh"));
  if (value === undefined || value === "grid") return axes;
  const stretch = entriesOf(
    value,
    ["mesh"],
    "grid, triangles or a mapping",
    keysAt("SharedKeys", "mesh"),
  ).get("stretch");
  const names = axes.map(({ name }) => name);
  const maps = entriesOf(stretch, ["mesh", "stretch"], "a formula per axis name", names);
  return axes.map((axis, k) =>
    maps.has(axis.name) ? stretched(axis, k, maps.get(axis.name), reader) : axis,
  );
}
