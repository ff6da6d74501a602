import { dependsOn, sub } from "@hjkit/expr";
import { brief, InputError, type Path } from "../../errors.js";
import { readGiven, refuseTest, type FunctionDefinition, type Given } from "../node-values.js";
import { symbols, type Formula, type Posed } from "../problem.js";
import { describe, entriesOf, oneOrMany } from "../shapes.js";
import { readExact } from "../time-and-exact.js";
import type { EquationReader, Frame } from "./equation.js";

/** Where a wave sets out: at a point, or where a function is zero. `start` is when, and defaults to 0. */
export type SourceDefinition =
  | { readonly point: readonly Formula[]; readonly start?: Formula }
  | { readonly surface: FunctionDefinition; readonly start?: FunctionDefinition };

/** The keys of a travel-time problem, `speed * |grad phi| = 1`. It may also have `obstacles`. */
export interface EikonalKeys {
  readonly speed?: FunctionDefinition;
  readonly sources?: readonly SourceDefinition[];
}

/** `path` leads to the source's key. */
export type Source =
  | { readonly point: readonly number[]; readonly start: number; readonly path: Path }
  | { readonly surface: Given; readonly start: Given; readonly path: Path };

/** `speed * |grad phi| = 1`: phi is the time of first arrival, by paths within the domain. */
export interface EikonalProblem extends Posed {
  readonly equation: "eikonal";
  readonly speed: Given;
  /** A boundary with a given value is among them, as a surface. */
  readonly sources: readonly Source[];
  /** No path enters where one of them is at most 0. */
  readonly obstacles: readonly Given[];
}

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
  const entries = entriesOf(value, path, wanted, ["point", "surface", "start"]);
  if (entries.has("point") === entries.has("surface"))
    throw new InputError(`expected ${wanted}, with one of point and surface`, { path });
  const [start, at] = [entries.get("start") ?? 0, (key: string): Path => [...path, key]];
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
export const eikonal: EquationReader = {
  required: ["speed"],
  optional: ["sources", "obstacles", "boundary"],
  unknowns: () => [],
  read(frame) {
    const { keys, reader, axes } = frame;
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
    const exact = readExact(keys.get("exact"), axes.length, reader);
    return { equation: "eikonal", axes, speed, sources, obstacles, time: Infinity, exact };
  },
};
