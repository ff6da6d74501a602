import { InputError, type DomainAxis, type EdgeCondition, type Side } from "@hjkit/contracts";
import { entriesOf, isMapping } from "@hjkit/contracts/internal";
import { neg } from "@hjkit/expr";
import type { Triangulation } from "@hjkit/mesh";
import { edgesAtEnd } from "@hjkit/mesh/internal";
import { CONDITIONS, readBoundaries, readSide } from "../read/boundaries.js";
import type { FormulaReader } from "../read/formulas.js";

const path = ["boundary"];

/** Whether the `boundary` key is one condition for the whole boundary. */
const isSingle = (value: unknown): boolean =>
  !isMapping(value) || CONDITIONS.some((key) => Object.hasOwn(value, key));

/** What the `boundary` key says of the axes. Its other entries wait for the mesh. */
export function readAxisBoundaries(
  value: unknown,
  axes: readonly string[],
  reader: FormulaReader,
): DomainAxis["boundary"][] {
  const own = isSingle(value)
    ? value
    : Object.fromEntries([...entriesOf(value, path, "")].filter(([key]) => axes.includes(key)));
  return readBoundaries(own, axes, reader);
}

/**
 * The condition on each boundary edge. An axis stands for the edges at its two ends, where a slope is along the
 * axis, as on a grid; so does a single condition, if the mesh `isBox`. Named boundaries override the axes.
 */
export function readConditions(
  value: unknown,
  mesh: Triangulation,
  axes: readonly DomainAxis[],
  isBox: boolean,
  reader: FormulaReader,
): EdgeCondition[] {
  const sides = new Map<number, Side>();
  const set = (edges: Iterable<number>, side: Side): void =>
    [...edges].forEach((edge) => sides.set(edge, side));
  const everywhere =
    !isBox && isSingle(value) && value !== undefined && value !== "periodic" && !Array.isArray(value);
  const open = [...mesh.twins.keys()].filter((edge) => mesh.twins[edge] < 0);
  set(open, everywhere ? readSide(value, path, reader) : { kind: "extrapolate" });
  const names = axes.map(({ name }) => name);
  const entries = isSingle(value)
    ? undefined
    : entriesOf(value, path, "", [...names, ...mesh.boundaries.keys()]);
  axes.forEach(({ name, boundary }, axis) => {
    if (boundary === "periodic" || everywhere || !(entries?.has(name) ?? value !== undefined)) return;
    boundary.forEach((side, end) => {
      const edges = edgesAtEnd(mesh, axis, end ? "upper" : "lower");
      if (!edges.length && side.kind !== "extrapolate")
        throw new InputError(`the mesh has no edge at the ${end ? "upper" : "lower"} end of ${name}`, {
          path: [...path, name],
        });
      set(edges, side.kind === "slope" && !end ? { kind: "slope", formula: neg(side.formula) } : side);
    });
  });
  for (const [name, entry] of entries ?? []) {
    const edges = names.includes(name) ? undefined : mesh.boundaries.get(name);
    if (edges?.some((edge) => mesh.twins[edge] >= 0))
      throw new InputError(
        "this has edges inside the mesh or on a periodic side, where no condition can be set",
        { path: [...path, name] },
      );
    if (edges) set(edges, readSide(entry, [...path, name], reader));
  }
  return [...new Set(sides.values())].map((side) => ({
    side,
    edges: open.filter((edge) => sides.get(edge) === side),
  }));
}
