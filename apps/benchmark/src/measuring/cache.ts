import { createHash } from "node:crypto";
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { pluginFile } from "@hjkit/cli/shell";
import { checkWritable, writeWhole } from "@hjkit/io/node";
import { InputError } from "hjkit";
import { packageVersions } from "./versions.js";

/** The file of one result. */
export interface Slot<T> {
  /** Undefined if the file is missing or damaged. */
  read(): Promise<T | undefined>;
  write(result: T): Promise<void>;
}

/** Results on disk, one to a file. */
export interface Cache {
  /**
   * @param label starts the file's name, for people who look into the folder.
   * @param subject is all that the result depends on, apart from plugins and versions. Functions in it do not count.
   */
  slot<T>(label: string, subject: unknown): Slot<T>;
}

const digest = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

/** A name that is safe in a path and in a link. */
export const slug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 100)
    .replace(/^-|-$/g, "");

/** Makes a folder if need be, and finds out before any long run whether it can be written. */
export async function requireFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch(({ code }: NodeJS.ErrnoException) => {
    const reason = code === "EEXIST" || code === "ENOTDIR" ? "a file is in the way" : code;
    throw new InputError(`cannot make the folder "${folder}": ${reason}`);
  });
  await checkWritable(join(folder, "index"));
}

export async function openCache(folder: string, modules: readonly string[] = []): Promise<Cache> {
  await requireFolder(folder);
  const plugins = await Promise.all(modules.map(async (name) => digest(await readFile(pluginFile(name)))));
  const versions = packageVersions();
  return {
    slot(label, subject) {
      const key = digest(JSON.stringify({ subject, plugins, versions }));
      const path = join(folder, `${slug(label)}-${key.slice(0, 16)}.json`);
      const sealOf = (result: unknown): string => digest(key + JSON.stringify(result));
      return {
        async read() {
          try {
            const { seal, result } = JSON.parse(await readFile(path, "utf8"));
            if (seal === sealOf(result)) return result;
          } catch (error) {
            if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
          }
          console.error(`${path} is damaged, and is not used`);
          return undefined;
        },
        write: (result) => writeWhole(path, `${JSON.stringify({ seal: sealOf(result), result })}\n`),
      };
    },
  };
}
