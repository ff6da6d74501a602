import { InputError, type Sampled } from "@hjkit/contracts";

const CHUNK = 2 ** 20;

/** An array with its name and shape, in C order. */
export interface Named {
  readonly name: string;
  readonly shape: readonly number[];
  readonly values: Float64Array | Float32Array | Int32Array;
}

/** One array for each axis and each field and, on triangles, three for the mesh. */
export function arraysOf({ axes, fields, shape, triangles }: Sampled): Named[] {
  const mesh = triangles?.mesh;
  return [
    ...axes.map(({ name, nodes }) => ({ name, values: nodes, shape: [nodes.length] })),
    ...Object.entries(fields).map(([name, values]) => ({ name, values, shape })),
    ...(mesh
      ? [
          { name: "mesh/points", values: mesh.points, shape: [mesh.nodeOf.length, 2] },
          { name: "mesh/triangles", values: mesh.triangles, shape: [mesh.triangleCount, 3] },
          { name: "mesh/nodes", values: mesh.nodeOf, shape: [mesh.nodeOf.length] },
        ]
      : []),
  ];
}

/** What comes before the values in NumPy's .npy format, version 1.0. */
export function npyHead({ shape, values }: Omit<Named, "name">): Uint8Array {
  const type = `${values instanceof Int32Array ? "i" : "f"}${values.BYTES_PER_ELEMENT}`;
  const description = `{'descr': '<${type}', 'fortran_order': False, 'shape': (${shape.join(", ")}${shape.length ? "," : ""}), }`;
  const text = `${description.padEnd(Math.ceil((description.length + 11) / 64) * 64 - 11)}\n`;
  const ascii = (word: string): Uint8Array => new TextEncoder().encode(word);
  return Uint8Array.of(0x93, ...ascii("NUMPY"), 1, 0, text.length & 255, text.length >> 8, ...ascii(text));
}

/** An array as a .npy file. It is not copied. */
export function* npyPieces({ shape, values }: Omit<Named, "name">): Generator<Uint8Array> {
  yield npyHead({ shape, values });
  for (let at = 0; at < values.byteLength; at += CHUNK)
    yield new Uint8Array(values.buffer, values.byteOffset + at, Math.min(CHUNK, values.byteLength - at));
}

/** One field, by default the first, as a NumPy array in C order. */
export function npyChunks({ fields, shape }: Sampled, field = Object.keys(fields)[0]): Generator<Uint8Array> {
  if (!Object.hasOwn(fields, field))
    throw new InputError(`cannot write "${field}": the fields are ${Object.keys(fields).join(", ")}`);
  return npyPieces({ shape, values: fields[field] });
}
