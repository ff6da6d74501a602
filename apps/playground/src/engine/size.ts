// A worker that runs out of memory takes its page with it, and merely reading a problem makes its triangles. So a
// problem's size is judged from its keys. Whatever cannot be judged is a fault, which the reader then names.
import { defineProblem, InputError, type ProblemDefinition } from "@hjkit/core";
import { bounds, constant, formula, variable, type Expr, type Interval } from "@hjkit/expr";
import { isReservedName } from "@hjkit/expr/internal";
import { LargeJob } from "./fault.js";

/** Up to the first number a run starts unasked, and beyond the second not at all. */
const LIMITS = { points: [300_000, 8_000_000], triangles: [30_000, 400_000] } as const;
const TILES = 16;

type Keys = Readonly<Record<string, unknown>>;
type Read = (value: unknown) => Expr;

const numberOf = (expr: Expr): number => (expr.op === "constant" ? expr.value : NaN);

function readerFor(parameters: Keys): Read {
  const known = new Map<string, Expr>();
  function get(name: string): Expr | undefined {
    if (isReservedName(name)) return undefined;
    if (!known.has(name)) {
      known.set(name, variable(name));
      if (Object.hasOwn(parameters, name)) known.set(name, read(parameters[name]));
    }
    return known.get(name);
  }
  function read(value: unknown): Expr {
    try {
      return typeof value === "number" ? constant(value) : formula(value as string, { get, keys: () => [] });
    } catch {
      return variable("?");
    }
  }
  Object.keys(parameters).forEach(get);
  return read;
}

/** The least and the most by which a `size` formula can multiply the number of triangles. */
function crowding(size: Expr, domain: Keys, read: Read): number[] {
  const axes = Object.entries(domain).map(([name, ends]) => {
    const [lower, upper] = [0, 1].map((end) => numberOf(read(Object(ends)[end])));
    const at = (i: number): Expr => constant(lower + ((upper - lower) * i) / TILES || 0);
    return (i: number): [ReturnType<typeof variable>, Interval] => [
      variable(name),
      { lower: at(i), upper: at(i + 1) },
    ];
  });
  const means = [0, 0];
  for (let tile = 0; tile < TILES ** 2; tile++) {
    const { lower, upper } = bounds(
      size,
      axes.map((part, k) => part(k ? tile % TILES : Math.floor(tile / TILES))),
    );
    means[0] += numberOf(upper) > 0 ? (TILES * numberOf(upper)) ** -2 : 0;
    means[1] += numberOf(lower) > 0 ? (TILES * numberOf(lower)) ** -2 : Infinity;
  }
  return means;
}

/** The triangles of a file or a list, after splitting. */
function givenTriangles(mesh: Keys, cells: number, refinement: number): number {
  const bare = { hamiltonian: 0, initial: 0, time: 0, mesh: { ...mesh, refine: undefined } };
  const { triangles, axes } = defineProblem(bare as unknown as ProblemDefinition);
  return (triangles?.mesh.triangleCount ?? 0) * Math.max(refinement, (cells / axes[0].cells) ** 2 || 1);
}

export const isGiven = ({ mesh }: ProblemDefinition): boolean =>
  ["file", "points"].some((key) => Object(mesh)[key] !== undefined);

function sizeOf(definition: ProblemDefinition): { unit: keyof typeof LIMITS; least: number; most: number } {
  const [domain, mesh]: Keys[] = [Object(definition.domain), Object(definition.mesh)];
  const read = readerFor(Object(definition.parameters));
  const { cells } = definition;
  const counts = (definition.domain ? Object.keys(domain) : ["x", "y"]).map((name) =>
    numberOf(read(typeof cells === "object" ? cells?.[name] : cells)),
  );
  const product = counts.reduce((all, count) => all * (count + 1), 1);
  const onGrid =
    definition.mesh !== "triangles" &&
    (typeof definition.mesh !== "object" || ("stretch" in mesh && Object.keys(mesh).length === 1));
  if (onGrid) return { unit: "points", least: product, most: product };
  const refinement = 4 ** numberOf(read(mesh.refine ?? 0));
  const even = isGiven(definition) ? givenTriangles(mesh, counts[0], refinement) : 2 * product * refinement;
  const [least, most] = mesh.size === undefined ? [1, 1] : crowding(read(mesh.size), domain, read);
  // The generator visits every cell, however large the triangles.
  return { unit: "triangles", least: even * Math.max(least, 1 / 8), most: even * Math.max(most, 1 / 8) };
}

/** @throws InputError for a problem that a page cannot hold, and LargeJob for one that needs the user's word. */
export function checkSize(definition: ProblemDefinition, mayBeLarge: boolean): void {
  const { unit, least, most } = sizeOf(Object(definition));
  const [unasked, limit] = LIMITS[unit];
  const count = (value: number): string =>
    value < 1e12 ? Number(value.toPrecision(2)).toLocaleString("en") : value.toPrecision(2);
  if (least > limit)
    throw new InputError(
      `this makes about ${count(least)} ${unit}, and the playground takes at most ${count(limit)}; the hjkit command takes more`,
      { path: [unit === "points" ? "cells" : "mesh"] },
    );
  if (most > unasked && !mayBeLarge)
    throw new LargeJob(
      least > unasked
        ? `This is a large run, of about ${count(least)} ${unit}. It may take much time and memory.`
        : `This mesh may have more than ${count(unasked)} ${unit}, and take much time and memory.`,
    );
}
