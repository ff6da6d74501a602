/** The keys and list positions that lead to a value in a problem's definition. */
export type Path = readonly (string | number)[];

/** Where in a problem's definition a fault lies. */
export interface Place {
  readonly path: Path;
  /** Characters from the start of a formula. */
  readonly offset?: number;
  /** The fault is the last key of the path, not its value. */
  readonly isKey?: boolean;
}

/** A problem, scheme or option that cannot be used as given. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    const path = place?.isKey ? place.path.slice(0, -1) : (place?.path ?? []);
    const label = path.map((key, i) => (typeof key === "number" ? `[${key}]` : i ? `.${key}` : key)).join("");
    super(label ? `${label}: ${message}` : message);
  }
}

/** A run that could not reach its end. It got as far as `time`, and went wrong first at `point`. */
export class RunError extends Error {
  override readonly name = "RunError";

  constructor(
    message: string,
    readonly time: number,
    readonly point: readonly number[],
  ) {
    super(message);
  }
}

/** A number for a message. */
export const brief = (value: number): string => String(Number(value.toPrecision(6)));

/** A point for a message: `x = 0.5, y = 1`. */
export function describePoint(axes: readonly { readonly name: string }[], point: readonly number[]): string {
  return axes.map(({ name }, k) => `${name} = ${brief(point[k])}`).join(", ");
}

/** Turns a reader's or a generator's RangeError into a fault at a place in the problem. */
export function faultsAt<T>(path: Path, make: () => T, prefix = ""): T {
  try {
    return make();
  } catch (error) {
    throw error instanceof RangeError ? new InputError(prefix + error.message, { path }) : error;
  }
}

/** Whether an error is one of these two. By name, since a plugin may bring its own copy of the classes. */
export const isFault = (error: unknown): error is InputError | RunError =>
  ["InputError", "RunError"].includes((error as Error)?.name);

/** Seconds for a message, in the unit that suits them. */
export function duration(seconds: number): string {
  const units = [
    ["years", 3.156e7],
    ["days", 86_400],
    ["hours", 3600],
    ["minutes", 60],
  ] as const;
  const [unit, length] = units.find(([, own]) => seconds >= 2 * own) ?? ["seconds", 1];
  return `${Number((seconds / length).toPrecision(2))} ${unit}`;
}
