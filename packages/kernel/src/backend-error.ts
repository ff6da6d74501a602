/** A back end cannot run this job here: no compiler, too much memory, or a thread that died. */
export class BackendError extends Error {
  override readonly name = "BackendError";
}
