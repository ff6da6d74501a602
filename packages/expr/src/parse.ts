import { add, div, eq, le, lt, max, min, mul, neg, pow, sub } from "./arithmetic.js";
import { functions } from "./functions.js";
import { constant, toExpr, type Expr, type Operand } from "./graph.js";
import { constantNamed, functionName, variableName } from "./pasted.js";
import { suggest } from "./suggest.js";
import { FormulaError, tokenise, type Token } from "./tokens.js";

/** The names a formula may use. A `Map` is one. */
export interface Scope {
  get(name: string): Operand | undefined;
  keys(): Iterable<string>;
}

type Binary = (a: Expr, b: Expr) => Expr;

const MAX_NESTING = 200;
const MAX_ARGUMENTS = 10_000;
const POWER = { least: 2, most: 2, build: (...[a, b]: Expr[]): Expr => pow(a, b) };
const not = (a: Expr): Expr => eq(a, 0);
const truth = (a: Expr): Expr => (["lt", "le", "eq"].includes(a.op) ? a : not(not(a)));

const OR = new Map<string, Binary>([["or", (a, b) => max(truth(a), truth(b))]]);
const AND = new Map<string, Binary>([["and", (a, b) => min(truth(a), truth(b))]]);
const SUM = new Map<string, Binary>(Object.entries({ "+": add, "-": sub }));
const PRODUCT = new Map<string, Binary>(Object.entries({ "*": mul, "/": div }));
const COMPARISON = new Map<string, Binary>([
  ["<", lt],
  ["<=", le],
  [">", (a, b) => lt(b, a)],
  [">=", (a, b) => le(b, a)],
  ["==", eq],
  ["!=", (a, b) => not(eq(a, b))],
]);

