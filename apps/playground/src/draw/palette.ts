import { tickStep } from "d3-array";
import {
  interpolateBlues,
  interpolateOranges,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";
import type { Range } from "../engine/messages.js";

export const SHADES = 256;

/** What a field stands for: the set where it is not positive, an error, or anything else. */
export type Meaning = "set" | "error" | "plain";

/** Colours for a range of values, and the levels at which lines are drawn. */
export interface Palette {
  readonly range: Range;
  /** Red, green, blue and opacity of each shade, from the least value to the greatest. */
  readonly colours: Uint8ClampedArray<ArrayBuffer>;
  readonly levelStep: number;
  /** The grey of lines over the colours, from 0 to 255. Absent where lines would only trace noise. */
  readonly lineGrey?: number;
}

function channelsOf(colour: string): number[] {
  if (colour.startsWith("#")) return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return (colour.match(/\d+/g) ?? []).map(Number);
}

/** Lines alone keep to the middle tones, which show on light and on dark paper. */
function colourOf(value: number, [least, most]: Range, meaning: Meaning, filled: boolean): string {
  const tone = (share: number, from: number, to: number): number => from + share * (to - from);
  if (meaning === "plain") {
    const share = (value - least) / (most - least);
    return interpolateViridis(filled ? share : tone(share, 0.25, 0.85));
  }
  if (meaning === "error") {
    const size = Math.abs(value) / Math.max(-least, most);
    return interpolateRdBu(0.5 - Math.sign(value) * (filled ? tone(size, 0, 0.45) : tone(size, 0.2, 0.38)));
  }
  if (value <= 0) return interpolateOranges(tone(value / least, filled ? 0.42 : 0.55, 0.72));
  return interpolateBlues(filled ? tone(value / most, 0.16, 0.88) : tone(value / most, 0.45, 0.8));
}

/** A set is warm inside and cool outside, an error is pale at zero, and any other field runs through viridis. */
export function paletteFor(range: Range, meaning: Meaning, filled = true): Palette {
  const [least, most] = range;
  const colours = new Uint8ClampedArray(4 * SHADES);
  for (let shade = 0; shade < SHADES; shade++) {
    const value = least + ((shade + 0.5) / SHADES) * (most - least);
    colours.set([...channelsOf(colourOf(value, range, meaning, filled)), 255], 4 * shade);
  }
  const lineGrey = { set: 20, plain: 255, error: undefined }[meaning];
  return { range, colours, levelStep: tickStep(least, most, 14), lineGrey };
}

/** The palette as a picture that is one pixel wide, with the least value first. */
export const stripOf = ({ colours }: Palette): ImageData => new ImageData(colours, 1, SHADES);
