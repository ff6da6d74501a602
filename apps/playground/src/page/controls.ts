// The choices above the picture: schemes, the view, the field and the slices.
import { numberLabel } from "@hjkit/plot/internal";
import type { Look, Outline } from "../engine/messages.js";
import { listOf, type Address } from "./address.js";
import { element, part } from "./element.js";
import { axisSets, VIEW_NAMES, viewsOf } from "./look.js";

type Choice = readonly [value: string, label: string];
const MENUS = ["scheme", "versus", "view", "field", "axes"] as const;

/** A menu with nothing to choose is hidden, unless it is `always` there. */
function fill(id: (typeof MENUS)[number], choices: readonly Choice[], chosen: string, always = false): void {
  const menu = part<HTMLSelectElement>(id);
  const present = [...menu.options].map(({ value, text }) => [value, text]);
  if (String(present) !== String(choices))
    menu.replaceChildren(...choices.map(([value, label]) => element("option", { value }, label)));
  menu.value = chosen;
  (menu.parentElement as HTMLElement).hidden = choices.length < 2 && !always;
}

export class Controls {
  private sliders = "";
  private held: readonly number[] = [];

  constructor(private readonly change: (changes: Address) => void) {
    for (const key of MENUS) {
      const menu = part<HTMLSelectElement>(key);
      menu.onchange = () => change({ [key]: menu.value || undefined });
    }
  }

  /** @param own the scheme that the problem has by itself, if that is known. */
  showSchemes({ scheme, versus }: Address, names: readonly string[], own?: string): void {
    const choices = (chosen?: string): Choice[] =>
      [...new Set([...names, ...(chosen ? [chosen] : [])])].map((name) => [name, name]);
    fill("scheme", [["", own ? `${own} (default)` : "default"], ...choices(scheme)], scheme ?? "", true);
    fill("versus", [["", "nothing"], ...choices(versus)], versus ?? "", true);
  }

  /** Without a look there is no picture to choose for. */
  showLook(outline?: Outline, look?: Look): void {
    part("look").hidden = part("slices").hidden = !look;
    if (!outline || !look) return;
    const sets = [...axisSets(outline, look.view)];
    fill(
      "view",
      viewsOf(outline).map((view) => [view, VIEW_NAMES[view]]),
      look.view,
    );
    fill(
      "field",
      outline.fields.map((name) => [name, name]),
      look.field,
    );
    fill(
      "axes",
      sets.map(([names]) => [names, names.replaceAll(",", ", ")]),
      look.drawn.map((k) => outline.axes[k].name).join(),
    );
    this.showSlices(outline, look);
  }

  private showSlices({ axes }: Outline, { drawn, held }: Look): void {
    const others = [...axes.entries()].filter(([k]) => !drawn.includes(k));
    const host = part("slices");
    const sliders = JSON.stringify(others);
    this.held = held;
    // A slider that is being dragged has to stay.
    if (sliders !== this.sliders)
      host.replaceChildren(
        ...others.map(([k, { name, lower, upper, cells }]) => {
          const input = element("input", {
            type: "range",
            min: "0",
            max: String(cells),
            ariaLabel: `Slice at ${name}`,
          });
          input.oninput = () =>
            this.change({
              slice: listOf(this.held.with(k, lower + ((upper - lower) * input.valueAsNumber) / cells)),
            });
          return element("label", {}, element("span", {}, name), input, element("output"));
        }),
      );
    this.sliders = sliders;
    host.hidden = !others.length;
    others.forEach(([k, { lower, upper, cells }], i) => {
      const [, input, output] = host.children[i].children as unknown as HTMLInputElement[];
      input.valueAsNumber = Math.round((cells * (held[k] - lower)) / (upper - lower));
      input.ariaValueText = output.value = numberLabel(
        Math.abs(held[k]) < 1e-9 * (upper - lower) ? 0 : held[k],
        3,
      );
    });
  }
}
