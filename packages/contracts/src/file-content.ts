/** An array in a file, in C order, or the reason why an entry is none. One that is a whole file has no name. */
export type StoredArray = { readonly name: string; readonly aliases?: readonly string[] } & (
  | { readonly shape: readonly number[]; readonly values: Float64Array }
  | { readonly fault: string; readonly isText?: boolean }
);

/** The arrays in a file. Those of a table are its columns. */
export interface FileContent {
  readonly arrays: readonly StoredArray[];
  readonly isTable?: boolean;
}
