import type { Sampled } from "@hjkit/contracts";

const ROWS_PER_CHUNK = 8192;

/** Text as a cell of a CSV file. A spreadsheet would evaluate text that starts like a formula, so that gets an apostrophe. */
export function csvText(text: string): string {
  const inert = /^[=+\-@\t\r]./s.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A header, then one row per point in C order: the coordinates and the fields, in digits that read back exactly. */
export function* csvChunks({ axes, fields, size, triangles }: Sampled): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  const columns = Object.values(fields);
  const labels = axes.map(({ nodes }) => Array.from(nodes, (node) => `${node},`));
  const index = axes.map(() => 0);
  let text = `${[...axes.map(({ name }) => name), ...Object.keys(fields)].map(csvText).join()}\n`;
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < axes.length; k++) text += labels[k][triangles ? row : index[k]];
    for (let c = 0; c < columns.length; c++)
      text += `${columns[c][row]}${c + 1 < columns.length ? "," : "\n"}`;
    for (let k = axes.length - 1; k >= 0 && ++index[k] === labels[k].length; k--) index[k] = 0;
    if ((row + 1) % ROWS_PER_CHUNK && row + 1 < size) continue;
    yield encoder.encode(text);
    text = "";
  }
}

/** The same for columns of numbers, each with its name. */
export function* columnsChunks(
  columns: readonly (readonly [name: string, values: ArrayLike<number>])[],
): Generator<string> {
  yield `${columns.map(([name]) => csvText(name)).join()}\n`;
  const count = columns[0][1].length;
  for (let first = 0; first < count; first += ROWS_PER_CHUNK) {
    let text = "";
    for (let row = first; row < Math.min(count, first + ROWS_PER_CHUNK); row++)
      for (let c = 0; c < columns.length; c++)
        text += `${columns[c][1][row]}${c + 1 < columns.length ? "," : "\n"}`;
    yield text;
  }
}
