import {
  InputError,
  symbols,
  type EikonalProblem,
  type Given,
  type Path,
  type Source,
} from "@hjkit/contracts";
import { brief, entriesOf, oneOrMany, sidesOf } from "@hjkit/contracts/internal";
import { dependsOn, sub } from "@hjkit/expr";
import type { Frame, ProblemKind } from "../../kind.js";
import { readGiven, refuseTest } from "../../read/node-values.js";
import { keysAt, schemaOf } from "../../schema.js";
import { readPoint, readSurvey } from "./points.js";

export function timeless<T extends Given>(given: T, path: Path): T {
  if (given.op === "values" || !dependsOn(symbols.time())(given)) return given;
  throw new InputError("in a travel-time problem this cannot depend on t", { path });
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

const BOUNDARIES = "for travel times a boundary is open, periodic, or a source as { value: ... }";

/** The ends of axes at which phi is given. On triangles the scheme reads the mesh's conditions. */
function faceSources({ axes, triangles }: Frame): Source[] {
  const path = ["boundary"];
  if (triangles) return [];
  return axes.flatMap(({ boundary, lower, upper }, k) => {
    const faces = [sub(symbols.position(k), lower), sub(upper, symbols.position(k))];
    return (boundary === "periodic" ? [] : boundary).flatMap((side, end) =>
      side.kind === "value" ? [{ surface: faces[end], start: side.formula, path }] : [],
    );
  });
}

/** Whether any part of the boundary is a source. */
function hasGivenSide(frame: Frame): boolean {
  const sides = sidesOf(frame);
  if (sides.some(({ kind }) => kind === "slope")) throw new InputError(BOUNDARIES, { path: ["boundary"] });
  for (const side of sides) if (side.kind === "value") timeless(side.formula, ["boundary"]);
  return sides.some(({ kind }) => kind === "value");
}

function readLimit({ keys, reader }: Frame): Pick<EikonalProblem, "limit"> {
  if (!keys.has("time") || keys.get("time") === "steady") return {};
  const limit = reader.number(keys.get("time"), ["time"]);
  if (limit > 0) return { limit };
  throw new InputError(`a limit on time has to be positive, and is ${brief(limit)}`, { path: ["time"] });
}

/** All but the equation. */
export function readArrivals(frame: Frame): Omit<EikonalProblem, "equation" | "speed"> {
  const { keys, axes } = frame;
  const own = oneOrMany(keys.get("sources"), ["sources"]).map(([entry, path]) =>
    readSource(entry, path, frame),
  );
  const hasSource = hasGivenSide(frame) || own.length > 0;
  const survey = readSurvey(frame);
  if (survey && hasSource)
    throw new InputError("each shot is solved alone, so a survey has no other sources", {
      path: ["shots"],
      isKey: true,
    });
  if (!survey && !hasSource)
    throw new InputError("there is no source; give sources: [{ point: [...] }], or a boundary value", {
      path: keys.has("sources") ? ["sources"] : [],
    });
  const obstacles = oneOrMany(keys.get("obstacles"), ["obstacles"]).map(([entry, path]) =>
    refuseTest(timeless(readGiven(entry, path, frame), path), path),
  );
  return {
    axes,
    sources: [...own, ...faceSources(frame)],
    obstacles,
    ...readLimit(frame),
    survey,
    time: Infinity,
    mayBeInfinite: true,
    unsplittable: "travel times are found one point after another; a survey's shots can be shared",
    check(this: EikonalProblem) {
      if (this.survey)
        throw new InputError("this is a survey; run it with `hjkit survey`, or survey() in a program", {
          path: ["shots"],
          isKey: true,
        });
    },
  };
}

/** Travel times. */
export const eikonal: ProblemKind = {
  key: "speed",
  schema: schemaOf("EikonalKeys"),
  takesTriangles: true,
  read(frame) {
    const speed = timeless(readGiven(frame.keys.get("speed"), ["speed"], frame), ["speed"]);
    return { equation: "eikonal", speed, ...readArrivals(frame) };
  },
};
