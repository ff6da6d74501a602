import { InputError, type Sampled } from "@hjkit/contracts";
import { interpolantWithGaps } from "@hjkit/mesh/internal";

/** Refuses a field that is not among these. */
export function checkField(fields: readonly string[], field: string): void {
  if (!fields.includes(field))
    throw new InputError(`cannot draw "${field}": the fields are ${fields.join(", ")}`);
}

/** A solution with one of its fields alone. Any but the first is known only at the points, and is linear between them. */
export function onlyField(solution: Sampled, field: string): Sampled {
  const names = Object.keys(solution.fields);
  checkField(names, field);
  if (field === names[0]) return solution;
  const values = solution.fields[field];
  return {
    ...solution,
    ...interpolantWithGaps(solution, values, 1),
    edges: undefined,
    fields: { [field]: values },
  };
}
