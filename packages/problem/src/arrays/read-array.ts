import { InputError, type DomainAxis, type Path, type Sampled } from "@hjkit/contracts";
import { describePoint, entriesOf, firstIndexIn, isMapping, wordOf } from "@hjkit/contracts/internal";
import { nodeAt, type Axis, type Grid } from "@hjkit/mesh";
import { INTERPOLATIONS, PLACES } from "../keys.js";
import { keysAt } from "../schema.js";
import type { PlacedArray } from "./array-function.js";
import {
  pointsFromCoordinates,
  pointsInDomain,
  pointsOf,
  pointsOfSolution,
  type Extent,
  type Place,
} from "./own-grid.js";
import { misfit, placed, type Points } from "./placing.js";
import type { Degree } from "./sampling.js";
import { storedArray, type Stored, type Wanted } from "./stored.js";

/** What an array has to know of its problem. */
export interface Layout {
  /** The axes. Their cells count only on a grid. */
  readonly axes: readonly DomainAxis<unknown>[];
  /** Where the problem has its values, unless it is on triangles. */
  readonly at?: Place;
  /** The axes on which an array without a grid of its own lies, if those are not the problem's. */
  readonly home?: readonly DomainAxis<unknown>[];
  readEnds(value: unknown, path: Path): { lower: number; upper: number };
}

/** An array as the user gave it. */
export interface ArraySource {
  readonly definition: object;
  readonly path: Path;
  readonly wanted: Wanted;
  /** As a travel time's surface may be. */
  readonly mayBeInfinite?: boolean;
}

const DEGREES = { nearest: 0, linear: 1, cubic: 3 } as const;

/** Whether a key's value is an array, and not a mapping of names. */
export const isArray = (value: unknown): value is object =>
  isMapping(value) && (ArrayBuffer.isView(value) || "file" in value || "values" in value);

/** Refuses the first value of which a test holds, by its place. */
export function refuseWhere(
  values: ArrayLike<number>,
  path: Path,
  grid: Grid,
  isBad: (value: number) => boolean,
  fault: string,
): void {
  const index = firstIndexIn(values, (i) => isBad(values[i]));
  if (index !== undefined)
    throw new InputError(`the value at ${describePoint(grid.axes, nodeAt(grid, index))} is ${fault}`, {
      path,
    });
}

/** Refuses what is no number and, unless it may be, what is infinite. Gives the values back. */
export function checkValues(
  values: ArrayLike<number>,
  path: Path,
  grid: Grid,
  mayBeInfinite = false,
): ArrayLike<number> {
  if (ArrayBuffer.isView(values)) {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    if (Number.isFinite(sum)) return values;
  }
  refuseWhere(
    values,
    path,
    grid,
    (value) => typeof value !== "number" || Number.isNaN(value),
    "not a number",
  );
  if (!mayBeInfinite) refuseWhere(values, path, grid, (value) => !Number.isFinite(value), "not finite");
  return values;
}

/** Of a solution, the field that is wanted if it has that. */
function inMemory({ definition, path, wanted }: ArraySource, names: readonly string[]): Stored {
  const given = (ArrayBuffer.isView(definition) ? { values: definition } : definition) as Partial<
    Stored & Sampled
  >;
  const { shape, fields = {} } = given;
  const [name] = wanted.names;
  const isNamed = wanted.strict !== undefined && Object.hasOwn(fields, name);
  if (wanted.strict && !isNamed)
    throw new InputError(`this has no field "${name}"; give an array for each unknown, by name`, { path });
  const values = isNamed ? fields[name] : given.values;
  function refuse(fault: string): never {
    throw new InputError(`this ${fault}`, { path });
  }
  if (typeof values?.length !== "number")
    throw new InputError("expected a formula, { file: ... }, a typed array or { shape, values }", { path });
  return { values, shape, coordinates: names.map(() => undefined), refuse };
}

function readDomain(value: unknown, path: Path, layout: Layout): Extent[] {
  const names = layout.axes.map(({ name }) => name);
  const entries = [...entriesOf(value, path, `axes such as { ${names[0]}: [0, 1] }`, names)];
  if (!entries.length) throw new InputError("expected at least one axis", { path });
  return entries.map(([name, ends]) => {
    const { lower, upper } = layout.readEnds(ends, [...path, name]);
    const own = layout.axes[names.indexOf(name)];
    const isPeriod =
      own.boundary === "periodic" && Math.abs((upper - lower) / (own.upper - own.lower) - 1) < 1e-6;
    return { name, lower, upper, isPeriod };
  });
}

