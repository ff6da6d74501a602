import type { Expr, Operand } from "./graph.js";
import { parse, type Scope } from "./parse.js";

type Named = Operand | readonly Operand[];

/** The types of the names that are vectors. One of the type `any` counts as a number. */
type VectorsIn<Names> = {
  [Name in keyof Names]: unknown extends Names[Name] ? never : Extract<Names[Name], readonly Operand[]>;
}[keyof Names];

type ResultFor<Vectors> = [Vectors] extends [never]
  ? Expr
  : [Extract<Vectors, readonly [Operand, Operand]>] extends [never]
    ? Expr[]
    : [Expr, Expr];

const isVector = (value?: Named): value is readonly Operand[] => Array.isArray(value);

function byComponent(text: string, names: ReadonlyMap<string, Named>): Expr | Expr[] {
  const lengths = new Map<string, number>();
  function component(index: number): Expr {
    function get(name: string): Operand | undefined {
      const value = names.get(name);
      if (!isVector(value)) return value;
      lengths.set(name, value.length);
      return value[index] ?? 0;
    }
    return parse(text, { get, keys: () => names.keys() });
  }
  const first = component(0);
  if (!lengths.size) return first;
  const [length, other] = new Set(lengths.values());
  if (other !== undefined) {
    const found = [...lengths].map(([name, own]) => `${name} has ${own}`).join(", ");
    throw new RangeError(`the vectors in "${text}" differ in length: ${found}`);
  }
  return Array.from({ length }, (_, index) => (index ? component(index) : first));
}

/**
 * Reads a formula, with its names bound to numbers or expressions.
 * @example formula("w * (d + d^2 - 3*d*w + w^2)", { w, d: 0.3 })
 * @throws FormulaError with the offset of the fault.
 */
export function formula(text: string, names?: Readonly<Record<string, Operand>> | Scope): Expr;
/**
 * A formula that uses vectors is taken one component at a time, and gives a vector.
 * @example formula("x - dt * velocity", { x: [x, y], velocity: [u, v], dt })
 */
export function formula<Names extends Readonly<Record<string, Named>>>(
  text: string,
  names: Names,
): ResultFor<VectorsIn<Names>>;
export function formula(text: string, names: Readonly<Record<string, Named>> | Scope = {}): Expr | Expr[] {
  if (typeof names.get === "function") return parse(text, names as Scope);
  return byComponent(text, new Map(Object.entries(names)));
}
