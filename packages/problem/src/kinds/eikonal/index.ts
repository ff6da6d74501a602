import { InputError, symbols, type Given, type Path, type Source } from "@hjkit/contracts";
import { brief, describe, entriesOf, oneOrMany } from "@hjkit/contracts/internal";
import { dependsOn, sub } from "@hjkit/expr";
import type { Frame, ProblemKind } from "../../kind.js";
import { readGiven, refuseTest } from "../../read/node-values.js";
import { keysAt, schemaOf } from "../../schema.js";

function timeless<T extends Given>(given: T, path: Path): T {
  if (given.op === "values" || !dependsOn(symbols.time())(given)) return given;
  throw new InputError("in a travel-time problem this cannot depend on t", { path });
}

function readPoint(value: unknown, path: Path, { axes, reader }: Frame): number[] {
  if (!Array.isArray(value) || value.length !== axes.length)
    throw new InputError(`expected [${axes.map(({ name }) => name).join(", ")}], found ${describe(value)}`, {
      path,
    });
  return axes.map(({ name, lower, upper }, k) => {
    const x = reader.number(value[k], [...path, k]);
    if (x >= lower && x <= upper) return x;
    const domain = `[${brief(lower)}, ${brief(upper)}]`;
    throw new InputError(`${name} = ${brief(x)} is outside the domain ${domain}`, { path: [...path, k] });
  });
}

function readSource(value: unknown, path: Path, frame: Frame): Source {
  const wanted = "{ point: [...] } or { surface: formula }";
  const entries = entriesOf(value, path, wanted, keysAt("SourceDefinition"));
  if (entries.has("point") === entries.has("surface"))
    throw new InputError(`expected ${wanted}, with one of point and surface`, { path });
  const start = entries.get("start") ?? 0;
  const at = (key: string): Path => [...path, key];
  if (entries.has("point"))
    return {
      point: readPoint(entries.get("point"), at("point"), frame),
      start: frame.reader.number(start, at("start")),
      path,
    };
  const surface = timeless(readGiven(entries.get("surface"), at("surface"), frame), at("surface"));
  return {
    surface: refuseTest(surface, at("surface")),
    start: timeless(readGiven(start, at("start"), frame), at("start")),
    path,
  };
}

/** The ends of axes at which phi is given. */
function faceSources({ axes }: Frame): Source[] {
  const path = ["boundary"];
  return axes.flatMap(({ boundary, lower, upper }, k) => {
    if (boundary === "periodic" || boundary.some(({ kind }) => kind === "slope"))
      throw new InputError("for travel times a boundary is open, or a source as { value: ... }", { path });
    const faces = [sub(symbols.position(k), lower), sub(upper, symbols.position(k))];
    return boundary.flatMap((side, end) =>
      side.kind === "value" ? [{ surface: faces[end], start: timeless(side.formula, path), path }] : [],
    );
  });
}

/** Travel times. */
export const eikonal: ProblemKind = {
  key: "speed",
  schema: schemaOf("EikonalKeys"),
  read(frame) {
    const { keys, axes } = frame;
    const speed = timeless(readGiven(keys.get("speed"), ["speed"], frame), ["speed"]);
    const sources = [
      ...oneOrMany(keys.get("sources"), ["sources"]).map(([entry, path]) => readSource(entry, path, frame)),
      ...faceSources(frame),
    ];
    if (!sources.length)
      throw new InputError("there is no source; give sources: [{ point: [...] }], or a boundary value", {
        path: keys.has("sources") ? ["sources"] : [],
      });
    const obstacles = oneOrMany(keys.get("obstacles"), ["obstacles"]).map(([entry, path]) =>
      refuseTest(timeless(readGiven(entry, path, frame), path), path),
    );
    return {
      equation: "eikonal",
      axes,
      speed,
      sources,
      obstacles,
      time: Infinity,
      mayBeInfinite: true,
      unsplittable: "a sweep visits the points one after another",
    };
  },
};
