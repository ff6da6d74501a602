import type { HamiltonJacobiProblem, Problem, Scheme } from "@hjkit/contracts";
import { isMapping } from "@hjkit/contracts/internal";
import { isArray } from "../arrays/read-array.js";
import { readProblem, type DefineOptions } from "../define.js";
import type { Frame } from "../kind.js";
import type { ProblemDefinition } from "../kinds/index.js";
import { initialFrom, readGiven } from "../read/node-values.js";
import { readTime } from "../read/time-and-exact.js";
import { Inputs, Unfit } from "./inputs.js";

type Start = Pick<HamiltonJacobiProblem, "initial" | "initialValues">;

/** Whether two definitions have the same formulas, and their arrays in the same places. */
function isShapedAlike(a: unknown, b: unknown): boolean {
  if (isArray(a) || isArray(b)) return isArray(a) && isArray(b);
  if (!(isMapping(a) && isMapping(b)) && !(Array.isArray(a) && Array.isArray(b))) return a === b;
  const ours = new Map(Object.entries(a));
  const theirs = Object.entries(b);
  return ours.size === theirs.length && theirs.every(([key, value]) => isShapedAlike(ours.get(key), value));
}

/** The key that holds a definition's initial data. */
export const startKeyOf = (definition: ProblemDefinition): "front" | "initial" =>
  "front" in definition ? "front" : "initial";

/** A problem that is read once, and then takes other parameters, initial data and end times. */
export class ChangingProblem {
  /** What a scheme is applied to. */
  readonly problem: Problem;
  private readonly frame: Frame;
  private readonly inputs: Inputs;
  /** An array of initial values in place of the first definition's formula. */
  private arrayStart?: Start;

  /** @throws InputError */
  constructor(
    private readonly first: ProblemDefinition,
    options: DefineOptions,
  ) {
    this.inputs = new Inputs(first);
    const { problem, frame } = readProblem(first, options, this.inputs);
    this.problem = problem;
    this.frame = frame;
  }

  /** Says that the scheme has been applied. Gives the problem of the first definition. */
  endTrace(): Problem {
    this.inputs.endTrace();
    return { ...this.problem, reusing: undefined };
  }

  /** Takes a definition's values and gives its problem, or nothing if the kernels do not serve that. @throws InputError */
  become(definition: ProblemDefinition, scheme: Scheme): Problem | undefined {
    try {
      const changes = this.inputs.renew(definition, () => ({
        ...this.timeOf(definition),
        ...this.startOf(definition, scheme),
      }));
      return { ...this.problem, ...changes, reusing: undefined } as Problem;
    } catch (error) {
      if (error instanceof Unfit) return undefined;
      throw error;
    }
  }

  private timeOf({ time: given }: ProblemDefinition): Pick<Problem, "time"> {
    const { problem, first } = this;
    if (given === first.time && problem.time === Infinity) return { time: problem.time };
    if (first.time === undefined) throw new Unfit();
    const time = readTime(given, [], this.frame.reader);
    const isFixedGame = problem.equation === "hamilton-jacobi" && problem.reachability?.game.moving === false;
    const isCompiledIn =
      (problem.isTimedFromEnd && !isFixedGame) || !problem.time || problem.time === Infinity;
    if (time !== problem.time && (isCompiledIn || time === Infinity)) throw new Unfit();
    return { time };
  }

  private startOf(definition: ProblemDefinition, { nodal }: Scheme): Partial<Start> {
    const { problem, first, frame } = this;
    const key = startKeyOf(first);
    const given = definition[key];
    if (isShapedAlike(first[key], given)) return {};
    const takesValues = nodal && !problem.triangles && ["hamiltonian", "front"].includes(problem.key ?? "");
    if (!takesValues || !isArray(given)) throw new Unfit();
    if (!this.arrayStart) {
      const start = initialFrom(readGiven(given, [key], frame));
      frame.reader.arrays.requireCover(() => frame.reader.arrays.grid);
      this.arrayStart = start;
    }
    return this.arrayStart;
  }
}
