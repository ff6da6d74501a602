import { InputError, type FileContent } from "@hjkit/contracts";
import { MAX_TEXT_BYTES, sizeLabel } from "../limits.js";
import { decodeText } from "../text.js";
import { ascii, Budget, Fault } from "./numbers.js";

const SIGNATURES = Object.entries({
  npy: /^.NUMPY/s,
  npz: /^PK[^ -~]/,
  mat: /^MATLAB \d\.\d MAT/,
  png: /^.PNG\r/s,
});

async function contentOf(bytes: Uint8Array, name: string): Promise<FileContent> {
  const head = ascii(bytes, 0, 16);
  const budget = new Budget();
  const format = SIGNATURES.find(([, start]) => start.test(head))?.[0] ?? name.toLowerCase().split(".").pop();
  if (format === "npy") return { arrays: [(await import("./numpy.js")).readNpy(bytes, budget)] };
  if (format === "npz") return { arrays: (await import("./numpy.js")).readNpz(bytes, budget) };
  if (format === "mat") return { arrays: (await import("./mat.js")).readMat(bytes, budget) };
  if (format === "png") return { arrays: [(await import("./png.js")).readPng(bytes, budget)] };
  if (/^(xls|jpe?g|tiff?|gif|bmp|h5|hdf5|nc|vt[iuk]|hjkit|json)$/.test(format ?? ""))
    throw new Fault("is of a format that is not read; use .npy, .npz, .mat, .csv or .png");
  if (bytes.length > MAX_TEXT_BYTES)
    throw new Fault(`is larger than the limit of ${sizeLabel(MAX_TEXT_BYTES)} for text; use .npy`);
  return (await import("./csv.js")).readCsv(decodeText(bytes, name));
}

/**
 * The arrays in a .npy, .npz, .mat, CSV or greyscale PNG file. Its first bytes tell which, and else its name.
 * @throws InputError
 */
export const readArrays = (bytes: Uint8Array, name: string): Promise<FileContent> =>
  contentOf(bytes, name).catch((error) => {
    throw error instanceof Fault ? new InputError(`${name} ${error.message}`) : error;
  });
