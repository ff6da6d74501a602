import { tickStep } from "d3-array";
import { interpolateBlues, interpolateOranges, interpolateViridis } from "d3-scale-chromatic";
import type { Range } from "../engine/messages.js";

export const SHADES = 256;

/** Colours for a range of values, and the levels at which lines are drawn. */
export interface Palette {
  readonly range: Range;
  /** Red, green, blue and opacity of each shade, from the least value to the greatest. */
  readonly colours: Uint8ClampedArray<ArrayBuffer>;
  readonly levelStep: number;
  /** The grey of the lines, from 0 to 255. */
  readonly lineGrey: number;
}

function channelsOf(colour: string): number[] {
  if (colour.startsWith("#")) return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return (colour.match(/\d+/g) ?? []).map(Number);
}

/** A set is warm inside and cool outside. Any other field runs through viridis. */
export function paletteFor(range: Range, isSet: boolean): Palette {
  const [least, most] = range;
  const colours = new Uint8ClampedArray(4 * SHADES);
  for (let shade = 0; shade < SHADES; shade++) {
    const share = (shade + 0.5) / SHADES;
    const value = least + share * (most - least);
    const ofSet = (): string =>
      value <= 0
        ? interpolateOranges(0.42 + (0.3 * value) / least)
        : interpolateBlues(0.16 + (0.72 * value) / most);
    colours.set([...channelsOf(isSet ? ofSet() : interpolateViridis(share)), 255], 4 * shade);
  }
  return { range, colours, levelStep: tickStep(least, most, 14), lineGrey: isSet ? 20 : 255 };
}

/** The palette as a picture that is one pixel wide, with the least value first. */
export const stripOf = ({ colours }: Palette): ImageData => new ImageData(colours, 1, SHADES);
