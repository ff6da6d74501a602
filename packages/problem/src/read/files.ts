import { InputError, type Path } from "@hjkit/contracts";
import { describe, faultsAt } from "@hjkit/contracts/internal";

/** Reads the file that a mapping at `path` names. `parse` may throw a RangeError. */
export function readFile<T>(
  entries: ReadonlyMap<string, unknown>,
  path: Path,
  parse: (bytes: Uint8Array) => T,
): T {
  const name = entries.get("file");
  const bytes = entries.get("bytes");
  const place = [...path, "file"];
  if (typeof name !== "string")
    throw new InputError(`expected a file's name, found ${describe(name)}`, { path: place });
  if (!(bytes instanceof Uint8Array))
    throw new InputError(`${name} has not been loaded; give its content as "bytes", or use loadFiles`, {
      path: place,
    });
  return faultsAt(place, () => parse(bytes), `${name}: `);
}
