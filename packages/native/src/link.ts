import type { Image, Linked } from "@hjkit/kernel/internal";
import { BackendError } from "@hjkit/kernel";
import koffi from "koffi";

export interface NativeImage extends Image {
  readonly library: string;
  readonly routines: number;
}

function open(library: string): ReturnType<typeof koffi.load> {
  try {
    return koffi.load(library);
  } catch (cause) {
    throw new BackendError(`the compiled kernels could not be loaded: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** Readies fresh memory for the kernels, and gives how far into it the first cache line starts. */
export function prepareMemory(library: string, buffer: ArrayBufferLike): number {
  const opened = open(library);
  const prepare = opened.func("int prepare(void *, int64_t)");
  const misalignment = prepare(new Uint8Array(buffer, 0, 1), buffer.byteLength);
  opened.unload();
  return (64 - misalignment) % 64;
}

export async function link({ library, routines, buffer, byteOffset }: NativeImage): Promise<Linked> {
  const opened = open(library);
  const memory = new Uint8Array(buffer, byteOffset, 1);
  return {
    routines: Array.from({ length: routines }, (_, i) => {
      const routine = opened.func(`void routine${i}(void *, int64_t, int64_t)`);
      return (slab, scratch) => routine(memory, slab, scratch);
    }),
    release: () => opened.unload(),
  };
}
