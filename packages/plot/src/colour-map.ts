import { bisectRight, range, ticks } from "d3-array";
import { contours } from "d3-contour";
import { interpolateViridis } from "d3-scale-chromatic";
import { encode } from "fast-png";
import {
  axes,
  INK,
  line,
  numberLabel,
  place,
  rangeOf,
  svgDocument,
  text,
  ticksOf,
  type Scale,
} from "./frame.js";
import type { Section } from "./section.js";

/** A field over a rectangle, as a picture needs it. */
export interface Surface {
  readonly axes: readonly { readonly name: string; readonly lower: number; readonly upper: number }[];
  /** Its values at the pixels, top row first; NaN where it has none. */
  raster(width: number, height: number): Float64Array;
  /** What to draw over the colours. */
  overlay?(scales: readonly Scale[]): string[];
}

/** A section over two axes, ready to be coloured. */
export const sectionSurface = (section: Section): Surface => ({
  axes: section.axes.map(({ name, nodes }) => ({ name, lower: nodes[0], upper: nodes[nodes.length - 1] })),
  raster: (width, height) => rasterOf(section, width, height),
});

/** Lines to draw over a map, each a list of points in its two axes. */
export type Paths = readonly (readonly (readonly number[])[])[];

const LEFT = 84;
const TOP = 46;
const SIDE = 520;

/** The cell that holds the middle of each of `count` pixels, and how far into it that is. */
function pixelCells(nodes: readonly number[], count: number): [number, number][] {
  const first = nodes[0];
  const last = nodes[nodes.length - 1];
  return range(count).map((pixel) => {
    const at = first + ((pixel + 0.5) / count) * (last - first);
    const cell = bisectRight(nodes, at) - 1;
    return [cell, (at - nodes[cell]) / (nodes[cell + 1] - nodes[cell])];
  });
}

/** The section's values at the pixels, top row first, interpolated linearly so that a kink does not ring. */
function rasterOf(section: Section, width: number, height: number): Float64Array {
  const columns = pixelCells(section.axes[0].nodes, width);
  const lefts = Int32Array.from(columns, ([i]) => i);
  const shares = Float64Array.from(columns, ([, u]) => u);
  const wanted = [...new Set(columns.flatMap(([i]) => [i, i + 1]))];
  const blank = (): { j: number; values: Float64Array } => ({
    j: NaN,
    values: new Float64Array(section.axes[0].nodes.length),
  });
  // Two rows of nodes at a time serve, and a fine grid's other nodes are never read.
  const known = [blank(), blank()];
  function row(j: number): Float64Array {
    const slot = known[j % 2];
    if (slot.j !== j) for (const i of wanted) slot.values[i] = section.value(i, j);
    slot.j = j;
    return slot.values;
  }
  const raster = new Float64Array(width * height);
  pixelCells(section.axes[1].nodes, height).forEach(([j, v], y) => {
    const lower = row(j);
    const upper = row(j + 1);
    for (let x = 0, pixel = (height - 1 - y) * width; x < width; x++, pixel++) {
      const i = lefts[x];
      const u = shares[x];
      raster[pixel] =
        (1 - v) * ((1 - u) * lower[i] + u * lower[i + 1]) + v * ((1 - u) * upper[i] + u * upper[i + 1]);
      if (Number.isFinite(raster[pixel])) continue;
      let sum = 0;
      let total = 0;
      for (let corner = 0; corner < 4; corner++) {
        const right = corner & 1;
        const up = corner >> 1;
        const value = (up ? upper : lower)[i + right];
        const weight = (right ? u : 1 - u) * (up ? v : 1 - v);
        if (Number.isFinite(value)) [sum, total] = [sum + weight * value, total + weight];
      }
      raster[pixel] = total < 0.5 ? NaN : sum / total;
    }
  });
  return raster;
}

/** An embedded PNG of values from 0 to 1, which is white at NaN. */
function image(shares: readonly number[], columns: number, box: string): string {
  const palette = range(256).map((i) =>
    [1, 3, 5].map((at) => (i === 255 ? 255 : parseInt(interpolateViridis(i / 254).slice(at, at + 2), 16))),
  );
  const data = Uint8Array.from(shares, (share) => (Number.isNaN(share) ? 255 : Math.round(254 * share)));
  const png = encode({
    width: columns,
    height: shares.length / columns,
    data,
    channels: 1,
    depth: 8,
    palette,
  });
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(""));
  return `<image ${box} preserveAspectRatio="none" href="data:image/png;base64,${base64}"/>`;
}

