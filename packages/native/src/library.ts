import { libraryFor } from "./cache.js";
import { findCompiler } from "./compiler.js";

/** The path of a shared library that a compiler builds from C source. It is cached as kernels are. @throws BackendError */
export const compileLibrary = async (source: string, compiler: string): Promise<string> =>
  libraryFor(source, await findCompiler(compiler));
