/** A formula that cannot be read. `offset` counts characters from the start of its text. */
export class FormulaError extends Error {
  override readonly name = "FormulaError";

  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly offset: number;
}

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>[\p{L}_][\p{L}\d_]*)|(?<symbol>\*\*|[<>=!]=|[-+*/^(),<>])|\s+/uy;

const ADVICE: Readonly<Record<string, string>> = {
  "=": 'did you mean "=="?',
  "&": 'did you mean "and"?',
  "|": 'write abs(x) for |x|, and "or" for a choice',
  "!": 'did you mean "not"?',
  "%": "did you mean mod(a, b)?",
  "[": "use round brackets",
  "{": "use round brackets",
};

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(text);
    if (!match) {
      const [character] = text.slice(offset, offset + 2);
      const advice = ADVICE[character] ? `; ${ADVICE[character]}` : "";
      throw new FormulaError(`unexpected character "${character}"${advice}`, offset);
    }
    const kind = (["number", "name", "symbol"] as const).find((group) => match.groups?.[group]);
    if (kind) tokens.push({ kind, text: match[0], offset });
  }
  return [...tokens, { kind: "end", text: "", offset: text.trimEnd().length }];
}
