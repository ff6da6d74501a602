import { InputError, type FileContent, type Path, type StoredArray } from "@hjkit/contracts";
import { named } from "./stored.js";

/**
 * The columns of these names in a file: of a table, of arrays by name, or of one matrix that has just so many.
 * @throws InputError, at `path` if that is given.
 */
export function columnsIn(
  { arrays }: FileContent,
  names: readonly string[],
  file: string,
  path?: Path,
): Float64Array[] {
  function refuse(fault: string): never {
    throw new InputError(`${file} ${fault}`, path && { path });
  }
  function numbersOf(array: StoredArray): Float64Array {
    return "values" in array
      ? array.values
      : refuse(
          array.name && !array.fault.includes(array.name)
            ? `has "${array.name}", which ${array.fault}`
            : array.fault,
        );
  }
  const found = names.map((name) =>
    named(
      arrays.filter((array) => array.name === name || !names.includes(array.name)),
      name,
      refuse,
    ),
  );
  const [only] = arrays;
  if (
    arrays.length === 1 &&
    !found.some(Boolean) &&
    (!only.name || ("shape" in only && only.shape.length > 1))
  ) {
    const values = numbersOf(only);
    const shape = "shape" in only ? only.shape : [];
    const width = shape.length > 1 ? shape[1] : names.length === 1 ? 1 : shape[0];
    if (shape.length > 2 || width !== names.length)
      refuse(`has ${shape.join(" x ") || 1} values; it needs a column for each of ${names.join(", ")}`);
    return names.map((_, k) =>
      Float64Array.from({ length: values.length / width }, (_, i) => values[i * width + k]),
    );
  }
  const present = arrays.flatMap((array) => array.name || []).slice(0, 20);
  const columns = found.map((array, k) =>
    numbersOf(array ?? refuse(`has no column "${names[k]}"; it has ${present.join(", ") || "no names"}`)),
  );
  const odd = columns.findIndex(({ length }) => length !== columns[0].length);
  if (odd >= 0)
    refuse(`has ${columns[0].length} values of ${names[0]} and ${columns[odd].length} of ${names[odd]}`);
  return columns;
}
