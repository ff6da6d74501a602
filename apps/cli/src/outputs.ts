import { basename, extname } from "node:path";
import type { Format, View } from "@hjkit/contracts";
import { fieldsOf } from "@hjkit/contracts/internal";
import { InputError, type Precision, type Problem, type Snapshot } from "@hjkit/core";
import { suggest } from "@hjkit/expr/internal";
import { checkWritable, writeWhole } from "@hjkit/io/node";
import type { MpiRanks } from "@hjkit/mpi";
import { EXTENSIONS, FORMATS, SERIES, WHOLE_VIEW } from "./formats.js";
import { memberOf, numbered } from "./series.js";

/** What ranks can write, each its own part. A .hjkit file is written by the run. */
const IN_PARTS = [".npy", ".pvti"];

export const extensionOf = (path: string): string => extname(path).toLowerCase();
/** Whether a file gathers snapshots. */
export const isSeries = (path: string): boolean => SERIES.includes(extensionOf(path));

/** Writes a run's files, each in the format of its extension. */
export class Outputs {
  private readonly formats: readonly Format[];

  /** @param added the formats of plugins. */
  constructor(
    readonly view: View,
    added: readonly Format[] = [],
    readonly ranks?: MpiRanks,
  ) {
    this.formats = [...FORMATS, ...added];
  }

  /** Finds, before the run, whatever would stop its results from being written. */
  async check(paths: readonly string[], problem: Problem, precision: Precision): Promise<void> {
    const extensions = paths.map((path) => extensionOf(memberOf(path)));
    for (const [i, path] of paths.entries()) await this.checkPath(path, extensions[i]);
    for (const extension of new Set(extensions))
      await this.formatOf(extension === ".pvti" ? ".vti" : extension)?.check?.(problem, precision);
    await this.checkView(extensions, problem);
  }

  async write(path: string, solution: Snapshot): Promise<void> {
    const { ranks, view } = this;
    const extension = extensionOf(path);
    if (extension === ".pvti")
      return ranks ? ranks.files.writePvti(path, solution) : this.writePvti(path, solution);
    if (ranks) return ranks.files.writeNpy(path, solution, view.field);
    const format = this.formatOf(extension) as Format;
    const content = await format.chunks(solution, view);
    if (!(Symbol.iterator in Object(content) || Symbol.asyncIterator in Object(content)))
      throw new Error(
        `cannot write ${path}: the "chunks" of ${extension} must give text, bytes or pieces of them`,
      );
    return writeWhole(path, content);
  }

  private formatOf(extension: string): Format | undefined {
    return this.formats.find((format) => format.extension === extension);
  }

  private async checkPath(path: string, extension: string): Promise<void> {
    const { ranks } = this;
    const known = [...new Set([...EXTENSIONS, ...this.formats.map((format) => format.extension)])];
    if (!known.includes(extension))
      throw new InputError(
        `cannot write ${path}: unknown extension "${extension}"${suggest(extension, known)}`,
      );
    if (ranks && !IN_PARTS.includes(extension))
      throw new InputError(
        `cannot write ${path} from ${ranks.size} ranks: one of them would need the whole field; write .npy, .pvti, .pvti.pvd or .hjkit`,
      );
    const writable = ranks?.files.checkWritable ?? checkWritable;
    await writable(path);
    if (extensionOf(path) === ".pvd") await writable(numbered(memberOf(path), 0));
  }

  private async checkView(extensions: readonly string[], problem: Problem): Promise<void> {
    const given = WHOLE_VIEW.filter((flag) => this.view[flag] !== undefined);
    if (!given.length) return;
    for (const flag of given) {
      const formats = this.formats.filter(({ takes }) => takes?.includes(flag));
      const takers = [...formats.map(({ extension }) => extension), ".gif"];
      if (!takers.some((extension) => extensions.includes(extension)))
        throw new InputError(`--${flag} applies to pictures; add --out with one of ${takers.join(", ")}`);
    }
    const { slice = {}, field } = this.view;
    const { checkField, checkSlice } = await import("@hjkit/plot/internal");
    if (field !== undefined) checkField(fieldsOf(problem), field);
    checkSlice(
      problem.axes.map((axis) => ({ ...axis, periodic: axis.boundary === "periodic" })),
      slice,
    );
  }

  /** A parallel image of one piece. */
  private async writePvti(path: string, solution: Snapshot): Promise<void> {
    const { piecePath, pvtiChunks } = await import("@hjkit/io/internal");
    const blocks = [{ from: solution.shape.map(() => 0), to: solution.shape }];
    await this.write(piecePath(path, 0), solution);
    await writeWhole(path, pvtiChunks(solution, Object.keys(solution.fields), blocks, basename(path)));
  }
}

/** Writes every file that can be written, and then reports those that could not. */
export async function writeEach(
  paths: readonly string[],
  write: (path: string) => Promise<void>,
): Promise<void> {
  const failures: Error[] = [];
  for (const path of paths) {
    try {
      await write(path);
      console.error(`wrote ${path}`);
    } catch (error) {
      failures.push(error as Error);
    }
  }
  if (failures.length) throw new AggregateError(failures, failures.map(({ message }) => message).join("; "));
}