class Parser {
  private at = 0;
  private depth = 0;
  private capitals?: boolean;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly scope: Scope,
  ) {}

  whole(): Expr {
    if (this.next.kind === "end") throw new FormulaError("the formula is empty", 0);
    const result = this.expression();
    if (this.at < this.tokens.length - 1) throw this.unexpected();
    return result;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.at++;
    return true;
  }

  private unexpected(): FormulaError {
    const { kind, text, offset } = this.next;
    if (text === ")") return new FormulaError('this ")" has no matching "("', offset);
    const before = this.tokens[this.at - 1];
    const after = this.tokens[this.at + 1];
    if (text === "," && before.kind === "number" && after.kind === "number")
      return new FormulaError('unexpected ","; write numbers with a decimal point and no commas', offset);
    if (kind === "symbol" && text !== "(") return new FormulaError(`unexpected "${text}"`, offset);
    const product = `${before.text}*${text}`;
    return new FormulaError(`an operator is missing before "${text}"; did you mean "${product}"?`, offset);
  }

  private nested(parse: () => Expr): Expr {
    if (++this.depth > MAX_NESTING)
      throw new FormulaError(`the formula is nested more than ${MAX_NESTING} deep`, this.next.offset);
    const result = parse();
    this.depth--;
    return result;
  }

  private leftToRight(operators: ReadonlyMap<string, Binary>, operand: () => Expr): Expr {
    let result = operand();
    for (let build; (build = operators.get(this.next.text));) {
      this.at++;
      result = build(result, operand());
    }
    return result;
  }

  private expression(): Expr {
    return this.nested(() => this.leftToRight(OR, () => this.leftToRight(AND, () => this.negation())));
  }

  private negation(): Expr {
    return this.accept("not") ? not(this.nested(() => this.negation())) : this.comparison();
  }

  /** `a < b < c` means `a < b and b < c`, as on paper. */
  private comparison(): Expr {
    const tests: Expr[] = [];
    let left = this.sum();
    for (let build; (build = COMPARISON.get(this.next.text));) {
      this.at++;
      const right = this.sum();
      tests.push(build(left, right));
      left = right;
    }
    return tests.length ? tests.reduce((all, test) => min(all, test)) : left;
  }

  private sum(): Expr {
    return this.leftToRight(SUM, () => this.leftToRight(PRODUCT, () => this.signed()));
  }

  private signed(): Expr {
    if (this.accept("-")) return neg(this.nested(() => this.signed()));
    if (this.accept("+")) return this.nested(() => this.signed());
    let base = this.atom();
    if (this.next.kind === "superscript")
      base = pow(base, Number(this.tokens[this.at++].text.normalize("NFKC").replace("−", "-")));
    if (!this.accept("^")) return base;
    return pow(
      base,
      this.nested(() => this.signed()),
    );
  }

  private close(open: Token): void {
    if (this.accept(")")) return;
    throw this.next.kind === "end"
      ? new FormulaError('this "(" is never closed', open.offset)
      : this.unexpected();
  }

  private atom(): Expr {
    const token = this.tokens[this.at++];
    if (token.kind === "name") return this.next.text === "(" ? this.call(token) : this.name(token);
    if (token.kind === "number") return this.number(token);
    if (token.text !== "(") {
      const found = token.kind === "end" ? "the formula ends" : `found "${token.text}"`;
      throw new FormulaError(`expected a number, a name or "(", but ${found}`, token.offset);
    }
    const inner = this.expression();
    this.close(token);
    return inner;
  }

  private number({ text, offset }: Token): Expr {
    const [, digits, letter, rest] = /^(.*)(d)([+-].*)$/i.exec(text) ?? [];
    if (letter && [...this.scope.keys()].includes(letter))
      throw new FormulaError(
        `"${letter}" is also a name; write ${digits}e${rest} or ${digits}*${letter}${rest}`,
        offset,
      );
    const value = Number(text.replace(/d/i, "e"));
    if (value === Infinity) throw new FormulaError(`${text} is too large`, offset);
    return constant(value);
  }

  /** `T` is not `t`, except in a formula that is in capitals throughout, a function or a constant included. */
  private get isInCapitals(): boolean {
    const names = this.tokens.filter(({ kind }) => kind === "name").map(({ text }) => text);
    return (this.capitals ??=
      names.every((name) => name === name.toUpperCase()) &&
      names.some((name) => /^(PI$|PHI(_|$))/.test(name) || functions.has(name.toLowerCase())));
  }

  private valueNamed(text: string): Operand | undefined {
    if (text === "pi") return Math.PI;
    const value = this.scope.get(text) ?? constantNamed(text) ?? this.scope.get(variableName(text));
    return value ?? (this.isInCapitals ? this.scope.get(text.toLowerCase()) : undefined);
  }

  private name({ text, offset }: Token): Expr {
    const value = this.valueNamed(text);
    if (value !== undefined) return toExpr(value);
    if (functions.has(functionName(text)))
      throw new FormulaError(`"${text}" is a function; write ${text}(...)`, offset);
    const advice = text === "e" ? "; did you mean exp(1)?" : suggest(text, [...this.scope.keys(), "pi"]);
    throw new FormulaError(`unknown name "${text}"${advice}`, offset);
  }

  private call({ text, offset }: Token): Expr {
    const name = functionName(text);
    const isOwn = !functions.has(text) && this.scope.get(text) !== undefined;
    const builtin = isOwn ? undefined : /^pow(er)?$/.test(name) ? POWER : functions.get(name);
    if (!builtin) {
      if (this.valueNamed(text) !== undefined) throw this.unexpected();
      const advice = suggest(name, functions.keys());
      throw new FormulaError(`unknown function "${text}"${advice}`, offset);
    }
    const open = this.tokens[this.at++];
    const args: Expr[] = [];
    if (this.next.text !== ")")
      do args.push(this.expression());
      while (this.accept(","));
    this.close(open);
    const { least, most } = builtin;
    if (args.length > MAX_ARGUMENTS)
      throw new FormulaError(`${text} has more than ${MAX_ARGUMENTS} arguments`, offset);
    if (args.length < least || args.length > most) {
      const wanted = `${least === most ? "" : "at least "}${least} argument${least === 1 ? "" : "s"}`;
      throw new FormulaError(`${text} takes ${wanted}, not ${args.length}`, offset);
    }
    return builtin.build(...args);
  }
}

/** Reads a formula. @throws FormulaError with the offset of the fault. */
export const parse = (text: string, scope: Scope): Expr => new Parser(tokenise(text), scope).whole();
