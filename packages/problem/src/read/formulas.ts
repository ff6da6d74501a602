import { InputError, symbols, type Path } from "@hjkit/contracts";
import { describe } from "@hjkit/contracts/internal";
import { constant, formula, FormulaError, variablesOf, type Expr, type Operand } from "@hjkit/expr";
import { isReservedName, numberOf, withPresentNumbers } from "@hjkit/expr/internal";
import { Arrays } from "../arrays/arrays.js";
import { isArray, type ArraySource } from "../arrays/read-array.js";
import type { Inputs } from "../reuse/inputs.js";
import { changingParameter, withFixedPowers } from "../reuse/parameters.js";

/** How much a formula may depend on. Each level includes those before it. */
const LEVELS = ["constant", "place", "solution"] as const;
type Level = (typeof LEVELS)[number];

const MAX_CHAIN = 100;

/** A name for the solution or a part of it. `from` is the key that gave rise to it, if the user chose it. */
export interface Unknown {
  readonly name: string;
  readonly symbol: Expr;
  readonly from?: Path;
}

/** Reads the formulas of one problem, with its axes and parameters in scope. */
export class FormulaReader {
  private readonly builtIn = new Map<string, { symbol: Expr; level: Level }>([
    ["t", { symbol: symbols.time(), level: "place" }],
  ]);
  /** @internal */
  readonly arrays: Arrays;
  /** @internal Present in a prepared problem. */
  readonly inputs?: Inputs;
  private readonly resolved = new Map<string, Expr>();
  private readonly chain: string[] = [];

  /** @internal */
  constructor(
    axes: readonly string[],
    unknowns: readonly Unknown[],
    private readonly parameters: ReadonlyMap<string, unknown>,
    inputs?: Inputs,
  ) {
    this.inputs = inputs;
    this.arrays = new Arrays(inputs);
    const declare = ({ name, symbol, from }: Unknown, level: Level): void => {
      if (from) this.refuseTaken(name, from);
      this.builtIn.set(name, { symbol, level });
    };
    for (const unknown of unknowns) if (!unknown.from) declare(unknown, "solution");
    axes.forEach((name, k) =>
      declare({ name, symbol: symbols.position(k), from: ["domain", name] }, "place"),
    );
    for (const unknown of unknowns) if (unknown.from) declare(unknown, "solution");
    for (const name of parameters.keys()) this.refuseTaken(name, ["parameters", name]);
    for (const name of parameters.keys()) this.parameter(name);
  }

  /**
   * A formula that may use what its level allows: constants; position and time too; or the unknowns too.
   * `words` are what else the key takes, for a "did you mean". An array stands for a formula in position.
   */
  read(value: unknown, path: Path, level: Level, words: readonly string[] = []): Expr {
    const result = this.withArrays(value, path, level, words);
    if (level === "constant" || !this.arrays.layout) this.arrays.refuseIn(result, path);
    return this.arrays.interpolated(result);
  }

  /** @internal The symbol of an array. By default its name in a file is that of its key. */
  array(definition: object, path: Path, { wanted, mayBeInfinite }: Partial<ArraySource> = {}): Expr {
    const key = String(path.findLast((step) => typeof step === "string"));
    const names = ["speed", "parameters"].includes(String(path[0])) ? [key] : [key, "phi"];
    return this.arrays.symbolFor({ definition, path, wanted: wanted ?? { names }, mayBeInfinite });
  }

  /** @internal As `read`, but with a symbol for each array. */
  withArrays(value: unknown, path: Path, level: Level, words: readonly string[] = []): Expr {
    if (level !== "constant" && isArray(value)) return this.array(value, path);
    if (typeof value !== "number" && typeof value !== "string")
      throw new InputError(`expected a number or a formula, found ${describe(value)}`, { path });
    const result = typeof value === "number" ? constant(value) : this.parse(value, path, level, words);
    if (result.op === "constant" && !Number.isFinite(result.value))
      throw new InputError(`${describe(value)} is not finite`, { path });
    return result;
  }

  /** A constant formula. `words` are what else the key takes, for a "did you mean". */
  number(value: unknown, path: Path, words?: readonly string[]): number {
    return numberOf(this.read(value, path, "constant", words));
  }

  /** @internal The same for a number that a prepared problem reads again for each run. */
  presentNumber(value: unknown, path: Path, words?: readonly string[]): number {
    const result = this.read(value, path, "constant", words);
    return numberOf(this.inputs?.aside(() => withPresentNumbers(result)) ?? result);
  }

  /** @internal What is made from such numbers, for formulas. */
  presentNumbers(read: () => readonly number[]): readonly Operand[] {
    return this.inputs?.numbers(read) ?? read();
  }

  private refuseTaken(name: string, path: Path): void {
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name))
      throw new InputError(`"${name}" is not a name: use letters, digits and _`, { path, isKey: true });
    if (isReservedName(name) || this.builtIn.has(name))
      throw new InputError(`the name "${name}" already has a meaning; choose another`, { path, isKey: true });
  }

  private parse(text: string, path: Path, level: Level, words: readonly string[]): Expr {
    const barred = [...this.builtIn].filter(
      ([, entry]) => LEVELS.indexOf(entry.level) > LEVELS.indexOf(level),
    );
    const isBarred = (name: string): boolean => barred.some(([other]) => other === name);
    const get = (name: string): Expr | undefined => {
      const value = this.builtIn.get(name)?.symbol ?? this.parameter(name);
      const used =
        value &&
        barred.find(([other, { symbol }]) => other === name || variablesOf(value).some((v) => v === symbol));
      if (!used) return value;
      const through = used[0] === name ? "" : `, which "${name}" uses`;
      throw new InputError(`this cannot depend on "${used[0]}"${through}`, { path });
    };
    const keys = (): string[] =>
      [...this.builtIn.keys(), ...this.parameters.keys(), ...words].filter((name) => !isBarred(name));
    try {
      const result = formula(text, { get, keys });
      return this.inputs ? withFixedPowers(result) : result;
    } catch (error) {
      throw error instanceof FormulaError
        ? new InputError(error.message, { path, offset: error.offset })
        : error;
    }
  }

  private parameter(name: string): Expr | undefined {
    if (this.resolved.has(name) || !this.parameters.has(name)) return this.resolved.get(name);
    const path = ["parameters", name];
    const definition = this.parameters.get(name);
    if (this.chain.includes(name)) {
      const circle = [...this.chain.slice(this.chain.indexOf(name)), name];
      throw new InputError(`this is defined by itself: ${circle.join(" -> ")}`, { path });
    }
    if (this.chain.push(name) > MAX_CHAIN)
      throw new InputError(`more than ${MAX_CHAIN} parameters wait on later ones; define them before use`, {
        path,
      });
    const meaning = this.withArrays(definition, path, "solution");
    this.resolved.set(name, this.inputs ? changingParameter(meaning, path, this.inputs) : meaning);
    this.chain.pop();
    return this.resolved.get(name);
  }
}
