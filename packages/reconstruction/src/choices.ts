import { requireOption } from "@hjkit/contracts";

/** Refuses an option's value unless it is one of `choices`. */
export function requireChoice<T>(part: string, key: string, value: T, choices: readonly T[]): void {
  const words = choices.map((choice) => JSON.stringify(choice));
  const last = words.pop() as string;
  requireOption(
    part,
    key,
    value,
    choices.includes(value),
    words.length ? `${words.join(", ")} or ${last}` : last,
  );
}
