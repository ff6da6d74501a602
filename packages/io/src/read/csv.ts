import type { FileContent } from "@hjkit/contracts";
import { dsvFormat } from "d3-dsv";
import { DecimalMarks, numberIn, tidied } from "./cells.js";
import { Fault } from "./numbers.js";

/** A space stands for any run of spaces and tabs. */
const SEPARATORS = ["\t", ";", "|", ",", " "];
const COMMENT = /^\s*(?:[#%]|```)/;
const MAX_LINE = 2 ** 24;

const isNumber = (cell: string): boolean => numberIn(cell) !== undefined;

/** Calls `visit` with the tidied cells of each line that has any, without the empty ones at its end. */
function eachRow(text: string, separator: string, visit: (cells: string[], line: number) => void): void {
  const separated = separator === " " ? text.replace(/[ \t]+/g, " ").replace(/^ /gm, "") : text;
  dsvFormat(separator).parseRows(separated, (row, i) => {
    const cells = row.map(tidied);
    while (cells.at(-1) === "") cells.pop();
    if (cells.length) visit(cells, i + 1);
    return null;
  });
}

function lastLineOfData(text: string): string {
  for (let end = text.length, start; end > 0; end = start - 1) {
    start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end);
    if (/\d|inf|∞|nan/i.test(tidied(line)) && !COMMENT.test(line)) return line;
  }
  throw new Fault("has no rows of numbers");
}

/** The separator that makes the most of the last row numbers, and that row. The start may be a title. */
function layoutOf(text: string): { separator: string; model: string[] } {
  const line = lastLineOfData(text);
  const [best] = SEPARATORS.map((separator) => {
    let model: string[] = [];
    eachRow(line, separator, (cells) => (model = cells));
    const share = model.filter(isNumber).length / (model.filter(Boolean).length || 1);
    return { separator, model, score: share && share + Number(line.trim().includes(separator)) };
  }).toSorted((a, b) => b.score - a.score);
  if (!best.score)
    throw new Fault(`ends in a line that is not a row of numbers: "${line.trim().slice(0, 40)}"`);
  return best;
}

/**
 * Named columns under a header, or else a matrix with a row for each index of its first axis. Titles, comments and
 * empty rows are passed over. A column with a cell that is no number is refused only if it is asked for.
 */
export function readCsv(content: string): FileContent {
  const text = content.replace(/\r+\n?/g, "\n");
  for (let at = 0, end; at < text.length; at = end + 1)
    if ((end = (text.indexOf("\n", at) + 1 || text.length + 1) - 1) - at > MAX_LINE)
      throw new Fault(`has a line of more than ${MAX_LINE} characters; use .npy`);
  const { separator, model } = layoutOf(text);
  const numeric = model.flatMap((cell, k) => (isNumber(cell) ? [k] : []));
  const marks = new DecimalMarks(separator);
  const headers: string[][] = [];
  const faults = new Map<number, string>();
  let values = new Float64Array();
  let rows = 0;
  let width = model.length;
  eachRow(text, separator, (cells, line) => {
    const isComment = COMMENT.test(cells[0]);
    const numbers = rows ? 0 : numeric.filter((k) => isNumber(cells[k] ?? "")).length;
    // Under a header, a row that is half numbers is data with a bad cell.
    const isWords = headers.length ? 2 * numbers < numeric.length : 2 * numbers <= numeric.length;
    if (!rows && (isComment || isWords)) {
      // numpy.savetxt writes its header as a comment.
      const names = cells
        .with(0, cells[0].replace(COMMENT, "").trim())
        .slice(Number(separator === " " && cells[0].length === 1 && isComment));
      if (names.length >= width && numeric.filter((k) => !names[k]).length < Math.min(2, numeric.length))
        headers.unshift(names);
      return;
    }
    if (isComment) return;
    if (!rows) width = Math.max(width, headers[0]?.length ?? 0);
    if (cells.length > width || (cells.length < width && !headers.length))
      throw new Fault(
        `has ${cells.length} cells on line ${line}, and ${width} in its ${headers.length ? "header" : "last row"}`,
      );
    if ((rows + 1) * width > text.length) throw new Fault(`has mostly empty cells up to line ${line}`);
    if ((rows + 1) * width > values.length) {
      const full = values;
      (values = new Float64Array(2 * (rows + 1) * width)).set(full);
    }
    for (let k = 0; k < width; k++) {
      const value = numberIn(cells[k] ?? "");
      if (value !== undefined) marks.see(cells[k], line);
      else if (!faults.has(k))
        faults.set(
          k,
          `has ${cells[k] ? `"${cells[k].slice(0, 30)}"` : "an empty cell"} on line ${line}, column ${k + 1}, where a number is expected`,
        );
      values[rows * width + k] = value ?? NaN;
    }
    rows++;
  });
  marks.check();
  if (!rows) throw new Fault("has no rows of numbers; is a quote left open?");
  if (!headers.length) {
    const [fault] = faults.values();
    if (fault) throw new Fault(fault);
    return { arrays: [{ name: "", shape: [rows, width], values: values.slice(0, rows * width) }] };
  }
  // A row of units may follow the names.
  const arrays = Array.from({ length: width }, (_, k) => {
    const [name, ...aliases] = headers.slice(0, 3).map((names) => names[k] ?? "");
    const fault = faults.get(k);
    const column = new Float64Array(rows).map((_, i) => values[i * width + k]);
    return fault
      ? { name, aliases, fault, isText: column.every(Number.isNaN) }
      : { name, aliases, shape: [rows], values: column };
  });
  return { arrays, isTable: true };
}
