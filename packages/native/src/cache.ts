import { createHash, randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import * as fs from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Compiler } from "./compiler.js";

const MAX_LIBRARIES = 1000;
const digest = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

let temporary: Promise<string> | undefined;

/** A folder for this process alone, for when the cache cannot be used. */
function temporaryFolder(): Promise<string> {
  return (temporary ??= fs.mkdtemp(join(tmpdir(), "hjkit-")).then((folder) => {
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }));
}

/** The cache holds code that will be run, so it is used only if nobody else can write to it. */
async function cacheFolder(): Promise<string> {
  const { HJKIT_CACHE, XDG_CACHE_HOME } = process.env;
  try {
    const folder = resolve(HJKIT_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "hjkit"));
    await fs.mkdir(folder, { recursive: true, mode: 0o700 });
    await fs.access(folder, fs.constants.W_OK);
    const { uid, mode } = await fs.stat(folder);
    return !process.getuid || (uid === process.getuid() && !(mode & 0o022)) ? folder : temporaryFolder();
  } catch {
    return temporaryFolder();
  }
}

/** Loading a truncated library would crash the process, so each has its checksum beside it. */
async function isIntact(library: string): Promise<boolean> {
  try {
    return digest(await fs.readFile(library)) === (await fs.readFile(`${library}.sum`, "utf8"));
  } catch {
    return false;
  }
}

async function evictOldest(folder: string): Promise<void> {
  const names = (await fs.readdir(folder)).filter((name) => /^[\da-f]{64}\.so$/.test(name));
  if (names.length <= MAX_LIBRARIES) return;
  const age = async (path: string): Promise<[string, number]> => [
    path,
    (await fs.stat(path).catch(() => null))?.mtimeMs ?? 0,
  ];
  const dated = await Promise.all(names.map((name) => age(join(folder, name))));
  for (const [path] of dated.sort((a, b) => a[1] - b[1]).slice(0, MAX_LIBRARIES / 2))
    await Promise.all([path, `${path}.sum`].map((file) => fs.rm(file, { force: true })));
}

/** The path of the shared library built from this source, compiled now unless it is cached. */
export async function libraryFor(source: string, compiler: Compiler): Promise<string> {
  const folder = await cacheFolder();
  const library = join(folder, `${digest(`${compiler.identity}\n${source}`)}.so`);
  // A library's date is that of its last use, so that no other process evicts it before it is loaded.
  await fs.utimes(library, new Date(), new Date()).catch(() => undefined);
  if (await isIntact(library)) return library;
  await evictOldest(folder);
  const draft = `${library}.${randomUUID()}`;
  try {
    await compiler.compile(source, draft);
    await fs.writeFile(`${library}.sum`, digest(await fs.readFile(draft)));
    await fs.rename(draft, library);
  } finally {
    await fs.rm(draft, { force: true });
  }
  return library;
}
