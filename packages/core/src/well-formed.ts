import {
  InputError,
  RunError,
  type Discretisation,
  type Evolution,
  type Problem,
  type Sampled,
  type Scheme,
} from "@hjkit/contracts";
import {
  brief,
  brokenRule,
  COUNT,
  describePoint,
  FUNCTION,
  isMapping,
  listFrom,
  MAPPING,
  optional,
  POSITIVE,
  TEXT,
  TEXTS,
  type MemberRule,
} from "@hjkit/contracts/internal";
import type { Reals } from "@hjkit/kernel";
import { sizeOf } from "@hjkit/kernel/internal";
import { nodeAt } from "@hjkit/mesh";

// Each thing that a scheme hands over is checked where it arrives, so that a fault is named and not met later.

/** A scheme that breaks its contract. The conformance kit counts that as a failure, and not as a refusal. */
class MalformedScheme extends InputError {
  readonly isMalformed = true;
}

function requireRules(value: unknown, owner: string, rules: Readonly<Record<string, MemberRule>>): void {
  const fault = brokenRule(value, owner, rules);
  if (fault) throw new MalformedScheme(fault);
}

/** The members of a scheme that a run uses. */
export const SCHEME_RULES: Readonly<Record<string, MemberRule>> = {
  discretise: FUNCTION,
  equations: { ...TEXTS, wanted: 'a list like ["hamilton-jacobi"]' },
  dimensions: listFrom([1, 2, 3, 4, 5, 6]),
  meshes: listFrom(["grid", "triangles"]),
};

export function checkScheme(scheme: Scheme): void {
  requireRules(scheme, "a scheme", { name: TEXT });
  requireRules(scheme, scheme.name, SCHEME_RULES);
}

export function checkDiscretisation(discretisation: Discretisation, { name }: Scheme): void {
  requireRules(discretisation, `${name}'s discretisation`, {
    plan: MAPPING,
    points: POSITIVE,
    operations: COUNT,
    start: FUNCTION,
  });
  const { plan } = discretisation;
  requireRules(plan, `${name}'s plan`, { kernels: MAPPING, arrays: MAPPING });
  for (const [key, array] of Object.entries(plan.arrays))
    requireRules(array, `${name}'s array "${key}"`, { size: COUNT, components: optional(COUNT) });
  for (const [key, kernel] of Object.entries(plan.kernels))
    requireRules(kernel, `${name}'s kernel "${key}"`, {
      shape: { holds: Array.isArray, wanted: "a list of extents" },
      fields: MAPPING,
      stores: valuesRule("{ field, value }"),
      reductions: valuesRule("{ op, value }"),
    });
}

const valuesRule = (form: string): MemberRule =>
  optional({
    holds: (list) => Array.isArray(list) && list.every((entry) => typeof entry?.value?.op === "string"),
    wanted: `a list of ${form}, with each value an expression`,
  });

const EVOLUTION_RULES: Readonly<Record<string, MemberRule>> = {
  time: { holds: (time) => typeof time === "number" && !Number.isNaN(time), wanted: "a number" },
  steps: COUNT,
  stages: COUNT,
  progress: COUNT,
  warnings: TEXTS,
  advance: FUNCTION,
  result: FUNCTION,
};

export const checkEvolution = (evolution: Evolution, { name }: Scheme): void =>
  requireRules(evolution, `${name}'s evolution`, EVOLUTION_RULES);

const isReals = (value: unknown): value is Reals =>
  value instanceof Float64Array || value instanceof Float32Array;

function checkResult(result: Sampled, { name }: Scheme, problem: Problem): void {
  const owner = `${name}'s result`;
  const count = problem.axes.length;
  requireRules(result, owner, {
    axes: {
      holds: (axes) =>
        Array.isArray(axes) && axes.length === count && axes.every((axis) => axis?.nodes?.length),
      wanted: `a list of ${count}, each with its nodes, as in the grid of gridOf(problem.axes)`,
    },
  });
  const extents = (result.triangles ? result.axes.slice(0, 1) : result.axes).map(({ nodes }) => nodes.length);
  const size = sizeOf(extents);
  requireRules(result, owner, {
    shape: {
      holds: (shape) => Array.isArray(shape) && shape.join() === extents.join(),
      wanted: `[${extents.join(", ")}], the number of nodes on each axis`,
    },
    size: { holds: (own) => own === size, wanted: `${size}, the number of points` },
    fields: {
      holds: (fields) => isMapping(fields) && Object.keys(fields).length > 0,
      wanted: "arrays by name, such as { phi }",
    },
    at: FUNCTION,
    gradient: FUNCTION,
  });
  const values: MemberRule = {
    holds: (field) => isReals(field) && field.length === size,
    wanted: `a Float64Array or Float32Array of ${size} values`,
  };
  for (const field of Object.keys(result.fields))
    requireRules(result.fields, `the fields of ${owner}`, { [field]: values });
}

function firstNaN(values: Reals): number {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return i;
  return -1;
}

/** The present state of a run. @throws InputError if it is malformed, and RunError if it holds NaN. */
export function resultOf(evolution: Evolution, scheme: Scheme, problem: Problem): Sampled {
  const result = evolution.result();
  checkResult(result, scheme, problem);
  for (const [field, values] of Object.entries(result.fields)) {
    const index = firstNaN(values);
    if (index < 0) continue;
    const point = nodeAt(result, index);
    const place = `t = ${brief(evolution.time)}, ${describePoint(problem.axes, point)}`;
    throw new RunError(`${scheme.name} gave NaN for ${field} at ${place}`, evolution.time, point);
  }
  return result;
}
