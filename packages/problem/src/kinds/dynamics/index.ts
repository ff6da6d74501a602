import { InputError, symbols, type Game, type Path } from "@hjkit/contracts";
import { brief, describe, entriesOf, isMapping, oneOrMany, wordOf } from "@hjkit/contracts/internal";
import { add, dependsOn, dot, max, min, mul, neg, sub, substitute, type Expr } from "@hjkit/expr";
import type { Frame, ProblemKind } from "../../kind.js";
import { refuseTest } from "../../read/node-values.js";
import { keysAt, schemaOf } from "../../schema.js";
import { inputNames, optimise, readInputs, requireAffine } from "./inputs.js";
import { DIRECTIONS, GOALS, REACHABLES } from "./keys.js";

function readSet(key: string, { keys, reader }: Frame): Expr | undefined {
  const sets = oneOrMany(keys.get(key), [key]).map(([entry, path]) =>
    refuseTest(reader.read(entry, path, "place"), path),
  );
  return sets.length ? min(...sets) : undefined;
}

function readDiscount({ keys, reader }: Frame): { rate: number; toward: number } {
  const value = keys.get("discount") ?? 0;
  const path = ["discount"];
  const entries = isMapping(value)
    ? entriesOf(value, path, "a discount", keysAt("DynamicsKeys", "discount"))
    : undefined;
  const [rate, toward] = entries
    ? ["rate", "toward"].map((key) => reader.number(entries.get(key), [...path, key]))
    : [reader.number(value, path), 0];
  if (rate < 0 || toward < 0)
    throw new InputError(`this cannot be negative, and is ${brief(Math.min(rate, toward))}`, { path });
  if (rate > 0 && toward === 0 && keys.get("time") === "steady") {
    const advice = "give { rate, toward } with `toward` at least the target's greatest value";
    throw new InputError(`in the steady state this would take every value outside the set to 0; ${advice}`, {
      path,
    });
  }
  return { rate, toward };
}

/** The game, and the rate at which phi grows with the horizon when both players do their best. */
function readGame(frame: Frame): { game: Game; growth: Expr } {
  const { keys, reader, axes } = frame;
  const names = axes.map(({ name }) => name);
  const given = entriesOf(keys.get("dynamics"), ["dynamics"], "a rate for each axis name", names);
  const pathOf = (name: string): Path => ["dynamics", name];
  const rates = names.map((name) => {
    if (!given.has(name)) throw new InputError(`the rate of "${name}" is missing`, { path: ["dynamics"] });
    return reader.read(given.get(name), pathOf(name), "solution");
  });
  const players = (["control", "disturbance"] as const).map((key) =>
    readInputs(key, keys.get(key), rates, reader),
  );
  rates.forEach((rate, k) => requireAffine(rate, players.flat(), pathOf(names[k])));

  const word = (keys.get("control") as { goal?: unknown } | undefined)?.goal;
  if (word === undefined && players.flat().length)
    throw new InputError("say what the control wants: control: { goal: reach } or { goal: avoid }", {
      path: [keys.has("control") ? "control" : "disturbance"],
    });
  const goal = wordOf(word ?? "reach", ["control", "goal"], GOALS);
  const direction = wordOf(keys.get("direction") ?? "backward", ["direction"], DIRECTIONS);
  const reachable = wordOf(keys.get("reachable") ?? "tube", ["reachable"], REACHABLES);
  const [target, obstacles] = ["target", "obstacles"].map((key) => readSet(key, frame));
  if (!target) throw new InputError("expected a formula, found an empty list", { path: ["target"] });

  const flow = direction === "backward" ? rates : rates.map(neg);
  const gradient = names.map((_, k) => symbols.gradient(k));
  const sense = goal === "reach" ? -1 : 1;
  const optima = players.map((balls, i) =>
    balls.map((ball) => optimise(ball, flow, gradient, i ? -sense : sense)),
  );
  const [control, disturbance] = players.map((balls, i) => ({
    balls,
    best: optima[i].flatMap(({ best }) => best),
  }));
  const centres = players
    .flat()
    .flatMap((ball) => ball.symbols.map((input, i) => [input, ball.inFormulas.centre[i]] as const));
  const drift = flow.map((rate) => substitute(rate, centres));
  const moving = [...rates, target, obstacles ?? target].some(dependsOn(symbols.time()));
  return {
    game: { rates, control, disturbance, goal, direction, reachable, target, obstacles, moving },
    growth: add(dot(drift, gradient), ...optima.flat().map(({ gain }) => gain)),
  };
}

/**
 * Reachable sets and tubes (Mitchell, Bayen, Tomlin 2005), with obstacles and moving sets as bounds on phi
 * (Fisac, Chen, Tomlin, Sastry 2015). The run's time is the horizon.
 */
export const dynamics: ProblemKind = {
  key: "dynamics",
  schema: schemaOf("DynamicsKeys"),
  unknowns: (_, keys) =>
    (["control", "disturbance"] as const).flatMap((key) => inputNames(key, keys.get(key))),
  read(frame) {
    const { keys, axes } = frame;
    const { game, growth } = readGame(frame);
    const { rates, target, obstacles, moving } = game;
    const tube = game.reachable === "tube";
    const backward = game.direction === "backward";
    const time = frame.endTime([...rates, target, obstacles ?? target]);
    const { rate, toward } = readDiscount(frame);
    const timeToReach = keys.get("timeToReach") ?? false;
    if (typeof timeToReach !== "boolean")
      throw new InputError(`expected true or false, found ${describe(timeToReach)}`, {
        path: ["timeToReach"],
      });
    if (timeToReach && moving && backward)
      throw new InputError("where the problem depends on t, the time to reach depends on when one sets out", {
        path: ["timeToReach"],
      });

    // A backward run starts at the end of the horizon.
    const inRun = (expr: Expr): Expr =>
      backward && moving ? substitute(expr, [[symbols.time(), sub(time, symbols.time())]]) : expr;
    const lower = obstacles && neg(inRun(obstacles));
    return {
      equation: "hamilton-jacobi",
      axes,
      hamiltonian: sub(mul(rate, sub(symbols.phi(), toward)), inRun(growth)),
      initial: substitute(max(inRun(target), lower ?? -Infinity), [[symbols.time(), 0]]),
      time,
      fields: timeToReach ? ["phi", "time_to_reach"] : ["phi"],
      // On games the guard costs a third more, and its errors at their kinks are several times as large. So they
      // default to a scheme without, and do not doubt it.
      defaultScheme: "weno5",
      zeroLevel: "set",
      isTimedFromEnd: true,
      doubtsAbout: () => [],
      reachability: {
        game,
        falling: tube && !moving,
        lower,
        // Forward paths set out at t = 0, unless the target moves.
        upper: tube && (backward ? moving : dependsOn(symbols.time())(target)) ? inRun(target) : undefined,
        leastSoFar: tube && moving && !backward,
        timeToReach,
      },
    };
  },
};
