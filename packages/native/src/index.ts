import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { allocate, bytesPerReal, type Translator } from "@hjkit/kernel/internal";
import { BackendError, type Backend } from "@hjkit/kernel";
import { cSource } from "./c-source.js";
import { libraryFor } from "./cache.js";
import { findCompiler, type Compiler } from "./compiler.js";
import { link, prepareMemory, type NativeImage } from "./link.js";

/** Asking a compiler what it targets takes as long as a small run, so each is asked once. */
const found = new Map<string, Compiler>();

/**
 * The back end that builds kernels with the system's C compiler: `compiler`, else `$CC`, else `cc`.
 * @throws BackendError if there is none that works.
 */
export async function native({
  compiler: command = process.env.CC || "cc",
}: { readonly compiler?: string } = {}): Promise<Backend> {
  const key = `${process.env.PATH}\n${command}`;
  const compiler = found.get(key) ?? (await findCompiler(command));
  found.set(key, compiler);
  const translator: Translator<NativeImage> = {
    name: "native",
    lanes: (precision) => compiler.cpu.vectorBytes / bytesPerReal(precision),
    hasElementary: false,
    module: pathToFileURL(createRequire(import.meta.url).resolve("#link")).href,
    async build(program, bytes, shared): Promise<NativeImage> {
      const library = await libraryFor(cSource(program, compiler.cpu), compiler).catch((cause: Error) => {
        throw cause instanceof BackendError
          ? cause
          : new BackendError(`could not build kernels: ${cause.message}`, { cause });
      });
      const buffer = allocate(bytes + 64, shared);
      return {
        library,
        routines: program.routines.length,
        buffer,
        byteOffset: prepareMemory(library, buffer),
      };
    },
    link,
  };
  return translator;
}