/** The values at these points, or nothing if they do not lie there. */
function fitted(stored: Stored, points: Points): ArrayLike<number> | undefined {
  const unfit = new RangeError();
  try {
    return placed(stored, stored.coordinates, points, () => {
      throw unfit;
    });
  } catch (error) {
    if (error === unfit) return undefined;
    throw error;
  }
}

interface Located {
  readonly points: Points;
  readonly values: ArrayLike<number>;
  readonly isOnPoints?: boolean;
}

const locatedAt = (stored: Stored, points: Points): Located => ({
  points,
  values: placed(stored, stored.coordinates, points, stored.refuse),
});

/** An array without a `domain` lies on the problem's grid if it fits that, and else where its coordinates say. */
function locate(stored: Stored, definition: object, at: Place | undefined, layout: Layout): Located {
  const { axes, home = axes } = layout;
  const places = !layout.at ? [] : at ? [at] : [...new Set([layout.at, "nodes" as const])];
  for (const place of places) {
    const points = pointsOf(home, place);
    const values = fitted(stored, points);
    if (values) return { points, values, isOnPoints: home === axes && place === layout.at };
  }
  const names = axes.map(({ name }) => name);
  if (stored.coordinates.every(Boolean))
    return locatedAt(stored, pointsFromCoordinates(stored, names, at ?? "nodes"));
  const solution = definition as { axes?: readonly Axis[]; triangles?: unknown };
  if (!solution.triangles && String(solution.axes?.map?.(({ name }) => name)) === String(names))
    return locatedAt(stored, pointsOfSolution(solution.axes as Axis[]));
  const advice = 'to have it resampled, give it a "domain"';
  if (!layout.at) return stored.refuse(`has no grid of its own, and the mesh is of triangles; ${advice}`);
  const points = pointsOf(home, places[0]);
  const fault = misfit(stored.values.length, stored.shape, points);
  return fault ? stored.refuse(`does not fit: ${fault}; ${advice}`) : locatedAt(stored, points);
}

/** Reads an array, and finds where its values lie. @throws InputError */
export function readArray(source: ArraySource, layout: Layout): PlacedArray {
  const { definition, path, wanted, mayBeInfinite } = source;
  const isFile = "file" in definition;
  const known = isFile
    ? [...keysAt("ArrayFileDefinition"), "bytes", "content"]
    : "report" in definition || "axes" in definition
      ? undefined
      : ["shape", "values", ...keysAt("OwnGrid")];
  const entries = entriesOf(ArrayBuffer.isView(definition) ? {} : definition, path, "an array", known);
  const word = <T extends string>(key: string, words: readonly T[]): T | undefined =>
    entries.has(key) && typeof entries.get(key) !== "function"
      ? wordOf(entries.get(key), [...path, key], words)
      : undefined;
  const at = word("at", PLACES);
  const degree: Degree = DEGREES[word("interpolate", INTERPOLATIONS) ?? "linear"];
  const extents = entries.has("domain") && readDomain(entries.get("domain"), [...path, "domain"], layout);
  const names = (extents || layout.axes).map(({ name }) => name);
  const stored = isFile ? storedArray(entries, path, names, wanted) : inMemory(source, names);
  const { points, values, isOnPoints } = extents
    ? locatedAt(stored, pointsInDomain(stored, extents, at ?? "nodes"))
    : locate(stored, definition, at, layout);
  checkValues(values, path, points.grid, mayBeInfinite);
  const samplings = points.grid.axes.map(({ name, nodes, lower, upper }) => {
    const axis = layout.axes.findIndex((own) => own.name === name);
    const own = layout.axes[axis];
    const period =
      own.boundary === "periodic" ? { start: own.lower, length: own.upper - own.lower } : undefined;
    return { axis, name, nodes, span: [lower, upper] as const, period };
  });
  return { values, samplings, degree, isOnPoints: isOnPoints ?? false };
}
