import { InputError, type StoredArray } from "@hjkit/core";
import { PROBLEM_FILE } from "./messages.js";

type Numbers = Extract<StoredArray, { values: Float64Array }>;

const AXES = ["x", "y", "z", "x4", "x5", "x6"];

const forMesh = (file: string): string => `# The distance from the boundary of your mesh.
hamiltonian: hypot(phi_x, phi_y) - 1
mesh: { file: ${file} }
boundary: { value: 0 }
initial: 0
time: steady
`;

/** Coordinates in the file place its values. Without them the longest axis runs from 0 to 1. */
function axesOf(
  field: Numbers,
  arrays: readonly Numbers[],
  isTable?: boolean,
): { name: string; ends: number[]; cells: number }[] {
  const coordinates = (name: string): Float64Array | undefined => {
    const values = arrays.find((array) => array.name.toLowerCase() === name)?.values;
    return values && Float64Array.from(new Set(values)).sort();
  };
  const columns = isTable ? AXES.flatMap((name) => coordinates(name)?.length ?? []) : [];
  const shape = (columns.length ? columns : field.shape).filter((count) => count > 1);
  return shape.slice(0, AXES.length).map((count, k) => {
    const nodes = coordinates(AXES[k]) ?? [0, (count - 1) / (Math.max(...shape) - 1)];
    return { name: AXES[k], ends: [nodes[0], nodes[nodes.length - 1]], cells: count - 1 };
  });
}

/** The text of a problem file, or of a problem that puts a dropped mesh or field to use. @throws InputError */
export async function problemFor(name: string, bytes: Uint8Array): Promise<string> {
  const { decodeText, readArrays } = await import("@hjkit/io");
  if (PROBLEM_FILE.test(name)) return decodeText(bytes, name);
  const file = JSON.stringify(name);
  if (/\.msh$/i.test(name)) return forMesh(file);
  const content = await readArrays(bytes, name);
  const arrays = content.arrays.filter((array) => "values" in array);
  const fields = arrays.filter(
    (array) => !AXES.includes(array.name.toLowerCase()) && array.values.length > 1,
  );
  const field = fields.find((array) => array.name === "phi") ?? fields[0];
  if (!field) throw new InputError(`${name} holds no array of numbers`);
  const axes = axesOf(field, arrays, content.isTable);
  const source = `{ file: ${file}${fields.length > 1 ? `, name: ${JSON.stringify(field.name)}` : ""} }`;
  const grid = `domain: { ${axes.map(({ name, ends }) => `${name}: [${ends.join(", ")}]`).join(", ")} }
cells: { ${axes.map(({ name, cells }) => `${name}: ${cells}`).join(", ")} }
`;
  if (/\.png$/i.test(name))
    return `# Travel times through your picture, where white is fast.
speed: 0.05 + grey
parameters:
  grey: ${source}
sources: [{ point: [0, 0] }]
${grid}`;
  const span = Math.max(...axes.map(({ ends }) => ends[1] - ends[0]));
  return `# Every level of your field moves outwards at unit speed.
hamiltonian: sqrt(${axes.map(({ name }) => `phi_${name}^2`).join(" + ")})
initial: ${source}
${grid}time: ${Number((span / 10).toPrecision(2))}
`;
}
