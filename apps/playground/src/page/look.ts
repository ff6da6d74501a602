import type { Extent, Look, Outline, View } from "../engine/messages.js";
import { numbersIn, type Address } from "./address.js";

export const VIEW_NAMES: Readonly<Record<View, string>> = {
  curve: "Curve",
  zero: "Zero surface",
  map: "Colour map",
  contours: "Contours",
  surface: "Surface",
};

/** The views of a problem, with its default first. */
export function viewsOf({ axes, fields, path }: Outline): View[] {
  const flat: View[] = ["map", "contours", "surface"];
  if (axes.length < 3) return axes.length === 1 ? ["curve"] : flat;
  return fields[0] === "phi" && path !== "ray" ? ["zero", ...flat] : [...flat, "zero"];
}

function choices(from: number, count: number, size: number): number[][] {
  if (!size) return [[]];
  return from < count
    ? [
        ...choices(from + 1, count, size - 1).map((rest) => [from, ...rest]),
        ...choices(from + 1, count, size),
      ]
    : [];
}

/** The sets of axes that a view can draw, by the names that they have in a URL. */
export function axisSets({ axes }: Outline, view: View): Map<string, number[]> {
  const sets = choices(0, axes.length, view === "curve" ? 1 : view === "zero" ? 3 : 2);
  return new Map(sets.map((set) => [set.map((k) => axes[k].name).join(), set]));
}

export const clamped = ({ lower, upper }: Extent, at: number): number => Math.max(lower, Math.min(upper, at));

/** What an address asks to see of a problem. Whatever does not fit the problem falls back to the default. */
export function lookOf(address: Address, outline: Outline): Look {
  const { axes, fields } = outline;
  const views = viewsOf(outline);
  const view = views.find((name) => name === address.view) ?? views[0];
  const sets = axisSets(outline, view);
  const drawn = sets.get(address.axes ?? "") ?? [...sets.values()][0];
  const [slice, probe] = [address.slice, address.probe]
    .map(numbersIn)
    .map((point) => (point?.length === axes.length ? point.map((at, k) => clamped(axes[k], at)) : undefined));
  const held =
    slice ?? axes.map(({ lower, upper, cells }) => lower + ((upper - lower) * Math.ceil(cells / 2)) / cells);
  return {
    view,
    drawn,
    held,
    field: fields.find((name) => name === address.field) ?? fields[0],
    probe: probe?.map((at, k) => (drawn.includes(k) ? at : held[k])),
  };
}
