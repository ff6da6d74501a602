import { InputError, type FileContent, type Path, type StoredArray } from "@hjkit/contracts";
import { describe, isMapping } from "@hjkit/contracts/internal";
import { suggest } from "@hjkit/expr/internal";

/** The names that an array may have in a file. Unless `strict`, a file's only array serves under any name. */
export interface Wanted {
  readonly names: readonly string[];
  readonly strict?: boolean;
}

export type Refuse = (fault: string) => never;

/** Values in C order. A typed array has no shape. */
export interface Numbers {
  readonly values: ArrayLike<number>;
  readonly shape?: readonly number[];
}

/** An array, and the coordinates that come with it along each axis: one for each value, or for each index. */
export interface Stored extends Numbers {
  readonly coordinates: readonly (Numbers | undefined)[];
  readonly refuse: Refuse;
}

/** The array of this name, or else the only one that has it but for letter case and a unit in brackets. */
export function named(arrays: readonly StoredArray[], name: string, refuse: Refuse): StoredArray | undefined {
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

/** The array that `{ file, name }` stands for, with its coordinates along the axes of these names. */
export function storedArray(
  entries: ReadonlyMap<string, unknown>,
  path: Path,
  axes: readonly string[],
  wanted: Wanted,
): Stored {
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

  const names = name === undefined ? wanted.names : [String(name)];
  // With an axis h and an unknown H, neither may stand in for the other.
  const without = (taken: readonly string[]): StoredArray[] =>
    arrays.filter((array) => !taken.includes(array.name));
  const coordinates = axes.map((own) =>
    named(without([...names, ...axes].filter((other) => other !== own)), own, refuse),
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
    refuse(`has no column "${missing}"; a table needs one for each axis, and a matrix has no header`);
  return { ...numbers(chosen), coordinates: coordinates.map((along) => along && numbers(along)), refuse };
}
