import { axes, FAINT, GUIDE, INK, line, place, svgDocument, text, ticksOf, type Scale } from "./frame.js";
import { logScale } from "./log-scale.js";

type Point = readonly [x: number, y: number];

/** What `logLogSvg` draws. */
export interface LogLogPlot {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** Points that are not positive and finite are left out. */
  readonly series: readonly { readonly name: string; readonly points: readonly Point[] }[];
  /** Lines drawn in grey behind the series, and left out of the legend. */
  readonly background?: readonly (readonly Point[])[];
  /** For a small screen: less wide, with the legend underneath. */
  readonly narrow?: boolean;
  /** Default: round numbers. */
  readonly xTicks?: readonly number[];
  /** Guide lines with these slopes, each under the end of the series of that index. */
  readonly slopes?: readonly { readonly slope: number; readonly label: string; readonly under: number }[];
  /** Horizontal lines. */
  readonly levels?: readonly { readonly y: number; readonly label: string }[];
}

const TOP = 46;
const ROW = 21;
/** Seven colours and five shapes, so that 35 series differ, and neighbours differ in print too. */
const COLOURS = ["#1d5fb8", "#d55e00", "#00875f", "#b0468c", "#c79100", "#3aa6d9", INK];
const SHAPES = [
  "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "m-3.5-3.5h7v7h-7z",
  "m0-5l4.5 8h-9z",
  "m0-5l5 5l-5 5l-5-5z",
  "m0 5l4.5-8h-9z",
];

function trace(points: readonly Point[], index: number, marked = points): string[] {
  const colour = COLOURS[index % COLOURS.length];
  const second = Math.floor(index / COLOURS.length) % 2 === 1;
  const stroke = `stroke="${colour}" stroke-width="1.5"`;
  return [
    `<polyline points="${points.join(" ")}" fill="none" ${stroke}/>`,
    ...marked.map(
      (at) =>
        `<path d="M${at}${SHAPES[index % SHAPES.length]}" fill="${second ? "white" : colour}" ${stroke}/>`,
    ),
  ];
}

/** A line of this slope that passes a little under the last stretch of a series. */
function guideFor(slope: number, points: readonly Point[], clearance: number): Point[] {
  const ends = points.slice(-2);
  if (ends.length < 2 || ends[0][0] === ends[1][0]) return [];
  const height = Math.min(...ends.map(([x, y]) => y / x ** slope)) / clearance;
  return ends.map(([x]) => [x, height * x ** slope]);
}

const dashed = (points: readonly Point[]): string =>
  `<polyline points="${points.join(" ")}" fill="none" stroke="${GUIDE}" stroke-dasharray="5 4"/>`;

const gridLines = (x: Scale, y: Scale): string[] => [
  ...ticksOf(x).map((tick) => line(place(x, tick), y.pixels[0], place(x, tick), y.pixels[1], FAINT)),
  ...ticksOf(y).map((tick) => line(x.pixels[0], place(y, tick), x.pixels[1], place(y, tick), FAINT)),
];

/** Series on two logarithmic axes, with a legend, as SVG. */
export function logLogSvg({
  title,
  xLabel,
  yLabel,
  series,
  background = [],
  narrow = false,
  xTicks,
  slopes = [],
  levels = [],
}: LogLogPlot): string {
  const drawable = (value: number): boolean => value > 0 && value < Infinity;
  const lines = series.map(({ points }) => points.filter((point) => point.every(drawable)));
  const behind = background.map((points) => points.filter((point) => point.every(drawable)));
  const rules = levels.filter((level) => drawable(level.y));
  const heights = lines.flat().map(([, y]) => y);
  const clearance = Math.max(1.15, (Math.max(...heights) / Math.min(...heights)) ** (1 / 28));
  const guides = slopes.map(({ slope, under }) => guideFor(slope, lines[under] ?? [], clearance));
  const all = [...lines, ...guides, ...behind].flat();

  const [left, right] = narrow ? [70, 366] : [84, 644];
  const bottom = TOP + (narrow ? 320 : Math.max(420, ROW * series.length));
  const legend = narrow ? [left - 16, bottom + 68] : [right, TOP + 10];
  const x = logScale(xLabel, [...all.map(([x]) => x), ...(xTicks ?? [])], [left, right], xTicks);
  const y = logScale(yLabel, [...all.map(([, y]) => y), ...rules.map(({ y }) => y)], [bottom, TOP]);
  const pixel = (point: Point): Point => [place(x, Math.log10(point[0])), place(y, Math.log10(point[1]))];
  const longest = Math.max(0, ...series.map(({ name }) => name.length));
  const width = Math.ceil(Math.max(right + 14, legend[0] + 66 + 7.5 * longest, 9 * title.length));

  return svgDocument(width, narrow ? legend[1] + ROW * series.length : bottom + 58, title, [
    ...gridLines(x, y),
    ...behind.map(
      (points) =>
        `<polyline points="${points.map(pixel).join(" ")}" fill="none" stroke="${GUIDE}" stroke-opacity="0.3"/>`,
    ),
    ...rules.flatMap(({ y: value, label }) => {
      const at = place(y, Math.log10(value));
      return [
        dashed([left, right].map((end) => [end, at])),
        text(left + 6, at - 5, label, `fill="${GUIDE}"`),
      ];
    }),
    ...guides.flatMap((guide, i) => {
      if (!guide.length) return [];
      const [[x1, y1], [x2, y2]] = guide.map(pixel);
      const angle = ((Math.atan((y2 - y1) / (x2 - x1)) * 180) / Math.PI).toFixed(1);
      const along = `transform="translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${angle})"`;
      return [
        dashed(guide.map(pixel)),
        text(0, 14, slopes[i].label, `text-anchor="middle" fill="${GUIDE}" ${along}`),
      ];
    }),
    ...lines.flatMap((points, i) => trace(points.map(pixel), i)),
    ...axes(x, y),
    ...series.flatMap(({ name }, i) => {
      const at = legend[1] + ROW * i;
      const sample = [16, 44].map((offset): Point => [legend[0] + offset, at]);
      return [...trace(sample, i, [[legend[0] + 30, at]]), text(legend[0] + 52, at + 4, name)];
    }),
  ]);
}
