import { textTable } from "@hjkit/cli/shell";
import { csvText } from "@hjkit/io/internal";
import { Option, type Command } from "commander";

/** Text, or a number with the way that a reader sees it. CSV holds the number in full. */
export type Cell = string | { readonly value: number; readonly text: string };

export interface Table {
  readonly title?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** Sentences that follow the table. */
  readonly notes?: readonly string[];
}

const numberCell = (value: number | undefined, show: (value: number) => string): Cell =>
  value === undefined || !Number.isFinite(value) ? "" : { value, text: show(value) };

/** A number like 1.23e-4. Here and in `fixed`, a missing one leaves the cell empty. */
export const scientific = (value?: number): Cell => numberCell(value, (v) => v.toExponential(2));
export const fixed = (value?: number, decimals = 2): Cell => numberCell(value, (v) => v.toFixed(decimals));

const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, " ");
const shown = (cell: Cell): string => oneLine(typeof cell === "string" ? cell : cell.text);
const present = (text?: string): string[] => (text ? [text] : []);

export const numericColumns = ({ columns, rows }: Table): boolean[] =>
  columns.map((_, k) => rows.some((row) => typeof row[k] === "object"));

function text({ title, columns, rows, notes = [] }: Table): string {
  const body = textTable([columns, ...rows].map((row) => row.map(shown)));
  return [...present(title).map(oneLine), body, ...notes.map(oneLine)].join("\n");
}

function markdown(table: Table): string {
  const { title, columns, rows, notes = [] } = table;
  const escape = (cell: Cell): string => shown(cell).replace(/[\\`*_[\]<>|&~$#]/g, "\\$&");
  const rule = numericColumns(table).map((numeric) => (numeric ? "---:" : "---"));
  const lines = [columns.map(escape), rule, ...rows.map((row) => row.map(escape))];
  const body = lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  return [...present(title).map(escape), body, ...notes.map(escape)].join("\n\n");
}

function csv({ columns, rows }: Table): string {
  const field = (cell: Cell): string => (typeof cell === "string" ? csvText(cell) : String(cell.value));
  return [columns, ...rows].map((row) => row.map(field).join()).join("\n");
}

const LATEX_WORDS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After the end of a row, these two would be read as its options.
  "[": "{[}",
  "*": "{*}",
};

function latex(table: Table): string {
  const { title, columns, rows, notes = [] } = table;
  const escape = (cell: Cell): string =>
    shown(cell).replace(/[\\~^<>|[*&%$#_{}]/g, (mark) => LATEX_WORDS[mark] ?? `\\${mark}`);
  const entry = (cell: Cell): string =>
    typeof cell === "string" || !/^-?[\d.]+(e[+-]\d+)?$/.test(cell.text)
      ? escape(cell)
      : `$${cell.text.replace(/e\+?(.*)/, " \\times 10^{$1}")}$`;
  const line = (row: readonly Cell[]): string => `${row.map(entry).join(" & ")} \\\\`;
  const alignment = numericColumns(table).map((numeric) => (numeric ? "r" : "l"));
  return [
    ...[...present(title), ...notes].map((sentence) => `% ${oneLine(sentence)}`),
    `\\begin{tabular}{${alignment.join("")}}`,
    ...["\\hline", line(columns), "\\hline", ...rows.map(line), "\\hline"],
    "\\end{tabular}",
  ].join("\n");
}

const FORMATS = { text, markdown, csv, latex };
export type Format = keyof typeof FORMATS;

export const formatTable = (table: Table, format: Format = "text"): string => FORMATS[format](table);

export interface TableFlags {
  readonly format?: Format;
  readonly json?: boolean;
}

/** Gives a command `--format` and `--json`. */
export function withTableFlags(command: Command): Command {
  const format = new Option("--format <F>", "how the table is written").choices(Object.keys(FORMATS));
  return command.addOption(format.conflicts("json")).option("--json", "print JSON instead of a table");
}

/** Prints a command's result as the flags ask. CSV has no room for the title and notes: they go to standard error. */
export function printResult(result: unknown, table: Table, { format, json }: TableFlags): void {
  if (format === "csv")
    for (const sentence of [...present(table.title), ...(table.notes ?? [])]) console.error(sentence);
  console.log(json ? JSON.stringify(result) : formatTable(table, format));
}
