import { formula, FormulaError } from "@hjkit/expr";
import { InvalidArgumentError } from "commander";

/** A flag's number, which may be a constant formula. */
export function numberFlag(text: string): number {
  try {
    const result = formula(text);
    if (result.op === "constant" && Number.isFinite(result.value)) return result.value;
  } catch (error) {
    throw error instanceof FormulaError
      ? new InvalidArgumentError(`It is not a number: ${error.message}`)
      : error;
  }
  throw new InvalidArgumentError("It is not finite.");
}

/** `x=40,y=20` as numbers by axis name, added to those of an earlier use of the flag. */
export function perAxisFlag(text: string, earlier: object = {}): Record<string, number> {
  const pairs = text.split(/,(?=[^()=]*=)/).map((pair) => {
    const [, name, value] = /^\s*([^=]+?)\s*=(.*)$/.exec(pair) ?? [];
    if (!name) throw new InvalidArgumentError("Expected AXIS=NUMBER, such as x=40,y=20.");
    return [name, numberFlag(value)];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

export const cellsFlag = (text: string, earlier?: number | object): number | Record<string, number> =>
  text.includes("=") ? perAxisFlag(text, typeof earlier === "object" ? earlier : {}) : numberFlag(text);

/** Numbers between commas. */
export const numbersFlag = (text: string): number[] => text.split(/,(?![^(]*\))/).map(numberFlag);

export function rangeFlag(text: string): number[] {
  const ends = numbersFlag(text);
  if (ends.length === 2 && ends[0] < ends[1]) return ends;
  throw new InvalidArgumentError("Expected LOW,HIGH, such as -1,1.");
}

/** Collects the values of a flag that may be repeated. */
export const repeatedFlag = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** Reads an end time: a constant formula, or `steady`. */
export const timeFlag = (text: string): number | "steady" => (text === "steady" ? text : numberFlag(text));

/** `NAME=VALUE`, added to those of earlier uses of the flag. The value stays text, since it may be any formula. */
export function assignmentFlag(
  text: string,
  earlier: Readonly<Record<string, string>> = {},
): Record<string, string> {
  const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Expected NAME=VALUE, such as speed=2.");
  return { ...earlier, [name]: value };
}
