import type { MapScene } from "../engine/messages.js";
import { SHADES, type Palette } from "./palette.js";

/** In levels a pixel. On a flatter plateau a level line would only trace noise. */
const LEAST_SLOPE = 1.5e-3;

const [OBSTACLE] = new Uint32Array(Uint8Array.of(128, 136, 148, 150).buffer);

export interface PaintOptions {
  /** Whether the colours fill the picture, or only its level lines. */
  readonly filled: boolean;
  /** Pixels of the raster to one of the page. */
  readonly scale: number;
}

/**
 * A raster's colours with its level lines, of which zero is bold. A pixel's distance from a line is its value's
 * distance from the level over its slope, so one pass draws all lines, with smooth edges.
 */
export function paint(
  { values, width, edges }: MapScene,
  palette: Palette,
  { filled, scale }: PaintOptions,
): ImageData {
  const { range, colours, levelStep, lineGrey } = palette;
  const [least, most] = range;
  const height = values.length / width;
  const image = new ImageData(width, height);
  const bytes = image.data;
  const [pixels, shades] = [bytes, colours].map(({ buffer }) => new Uint32Array(buffer));
  // Off a mesh there is nothing. On a grid, a place without a value is an obstacle.
  const blank = edges ? 0 : OBSTACLE;
  const perShade = SHADES / (most - least);
  const perLevel = 1 / levelStep;
  const rim = (most - least) / 300;
  const [thin, bold] = [filled ? 0.4 : 0.65, filled ? 1.1 : 1.6].map((half) => half * scale + 0.5);
  const shadeAt = (place: number): number => shades[Math.max(0, Math.min(SHADES - 1, place | 0))];
  for (let y = 0, i = 0; y < height; y++) {
    const vertical = y + 1 < height ? width : -width;
    for (let x = 0; x < width; x++, i++) {
      const value = values[i];
      if (value !== value) {
        pixels[i] = blank;
        continue;
      }
      if (filled) pixels[i] = shadeAt((value - least) * perShade);
      if (filled && lineGrey === undefined) continue;
      const level = Math.floor(value * perLevel + 0.5);
      const gap = Math.abs(value * perLevel - level);
      const across = (values[x + 1 < width ? i + 1 : i - 1] - value) * perLevel;
      const down = (values[i + vertical] - value) * perLevel;
      const reach = level ? thin : bold;
      const squared = across * across + down * down;
      if (!(gap * gap < reach * reach * squared)) continue;
      const slope = Math.sqrt(squared);
      if (slope < LEAST_SLOPE || level * levelStep < least + rim || level * levelStep > most - rim) continue;
      const cover = Math.min(1, reach - gap / slope);
      if (!filled) {
        // Half a shade lower, so that a set's outline has the colour of its inside.
        pixels[i] = shadeAt((level * levelStep - least) * perShade - 0.5);
        bytes[4 * i + 3] = 255 * cover;
        continue;
      }
      const opacity = cover * (level ? 0.4 : 0.92);
      for (let at = 4 * i; at < 4 * i + 3; at++) bytes[at] += opacity * ((lineGrey ?? 0) - bytes[at]);
    }
  }
  return image;
}
