import { InputError, type Place, type ProblemDefinition } from "@hjkit/core";
import { isAlias, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument, visit } from "yaml";
import type { Document, Node, Scalar } from "yaml";
import type { Catalogue } from "./catalogue.js";
import { restoreLetterCase } from "./letter-case.js";

const MAX_LENGTH = 2 ** 22;
const MAX_DEPTH = 32;
const MAX_ALIASES = 100;

/** A problem file's content, and the means to point into its text. */
export interface ProblemFile {
  /** Not yet checked: `solve` does that. */
  readonly definition: ProblemDefinition;
  /** The file's name or path. The files that it names are looked for beside it. */
  readonly name?: string;
  /** The same error with the file's name, line, column and the line's text, if it has a place in the file. */
  locate(error: InputError): InputError;
}

/** Where a formula's character stands in the file, whose text may quote, escape or fold the formula. */
function offsetInScalar(text: string, node: Scalar, offset: number): number {
  const [start, end] = node.range ?? [0, 0];
  let at = node.type?.startsWith("BLOCK")
    ? text.indexOf("\n", start)
    : node.type === "PLAIN"
      ? start
      : start + 1;
  const visible = String(node.value).slice(0, offset).replace(/\s/g, "");
  for (const character of visible) {
    const found = text.indexOf(character, at);
    if (found < 0 || found >= end) return start;
    at = found + character.length;
  }
  while (at < end && /\s/.test(text[at]) && offset < String(node.value).trimEnd().length) at++;
  return at;
}

function offsetOf(text: string, document: Document, { path, offset, isKey }: Place): number | undefined {
  let node: unknown = document.contents;
  let key: unknown;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => String(item.key) === step) : undefined;
    const next = pair ? pair.value : isSeq(node) && typeof step === "number" ? node.items[step] : undefined;
    if (!pair && !next) return key ? (key as Node).range?.[0] : undefined;
    [key, node] = [pair?.key ?? key, next];
  }
  const target = isKey || !isNode(node) || (isScalar(node) && node.value === null) ? key : node;
  if (isScalar(target) && offset !== undefined) return offsetInScalar(text, target, offset);
  return isNode(target) ? target.range?.[0] : 0;
}

/** Inside brackets YAML ends a value at a comma, so `{ value: max(x, 0) }` arrives as two halves. Finds the first. */
function formulaCutAtComma(text: string, document: Document): number | undefined {
  let offset: number | undefined;
  visit(document, {
    Scalar(_, { type, source = "", range }) {
      const unclosed = source.split("(").length > source.split(")").length;
      if (type === "PLAIN" && unclosed && range && /^\s*,.*\)/.test(text.slice(range[1])))
        offset ??= range[0];
    },
  });
  return offset;
}

/** Leaves only what is inside a Markdown fence, on the lines that it had. */
function unfenced(text: string): string {
  const lines = text.split("\n");
  const [open, close = lines.length] = lines.flatMap((line, i) => (/^(```|~~~)/.test(line) ? [i] : []));
  // What follows a second fence may be more of the problem, so it is not dropped.
  if (open === undefined || lines.slice(close + 1).some((line) => /^(```|~~~)/.test(line))) return text;
  const isProse = (line: string): boolean => !/^\w+: +\S/.test(line);
  return lines.map((line, i) => ((i > open && i < close) || !isProse(line) ? line : "")).join("\n");
}

/** Editors allow lines of comment in JSON. */
function uncommented(text: string): string {
  const bare = text.replace(/^[ \t]*\/\/.*/gm, "");
  return /^\s*\{\s*"/.test(bare) ? bare : text;
}

/** Undoes a word processor's or an input method's changes, a character for a character. */
const plainCharacters = (text: string): string =>
  text
    .replace(/[\u00A0\u2007\u202F\u3000\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'");

/** The YAML parser calls itself for each level, so depth is checked first. */
function nestsTooDeep(text: string): boolean {
  let open = 0;
  let chained = 0;
  for (const token of new Lexer().lex(text)) {
    open += Number(token === "[" || token === "{") - Number(token === "]" || token === "}");
    chained = token === "\n" ? 0 : chained + Number(!open && ["-", "?", ":"].includes(token));
    if (open + chained > MAX_DEPTH) return true;
  }
  return false;
}

/** An alias may also stand inside what it names, which has no bottom. */
const isDeeper = (value: unknown, depth: number): boolean =>
  typeof value === "object" &&
  !!value &&
  (!depth || Object.values(value).some((entry) => isDeeper(entry, depth - 1)));

/**
 * Reads the text of a problem file, in YAML or JSON. `name` is its path, or what messages should call it.
 * The keys of a catalogue's kinds may be in any letter case, as the built-in ones may.
 * @throws InputError with the line, if the text is not well formed.
 */
export function parseProblemFile(
  text: string,
  name = "problem",
  { kinds = [] }: Pick<Catalogue, "kinds"> = {},
): ProblemFile {
  if (text.length > MAX_LENGTH)
    throw new InputError(
      `${name} is longer than ${MAX_LENGTH} characters; put large data in a file that it names`,
    );
  const typed = uncommented(unfenced(text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n")));
  text = plainCharacters(typed);
  const tooDeep = new InputError(`${name} is nested more than ${MAX_DEPTH} deep`);
  if (nestsTooDeep(text)) throw tooDeep;
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    uniqueKeys: false,
    logLevel: "error",
  });

  function errorAt(offset: number, message: string): InputError {
    const { line, col } = lineCounter.linePos(offset);
    const skipped = Math.max(0, col - 70);
    const lines = text.split("\n");
    const excerpt = lines[line - 1].slice(skipped, skipped + 110).replace(/\s/g, " ");
    return new InputError(
      `${name}:${line}:${col}: ${message}\n  ${excerpt}\n  ${" ".repeat(col - 1 - skipped)}^`,
    );
  }

  const cut = formulaCutAtComma(text, document);
  if (cut !== undefined)
    throw errorAt(cut, "inside { } or [ ], put quotes around a formula that has a comma");
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) throw errorAt(fault.pos[0], `not valid YAML: ${fault.message}`);
  const twice = restoreLetterCase(document.contents, kinds);
  if (twice) throw errorAt(twice.range?.[0] ?? 0, "this key is given twice");
  visit(document, {
    Scalar(_, node, path) {
      const [start, end] = node.range ?? [0, 0];
      if (node.source?.includes("\uFFFD"))
        throw errorAt(
          text.indexOf("\uFFFD", start),
          "this letter is in a legacy code page; save the file as UTF-8",
        );
      // A file's name keeps the characters that it was typed with.
      const isName = String((path.at(-1) as { key?: unknown }).key) === "file" && node.value !== "file";
      const at = isName ? text.slice(start, end).indexOf(String(node.value)) : -1;
      if (at >= 0 && typeof node.value === "string")
        node.value = typed.slice(start + at, start + at + node.value.length);
    },
  });
  let definition: ProblemDefinition;
  try {
    definition = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (cause) {
    throw new InputError(`${name}: not valid YAML: ${(cause as Error).message}`);
  }
  if (isDeeper(definition, MAX_DEPTH)) throw tooDeep;
  return {
    definition,
    name,
    locate(error) {
      const offset = error.place && offsetOf(text, document, error.place);
      return offset === undefined ? error : errorAt(offset, error.message);
    },
  };
}
