import { InputError, type FileContent, type Path, type StoredArray } from "@hjkit/contracts";
import { brief, describe, describePoint, entriesOf, isMapping } from "@hjkit/contracts/internal";
import { suggest } from "@hjkit/expr/internal";
import { nodeAt, type Grid } from "@hjkit/mesh";
import { keysAt } from "../schema.js";

/** The points at which a problem wants values, and the rule for their number. */
export interface Points {
  readonly grid: Grid;
  readonly noun: "nodes" | "cell centres";
}

/** The names that an array may have in a file. Unless `strict`, a file's only array serves under any name. */
export interface Wanted {
  readonly names: readonly string[];
  readonly strict?: boolean;
}

type Refuse = (fault: string) => never;
type Numbers = Extract<StoredArray, { values: unknown }>;

/** How far a coordinate may be from its point, in cells: enough for rounded digits, and far from half a cell. */
const SLACK = 0.05;

const squeezed = (shape: readonly number[]): string => String(shape.filter((extent) => extent !== 1));

/** Says why an array does not fit the points, if it does not. Axes of length 1 do not count. */
export function misfit(
  count: number,
  shape: readonly number[] | undefined,
  { grid, noun }: Points,
): string | undefined {
  const fits = !Array.isArray(shape) || squeezed(shape) === squeezed(grid.shape);
  if (fits && count === grid.size) return undefined;
  const rule =
    !fits && squeezed(shape.toReversed()) === squeezed(grid.shape)
      ? `transpose it, so that its first axis is ${grid.axes[0].name}`
      : noun === "nodes"
        ? "an axis of n cells has n + 1 nodes, or n if it is periodic"
        : "a conservation law takes one value for each cell";
  return `there are ${fits ? count : shape.join(" x ") || 1} values for ${grid.shape.join(" x ")} ${noun}; ${rule}`;
}

/** The array of this name, or else the only one that has it but for letter case and a unit in brackets. */
function named(arrays: readonly StoredArray[], name: string, refuse: Refuse): StoredArray | undefined {
  const loose = (text: string): string => text.split(/[([]/)[0].trim().toLowerCase();
  for (const form of [String, loose]) {
    const found = arrays.filter((array) =>
      [array.name, ...(array.aliases ?? [])].some((own) => form(own) === form(name)),
    );
    if (found.length > 1) refuse(`has "${name}" more than once`);
    if (found.length) return found[0];
  }
  return undefined;
}

/** The index of the point at a coordinate. */
function indexAt(
  { name, nodes, spacing }: Grid["axes"][number],
  at: number,
  noun: string,
  refuse: Refuse,
): number {
  let low = 0;
  let high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = nodes[middle] > at ? [low, middle] : [middle, high];
  }
  const index = at - nodes[low] < nodes[high] - at ? low : high;
  if (Math.abs(at - nodes[index]) <= SLACK * (nodes[high] - nodes[low] || spacing)) return index;
  const own = `${nodes.length} ${noun} from ${brief(nodes[0])} to ${brief(nodes[nodes.length - 1])}`;
  return refuse(
    `has ${name} = ${brief(at)}, which is not one of the ${own}; match domain and cells to the file`,
  );
}

/** Puts each value at the point that its coordinates give. A coordinate is given for each value, or along its axis. */
function placed(
  { values, shape }: Numbers,
  coordinates: readonly (Numbers | undefined)[],
  points: Points,
  refuse: Refuse,
): Float64Array {
  const { grid, noun } = points;
  const isListed = coordinates.every((along) => along?.values.length === values.length);
  const fault = misfit(values.length, isListed ? undefined : shape, points);
  if (fault) refuse(`does not fit: ${fault}`);
  if (!coordinates.some(Boolean)) return values;
  const targets = new Uint32Array(grid.size);
  let stride = grid.size;
  grid.axes.forEach((axis, k) => {
    const extent = grid.shape[k];
    const along = coordinates[k]?.values;
    stride /= extent;
    if (along && along.length !== extent && along.length !== grid.size)
      refuse(`has ${along.length} values of ${axis.name} for ${extent} ${noun}`);
    const indices = along?.map((at) => indexAt(axis, at, noun, refuse));
    for (let i = 0; i < grid.size; i++) {
      const own = indices?.length === grid.size ? i : Math.floor(i / stride) % extent;
      targets[i] += stride * (indices?.[own] ?? own);
    }
  });
  const result = new Float64Array(grid.size);
  const seen = new Uint8Array(grid.size);
  targets.forEach((target, i) => {
    if (seen[target]++) refuse(`has two values at ${describePoint(grid.axes, nodeAt(grid, target))}`);
    result[target] = values[i];
  });
  return result;
}

/** The values that `{ file, name }` stands for, in C order. */
export function storedValues(value: unknown, path: Path, points: Points, wanted: Wanted): Float64Array {
  const entries = entriesOf(value, path, "a file", [...keysAt("ArrayFileDefinition"), "bytes", "content"]);
  const [file, name, content] = ["file", "name", "content"].map((key) => entries.get(key));
  function refuse(fault: string): never {
    throw new InputError(`${file} ${fault}`, { path: [...path, "file"] });
  }
  if (typeof file !== "string")
    throw new InputError(`expected a file's name, found ${describe(file)}`, { path: [...path, "file"] });
  if (!isMapping(content) || !Array.isArray(content.arrays))
    refuse('has not been loaded; give its content to solve as "bytes", or use loadFiles');
  if (wanted.strict && name !== undefined)
    throw new InputError("one array cannot serve several unknowns; give a file and a name for each", {
      path: [...path, "name"],
    });
  const { arrays, isTable } = content as unknown as FileContent;
  const numbers = (array: StoredArray): Numbers =>
    "values" in array
      ? array
      : refuse(array.name && !isTable ? `has "${array.name}", which ${array.fault}` : array.fault);

  const { axes } = points.grid;
  const names = name === undefined ? wanted.names : [String(name)];
  // With an axis h and an unknown H, neither may stand in for the other.
  const without = (taken: readonly string[]): StoredArray[] =>
    arrays.filter((array) => !taken.includes(array.name));
  const coordinates = axes.map((own) =>
    named(
      without([...names, ...axes.map((axis) => axis.name)].filter((other) => other !== own.name)),
      own.name,
      refuse,
    ),
  );
  const others = arrays.filter((array) => !coordinates.includes(array));
  const usable = others.filter((array) =>
    isTable
      ? array.name && !("fault" in array && array.isText)
      : "values" in array && array.values.length > 1,
  );
  const [only] =
    name !== undefined || wanted.strict
      ? []
      : others.length === 1
        ? others
        : usable.length === 1
          ? usable
          : [];
  const chosen =
    names.reduce<StoredArray | undefined>((found, own) => found ?? named(others, own, refuse), undefined) ??
    only;
  if (!chosen) {
    const present = others.flatMap((array) => array.name || []).slice(0, 20);
    const advice = wanted.strict
      ? "; or give a file for each unknown"
      : name === undefined
        ? '; choose with "name"'
        : "";
    refuse(`has nothing named "${names[0]}"${present.length ? suggest(names[0], present) : ""}${advice}`);
  }
  const missing = axes.find((_, k) => !coordinates[k]);
  // Without its coordinates, the order of a table's rows would be a guess.
  if (
    isTable &&
    missing &&
    (axes.length > 1 || others.some((array) => array !== chosen && "values" in array && !wanted.strict))
  )
    refuse(`has no column "${missing.name}"; a table needs one for each axis, and a matrix has no header`);
  return placed(
    numbers(chosen),
    coordinates.map((along) => along && numbers(along)),
    points,
    refuse,
  );
}
