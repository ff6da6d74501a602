import { ticks } from "d3-array";

/** A linear map from data to pixels. */
export interface Scale {
  readonly label: string;
  readonly domain: readonly [number, number];
  readonly pixels: readonly [number, number];
  /** Where the ticks stand, with their labels. Default: at round numbers. */
  readonly marks?: ReadonlyMap<number, string>;
}

export const INK = "#1f2933";
export const GUIDE = "#616e7c";
export const FAINT = "#e4e7eb";

export function place({ domain: [a, b], pixels: [from, to] }: Scale, value: number): number {
  return Math.round((from + ((value - a) / (b - a)) * (to - from)) * 100) / 100;
}

/** The range of the finite values, widened where they are all equal to the digits that a label has room for. */
export function rangeOf(values: Iterable<number>): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values)
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  if (least > most) return [-1, 1];
  const pad = most - least > 1e-5 * Math.abs(most) ? 0 : Math.abs(most) / 10 || 1;
  return [least - pad, most + pad];
}

/** A number as short text, to so many significant digits. */
export function numberLabel(value: number, digits = 12): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replaceAll("-", "−");
}

export function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

export const line = (x1: number, y1: number, x2: number, y2: number, colour = INK): string =>
  `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" stroke="${colour}"/>`;

export const ticksOf = ({ domain, pixels, marks }: Scale): number[] =>
  marks ? [...marks.keys()] : ticks(...domain, Math.max(2, Math.abs(pixels[1] - pixels[0]) / 70));

const labelOf = ({ marks }: Scale, tick: number): string => marks?.get(tick) ?? numberLabel(tick);

/** The box around a plot, with ticks and the axes' names. */
export function axes(x: Scale, y: Scale): string[] {
  const [left, right] = x.pixels;
  const [bottom, top] = y.pixels;
  const centred = 'text-anchor="middle"';
  return [
    `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="none" stroke="${INK}"/>`,
    ...ticksOf(x).flatMap((tick) => {
      const at = place(x, tick);
      return [line(at, bottom, at, bottom + 5), text(at, bottom + 20, labelOf(x, tick), centred)];
    }),
    ...ticksOf(y).flatMap((tick) => {
      const at = place(y, tick);
      return [line(left - 5, at, left, at), text(left - 8, at + 4, labelOf(y, tick), 'text-anchor="end"')];
    }),
    text((left + right) / 2, bottom + 42, x.label, `${centred} font-size="14"`),
    text(-(top + bottom) / 2, 20, y.label, `${centred} font-size="14" transform="rotate(-90)"`),
  ];
}

export function svgDocument(
  width: number,
  height: number,
  title: string,
  content: readonly string[],
): string {
  const size = `width="${width}" height="${height}"`;
  const font = `font-family="DejaVu Sans, Verdana, sans-serif" font-size="12" fill="${INK}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" ${font}>`,
    `<rect ${size} fill="white"/>`,
    text(width / 2, 28, title, 'text-anchor="middle" font-size="15"'),
    ...content,
    "</svg>\n",
  ].join("\n");
}
