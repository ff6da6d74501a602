import { InputError, type Sampled } from "@hjkit/contracts";
import { describe } from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { linearPieces, onTriangles, type Interpolant } from "@hjkit/mesh";
import { degreeOf, interpolantWithGaps, onAxis } from "@hjkit/mesh/internal";
import { startEngine } from "./engine.js";
import type { Platform } from "./platform.js";
import { interpolationJob } from "./query-kernel.js";

/** A list of points, or their coordinates one point after another. */
export type Points = readonly (readonly number[])[] | Reals;

/** What a solution is at some points. Each array has a value for each point. */
export interface Answers {
  /** Each of the solution's fields, by name. */
  readonly fields: Readonly<Record<string, Float64Array>>;
  /** The first field's derivative along each axis. It is 0 where that field is infinite. */
  readonly gradient: readonly Float64Array[];
}

/** Below this many terms in all, plain JavaScript is done before a kernel has compiled. */
const WORTH_COMPILING = 5e5;
/** About how many blocks the points are sorted into. */
const BLOCKS = 216;

/** Gives a fault of a point its place in the list. */
function atPoint(index: number, error: unknown): unknown {
  return error instanceof RangeError ? new InputError(error.message, { path: ["points", index] }) : error;
}

/** The points' coordinates, an array for each axis. On a grid they are brought into the domain. */
function columnsOf({ axes, triangles }: Sampled, points: Points): Float64Array[] {
  const width = axes.length;
  const isFlat = ArrayBuffer.isView(points);
  const wanted = `[${axes.map(({ name }) => name).join(", ")}]`;
  if (isFlat ? points.length % width : !Array.isArray(points))
    throw new InputError(
      `expected a list of points ${wanted}, or a typed array with ${width} numbers for each`,
      {
        path: ["points"],
      },
    );
  const count = isFlat ? points.length / width : points.length;
  const columns = axes.map(() => new Float64Array(count));
  let i = 0;
  try {
    for (; i < count; i++) {
      if (!isFlat && points[i]?.length !== width)
        throw new RangeError(`expected ${wanted}, found ${describe(points[i])}`);
      for (let k = 0; k < width; k++) {
        const x = isFlat ? points[i * width + k] : points[i][k];
        columns[k][i] = triangles ? x : onAxis(axes[k], x);
      }
    }
  } catch (error) {
    throw atPoint(i, error);
  }
  return columns;
}

/** A field but the first, of which a scheme gives only the values at its points. */
function functionOf(solution: Sampled, values: Reals): Interpolant {
  if (!solution.triangles) return interpolantWithGaps(solution, values, 3);
  const { mesh, points } = solution.triangles;
  return onTriangles(
    mesh,
    points,
    points === "nodes" ? linearPieces(mesh, values) : (t) => [values[t], 0, 0],
  );
}

function pointByPoint(
  own: Interpolant,
  columns: readonly Float64Array[],
  withGradient: boolean,
): Float64Array[] {
  const [values, ...slopes] = [columns[0], ...(withGradient ? columns : [])].map(
    ({ length }) => new Float64Array(length),
  );
  let i = 0;
  try {
    for (; i < values.length; i++) {
      const point = columns.map((column) => column[i]);
      values[i] = own.at(point);
      if (withGradient && Number.isFinite(values[i]))
        own.gradient(point).forEach((slope, k) => (slopes[k][i] = slope));
    }
  } catch (error) {
    throw atPoint(i, error);
  }
  return [values, ...slopes];
}

/** A place for each point, such that those of one block of the domain follow each other and find their values in the cache. */
function slotsByBlock({ axes }: Sampled, columns: readonly Float64Array[]): Int32Array {
  const parts = Math.round(BLOCKS ** (1 / axes.length));
  const slots = new Int32Array(columns[0].length);
  axes.forEach(({ lower, upper }, k) => {
    const column = columns[k];
    const density = (parts - 0.01) / (upper - lower);
    for (let i = 0; i < slots.length; i++)
      slots[i] = parts * slots[i] + (((column[i] - lower) * density) | 0);
  });
  const next = new Int32Array(parts ** axes.length + 1);
  for (let i = 0; i < slots.length; i++) next[slots[i] + 1]++;
  for (let block = 1; block < next.length; block++) next[block] += next[block - 1];
  for (let i = 0; i < slots.length; i++) slots[i] = next[slots[i]]++;
  return slots;
}

async function compiled(
  solution: Sampled,
  degree: number,
  columns: readonly Float64Array[],
  platform: Platform,
): Promise<Float64Array[]> {
  const job = interpolationJob(solution, degree, columns[0].length);
  const engine = await startEngine(job, { backend: "auto", precision: "f64" }, platform);
  try {
    engine.view("values").set(Object.values(solution.fields)[0]);
    const slots = slotsByBlock(solution, columns);
    columns.forEach((column, k) => {
      const points = engine.view("points", k);
      for (let i = 0; i < slots.length; i++) points[slots[i]] = column[i];
    });
    engine.bind("interpolate")();
    return [columns[0], ...columns].map((_, c) => {
      const answers = engine.view("answers", c);
      const own = new Float64Array(slots.length);
      for (let i = 0; i < slots.length; i++) own[i] = answers[slots[i]];
      return own;
    });
  } finally {
    await engine.close();
  }
}

/** A solution's fields and gradient at many points. @throws InputError for a point outside the domain, by its index. */
export async function query(solution: Sampled, points: Points, platform: Platform = {}): Promise<Answers> {
  const columns = columnsOf(solution, points);
  const degree = degreeOf(solution);
  const terms = degree === undefined ? 0 : columns[0].length * (degree + 1) ** columns.length;
  const [first, ...gradient] =
    terms > WORTH_COMPILING
      ? await compiled(solution, degree as number, columns, platform)
      : pointByPoint(solution, columns, true);
  const fields = Object.entries(solution.fields).map(
    ([name, values], c) =>
      [name, c ? pointByPoint(functionOf(solution, values), columns, false)[0] : first] as const,
  );
  return { fields: Object.fromEntries(fields), gradient };
}
