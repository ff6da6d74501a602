import { InputError, symbols, type Game } from "@hjkit/contracts";
import { differentiate, dot, evaluator, type Expr } from "@hjkit/expr";

export type State = readonly number[];

/** A value for each of a player's inputs, by name. */
export type Inputs = Readonly<Record<string, number>>;

export type Player = "control" | "disturbance";

/** A game's formulas on numbers. Inputs are lists here, in the order of the player's balls. */
export class System {
  private readonly evaluators: Record<Player | "rates" | "sets" | "pulls", ReturnType<typeof evaluator>>;

  constructor(readonly game: Game) {
    const { rates, control, disturbance, target, obstacles } = game;
    const place = [...rates.map((_, k) => symbols.position(k)), symbols.time()];
    const gradient = rates.map((_, k) => symbols.gradient(k));
    const [own, other] = [control, disturbance].map(({ balls }) => balls.flatMap((ball) => ball.symbols));
    const ofGradient = (outputs: readonly Expr[]): ReturnType<typeof evaluator> =>
      evaluator(outputs, [...place, ...gradient]);
    this.evaluators = {
      rates: evaluator(rates, [...place, ...own, ...other]),
      sets: evaluator(obstacles ? [target, obstacles] : [target], place),
      control: ofGradient(control.best),
      disturbance: ofGradient(disturbance.best),
      pulls: ofGradient(
        own.map((input) =>
          dot(
            rates.map((rate) => differentiate(rate, input)),
            gradient,
          ),
        ),
      ),
    };
  }

  rates(state: State, time: number, control: State, disturbance: State): number[] {
    return [...this.evaluators.rates([...state, time, ...control, ...disturbance])];
  }

  /** The functions of the target and of the obstacles. */
  sets(state: State, time: number): { target: number; obstacles: number } {
    const [target, obstacles = Infinity] = this.evaluators.sets([...state, time]);
    return { target, obstacles };
  }

  best(player: Player, state: State, time: number, gradient: State): number[] {
    return [...this.evaluators[player]([...state, time, ...gradient])];
  }

  /** How fast a unit of each control input raises a function with this gradient. */
  pulls(state: State, time: number, gradient: State): number[] {
    return [...this.evaluators.pulls([...state, time, ...gradient])];
  }

  named(player: Player, values: State): Inputs {
    return Object.fromEntries(this.names(player).map((name, i) => [name, values[i] + 0]));
  }

  /** @throws InputError unless each of the player's inputs, and nothing else, has a finite value. */
  listed(player: Player, inputs: Inputs): number[] {
    const names = this.names(player);
    const values = names.map((name) => inputs?.[name]);
    if (values.every(Number.isFinite) && Object.keys(inputs ?? {}).length === names.length) return values;
    throw new InputError(
      `the ${player} needs a finite number for each of ${names.join(", ")}, not ${JSON.stringify(inputs)}`,
    );
  }

  /** The nearest inputs within the player's bounds. */
  bounded(player: Player, values: State): number[] {
    let first = 0;
    return this.game[player].balls.flatMap(({ centre, radius }) => {
      const own = values.slice(first, (first += centre.length));
      const length = Math.hypot(...own.map((value, i) => value - centre[i]));
      return length <= radius
        ? own
        : own.map((value, i) => centre[i] + ((value - centre[i]) / length) * radius);
    });
  }

  names(player: Player): string[] {
    return this.game[player].balls.flatMap(({ names }) => names);
  }
}
