import { InputError, type Path } from "@hjkit/contracts";
import { brief, describe, entriesOf, pairOf, type Ball } from "@hjkit/contracts/internal";
import {
  abs,
  add,
  dependsOn,
  differentiate,
  div,
  dot,
  lt,
  mul,
  pow,
  select,
  sqrt,
  variable,
  type Expr,
  type Operand,
  type Variable,
} from "@hjkit/expr";
import { apply, postorder } from "@hjkit/expr/internal";
import type { FormulaReader, Unknown } from "../../read/formulas.js";
import { keysAt } from "../../schema.js";

export type Player = "control" | "disturbance";

/** A ball, and its radius and centre as they stand in formulas. Those follow the parameters of a prepared problem. */
export interface ReadBall extends Ball {
  readonly inFormulas: { readonly radius: Operand; readonly centre: readonly Operand[] };
}

interface Outline {
  readonly inputs: readonly (Unknown & { symbol: Variable })[];
  bounds(reader: FormulaReader): Pick<Ball, "centre" | "radius">;
}

/** A player's balls. Their names are needed before any formula can be read, so their bounds wait. */
function outlinesOf(player: Player, value: unknown): Outline[] {
  const entries = entriesOf(
    value ?? {},
    [player],
    "{ box: ... } or { ball: ... }",
    keysAt("DynamicsKeys", player),
  );
  const input = (name: string, from: Path): Outline["inputs"][number] => ({
    name,
    from,
    symbol: variable(`input:${from.join()}`),
  });
  const box = entriesOf(entries.get("box") ?? {}, [player, "box"], "bounds such as { u: [-1, 1] }");
  const outlines = [...box].map(([name, ends]): Outline => {
    const path = [player, "box", name];
    return {
      inputs: [input(name, path)],
      bounds(reader) {
        const [lower, upper] = pairOf(ends, path).map((end, i) => reader.presentNumber(end, [...path, i]));
        if (lower > upper) throw new InputError("the ends are reversed", { path });
        return { centre: [(lower + upper) / 2], radius: (upper - lower) / 2 };
      },
    };
  });
  if (!entries.has("ball")) return outlines;

  const at = (key: string): Path => [player, "ball", key];
  const wanted = "{ inputs: [u, v], radius: 1 }";
  const ball = entriesOf(entries.get("ball"), [player, "ball"], wanted, keysAt("InputsDefinition", "ball"));
  const names = ball.get("inputs");
  if (!Array.isArray(names) || !names.length || !names.every((name) => typeof name === "string"))
    throw new InputError(`expected a list of names, found ${describe(names)}`, { path: at("inputs") });
  function bounds(reader: FormulaReader): ReturnType<Outline["bounds"]> {
    const radius = reader.presentNumber(ball.get("radius"), at("radius"));
    if (radius < 0)
      throw new InputError(`this cannot be negative, and is ${brief(radius)}`, { path: at("radius") });
    const { length } = names as string[];
    const centre = ball.get("centre") ?? Array.from({ length }, () => 0);
    if (!Array.isArray(centre) || centre.length !== length)
      throw new InputError(`expected a list of ${length}, found ${describe(centre)}`, { path: at("centre") });
    return { radius, centre: centre.map((entry, i) => reader.presentNumber(entry, [...at("centre"), i])) };
  }
  return [...outlines, { inputs: names.map((name, i) => input(name, [...at("inputs"), i])), bounds }];
}

export const inputNames = (player: Player, value: unknown): Unknown[] =>
  outlinesOf(player, value).flatMap(({ inputs }) => inputs);

/** A player's inputs, each of which the dynamics have to use. */
export function readInputs(
  player: Player,
  value: unknown,
  rates: readonly Expr[],
  reader: FormulaReader,
): ReadBall[] {
  return outlinesOf(player, value).map(({ inputs, bounds }) => {
    const idle = inputs.find(({ symbol }) => !rates.some(dependsOn(symbol)));
    if (idle)
      throw new InputError(`the dynamics do not use "${idle.name}"`, {
        path: idle.from as Path,
        isKey: true,
      });
    let own = {} as ReturnType<Outline["bounds"]>;
    const [radius, ...centre] = reader.presentNumbers(() => {
      own = bounds(reader);
      return [own.radius, ...own.centre];
    });
    return {
      names: inputs.map(({ name }) => name),
      symbols: inputs.map(({ symbol }) => symbol),
      ...own,
      inFormulas: { radius, centre },
    };
  });
}

/** Refuses a rate that is not a sum of the inputs times coefficients, since the best inputs would not be known. */
export function requireAffine(rate: Expr, balls: readonly Ball[], path: Path): void {
  const varies = dependsOn(...balls.flatMap(({ symbols }) => symbols));
  const fault = postorder([rate]).find((node) => {
    const { op, args } = node;
    if (!varies(node) || ["variable", "add", "sub", "neg"].includes(op)) return false;
    if (op === "mul") return args.every(varies);
    return op === "div" ? varies(args[1]) : op !== "select" || varies(args[0]);
  });
  if (!fault) return;
  const names = balls.flatMap((ball) => ball.names.filter((_, i) => dependsOn(ball.symbols[i])(fault)));
  const advice = "work out the best inputs yourself, and give the equation as `hamiltonian`";
  throw new InputError(`this is not affine in ${names.join(" and ")}; ${advice}`, { path });
}

/**
 * What a ball of inputs can add to `gradient . rates`, and the inputs that add (`sense` 1) or take away (-1) that
 * much. Where the inputs make no difference, they are the ball's centre.
 */
export function optimise(
  { symbols, inFormulas: { centre, radius } }: ReadBall,
  rates: readonly Expr[],
  gradient: readonly Expr[],
  sense: number,
): { gain: Expr; best: Expr[] } {
  const pulls = symbols.map((input) =>
    dot(
      rates.map((rate) => differentiate(rate, input)),
      gradient,
    ),
  );
  const length = pulls.length === 1 ? abs(pulls[0]) : sqrt(add(...pulls.map((pull) => pow(pull, 2))));
  const direction = (pull: Expr): Expr =>
    pulls.length === 1 ? apply("sign", pull) : select(lt(0, length), div(pull, length), 0);
  return {
    gain: mul(sense, radius, length),
    best: pulls.map((pull, i) => add(centre[i], mul(sense, radius, direction(pull)))),
  };
}
