import { axes, FAINT, line, place, rangeOf, svgDocument, ticksOf, type Scale } from "./frame.js";
import type { Section } from "./section.js";

const WIDTH = 720;
const HEIGHT = 460;
const COLOUR = "#1d5fb8";
const MOST_MARKERS = 170;

/** A field along one axis. Coarse grids show their nodes, and each cell's own polynomial is a separate piece. */
export function curve(
  section: Section,
  field: string,
  title: string,
  range?: readonly [number, number],
): string {
  const [{ name, nodes, perCell }] = section.axes;
  const values = nodes.map((_, i) => section.value(i));
  const [least, most] = range ?? rangeOf(values.filter(Number.isFinite));
  const pad = (most - least) / 20;
  const x: Scale = { label: name, domain: [nodes[0], nodes[nodes.length - 1]], pixels: [84, WIDTH - 28] };
  const y: Scale = { label: field, domain: [least - pad, most + pad], pixels: [HEIGHT - 58, 46] };
  const points = nodes.map((node, i) => [place(x, node), place(y, values[i])]);
  const isShown = (i: number): boolean => values[i] >= least - pad && values[i] <= most + pad;
  const markers = perCell || points.length > MOST_MARKERS ? [] : points.filter((_, i) => isShown(i));
  const path = points
    .map((point, i) =>
      isShown(i) ? `${i % (perCell ?? Infinity) && isShown(i - 1) ? "L" : "M"}${point.join(" ")}` : "",
    )
    .join("");
  return svgDocument(WIDTH, HEIGHT, title, [
    ...ticksOf(y).map((tick) => line(x.pixels[0], place(y, tick), x.pixels[1], place(y, tick), FAINT)),
    `<path d="${path}" fill="none" stroke="${COLOUR}" stroke-width="1.6" stroke-linejoin="round" stroke-linecap="round"/>`,
    ...markers.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2" fill="${COLOUR}"/>`),
    ...axes(x, y),
  ]);
}
