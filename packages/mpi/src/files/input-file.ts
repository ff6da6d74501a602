import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "@hjkit/contracts";
import { reasonFor } from "@hjkit/io/internal/node";

const unused = new FinalizationRegistry(closeSync);

/** A file that is read at any position, and stays open for as long as anything can still read it. @throws InputError */
export class InputFile {
  readonly size: number;
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => openSync(path, "r"));
    unused.register(this, this.descriptor);
    const found = fstatSync(this.descriptor);
    if (!found.isFile()) throw new InputError(`cannot read ${path}: it is not a plain file`);
    this.size = found.size;
  }

  bytesAt(position: number, count: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(count);
    for (let at = 0, read; at < count; at += read) {
      read = this.attempt(() => readSync(this.descriptor, bytes, at, count - at, position + at));
      if (!read) throw new InputError(`cannot read ${this.path}: it became shorter while it was read`);
    }
    return bytes;
  }

  private attempt<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw new InputError(`cannot read ${this.path}: ${reasonFor(error)}`);
    }
  }
}
