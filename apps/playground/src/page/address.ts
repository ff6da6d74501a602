// The page's state, in the fragment of its URL, which a browser sends to no server.

const KEYS = [
  "problem",
  "scheme",
  "versus",
  "view",
  "field",
  "axes",
  "slice",
  "probe",
  "orbit",
  "at",
  "study",
  "text",
] as const;

export type Address = { readonly [Key in (typeof KEYS)[number]]?: string };

/** In characters. Anything larger belongs in a file that the problem names. */
export const LONGEST_TEXT = 50_000;
const LONGEST_OTHER = 200;

export function readAddress(): Address {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(
    KEYS.flatMap((key) => {
      const value = given.get(key);
      return value === null ? [] : [[key, key === "text" ? value : value.slice(0, LONGEST_OTHER)]];
    }),
  );
}

export function fragmentOf(address: Address): string {
  const entries = KEYS.flatMap((key) => (address[key] === undefined ? [] : [[key, address[key]]]));
  return `#${String(new URLSearchParams(entries)).replaceAll("%2C", ",")}`;
}

/** A list of finite numbers, or nothing if it is not one. */
export function numbersIn(text?: string): number[] | undefined {
  const numbers = text?.split(",").map((entry) => (entry.trim() ? Number(entry) : NaN));
  return numbers?.every(Number.isFinite) ? numbers : undefined;
}

export const listOf = (numbers: readonly number[]): string =>
  numbers.map((x) => Number(x.toPrecision(10))).join();

/** Browsers refuse a page that rewrites its URL many times a second. */
const WRITE_EVERY_MS = 350;
let [pending, timer]: [string?, number?] = [];

function flush(): void {
  if (pending !== undefined) history.replaceState(null, "", pending);
  timer = pending === undefined ? undefined : window.setTimeout(flush, WRITE_EVERY_MS);
  pending = undefined;
}

/** Rewrites the URL in place, at once or very soon. */
export function writeAddress(address: Address): void {
  pending = fragmentOf(address);
  if (timer === undefined) flush();
}

/** The user has gone to another address, which a late write must not replace. */
export function dropPendingAddress(): void {
  pending = undefined;
}
