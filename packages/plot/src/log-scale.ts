import { range } from "d3-array";
import { numberLabel, type Scale } from "./frame.js";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MOST_MARKS = 9;
/** The least distance between two marks, in pixels. */
const ROOM = 44;

const powerOfTen = (exponent: number): string =>
  exponent === 0 ? "1" : `10${String(exponent).replace(/./g, (digit) => RAISED[Number(digit)] ?? "⁻")}`;

/** Whole decades, or where there are too few of those and there is room, 1, 2 and 5 times them. */
function marksIn(lower: number, upper: number, length: number): [number, string][] {
  const perDecade = length / (upper - lower);
  const decades = range(Math.ceil(lower), Math.floor(upper) + 1);
  const stride = Math.ceil(Math.max(decades.length / MOST_MARKS, ROOM / perDecade));
  if (decades.length >= 3 || (decades.length === 2 && perDecade * Math.log10(2) < ROOM))
    return decades.filter((k) => k % stride === 0).map((k) => [k, powerOfTen(k)]);
  return range(Math.floor(lower), upper)
    .flatMap((k) => [1, 2, 5].map((digit) => digit * 10 ** k))
    .map((value): [number, string] => [Math.log10(value), numberLabel(value)])
    .filter(([at]) => at >= lower && at <= upper);
}

/** A scale over the base-ten logarithms of these values, with a margin. `ticks` replace the round numbers. */
export function logScale(
  label: string,
  values: readonly number[],
  pixels: Scale["pixels"],
  ticks?: readonly number[],
): Scale {
  const logs = values.length ? values.map(Math.log10) : [0];
  const least = Math.min(...logs);
  const most = Math.max(...logs);
  const margin = Math.max((most - least) / 16, (0.8 - (most - least)) / 2);
  const domain = [least - margin, most + margin] as const;
  const given = ticks?.map((tick): [number, string] => [Math.log10(tick), numberLabel(tick)]);
  return {
    label,
    domain,
    pixels,
    marks: new Map(given ?? marksIn(...domain, Math.abs(pixels[1] - pixels[0]))),
  };
}