/** Level lines; zero, which is the front or the set's edge, is drawn bold. */
function levelLines(raster: number[], width: number, height: number, levels: number[]): string[] {
  const isBlank = (x: number, y: number): boolean =>
    Number.isNaN(raster[Math.floor(y) * width + Math.floor(x)]);
  const onBorder = ([x, y]: number[]): boolean =>
    x <= 0 ||
    y <= 0 ||
    x >= width ||
    y >= height ||
    [-0.6, 0.6].some((d) => isBlank(x + d, y) || isBlank(x, y + d));
  return contours()
    .size([width, height])
    .thresholds(levels)(raster)
    .map(({ value, coordinates }) => {
      // The rings are closed along the border of the picture or the mesh, which is no level line.
      const steps = coordinates
        .flat()
        .flatMap((ring) =>
          ring.map(
            (point, i) =>
              `${i && !(onBorder(point) && onBorder(ring[i - 1])) ? "L" : "M"}${(LEFT + point[0]).toFixed(1)} ${(TOP + point[1]).toFixed(1)}`,
          ),
        );
      const stroke = value === 0 ? 'stroke-width="2.2"' : 'stroke-width="0.7" stroke-opacity="0.6"';
      return `<path d="${steps.join("")}" fill="none" stroke="white" ${stroke}/>`;
    });
}

function colourBar(scale: Scale, left: number): string[] {
  const [bottom, top] = scale.pixels;
  const box = `x="${left}" y="${top}" width="16" height="${bottom - top}"`;
  return [
    image(
      range(255, -1, -1).map((i) => i / 255),
      1,
      box,
    ),
    `<rect ${box} fill="none" stroke="${INK}"/>`,
    ...ticksOf(scale).flatMap((tick) => {
      const at = place(scale, tick);
      return [line(left + 16, at, left + 21, at), text(left + 25, at + 4, numberLabel(tick))];
    }),
    text(left + 8, bottom + 20, scale.label, 'text-anchor="middle" font-size="14"'),
  ];
}

/** A field over two axes, with contours and a colour bar. Axes of similar length share one scale. */
export function colourMap(
  surface: Surface,
  field: string,
  title: string,
  paths: Paths = [],
  ends?: readonly [number, number],
): string {
  const [across, up] = surface.axes.map(({ lower, upper }): [number, number] => [lower, upper]);
  const ratio = (up[1] - up[0]) / (across[1] - across[0]);
  const aspect = ratio >= 0.24 && ratio <= 2 ? ratio : 0.8;
  const [width, height] = [Math.min(1, 1 / aspect), Math.min(1, aspect)].map((share) =>
    Math.round(SIDE * share),
  );
  const raster = Array.from(surface.raster(width, height));
  const [least, most] = ends ?? rangeOf(raster.filter(Number.isFinite));
  // On a plateau at one of the levels, the contour would only trace noise.
  const isPlateau = (level: number): boolean =>
    raster.filter((value) => Math.abs(value - level) < (most - least) / 500).length > raster.length / 5;
  const levels = ticks(least, most, 14).filter((level) => !isPlateau(level));
  const pixels = [TOP + height, TOP] as const;
  const x: Scale = { label: surface.axes[0].name, domain: across, pixels: [LEFT, LEFT + width] };
  const y: Scale = { label: surface.axes[1].name, domain: up, pixels };
  const shares = raster.map((value) => Math.min(1, Math.max(0, (value - least) / (most - least))));
  const drawn = paths.map((path) => {
    const points = path.map(([a, b]) => `${place(x, a)},${place(y, b)}`).join(" ");
    return `<polyline points="${points}" fill="none" stroke="#ff5a36" stroke-width="2" stroke-linejoin="round"/>`;
  });
  return svgDocument(LEFT + width + 116, TOP + height + 58, title, [
    image(shares, width, `x="${LEFT}" y="${TOP}" width="${width}" height="${height}"`),
    ...levelLines(raster, width, height, levels),
    ...(surface.overlay?.([x, y]) ?? []),
    ...drawn,
    ...axes(x, y),
    ...colourBar({ label: field, domain: [least, most], pixels }, LEFT + width + 22),
  ]);
}
