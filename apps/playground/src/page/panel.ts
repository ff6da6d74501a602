import { drawCurve } from "../draw/curve.js";
import { aspectOf, freshSheet, type Drawn, type Extras, type Point, type Sheet } from "../draw/frame.js";
import { drawMap, mapBox } from "../draw/map.js";
import type { Orbit } from "../draw/orbit.js";
import { ERROR_IN, type Fault, type Look, type Outline, type Shown } from "../engine/messages.js";
import { factsOf, readingOf } from "./captions.js";
import { element, say } from "./element.js";
import { VIEW_NAMES } from "./look.js";

/** Along a map's longer side: while it moves, and at rest. */
const MOST_PIXELS = { moving: 400, still: 1300 };

let solid: typeof import("../draw/solid.js") | undefined;

export async function loadSolid(): Promise<void> {
  solid ??= await import("../draw/solid.js");
}

/** One run's picture, with its captions. */
export class Panel {
  readonly canvas = element("canvas", { tabIndex: 0, role: "application", ariaLabel: "Picture" });
  private readonly title = element("strong");
  private readonly facts = element("span", { className: "facts" });
  private readonly reading = element("p", { className: "reading" });
  private readonly warning = element("p", { className: "warning", hidden: true });
  private readonly message = element("div", { className: "message", role: "alert", hidden: true });
  readonly root = element(
    "figure",
    { className: "panel" },
    element("figcaption", {}, this.title, this.facts),
    element("div", { className: "picture" }, this.canvas, this.message),
    this.reading,
    this.warning,
  );
  private drawn?: Drawn;
  private picture?: (sheet: Sheet) => Drawn | undefined;

  pointAt([x, y]: Point): Point | undefined {
    return this.drawn?.pointAt(x, y);
  }

  pixelsFor({ axes }: Outline, { drawn }: Look, moving: boolean): number {
    const { clientWidth, clientHeight } = this.canvas;
    const aspect = drawn.length === 2 ? aspectOf(drawn.map((k) => axes[k])) : 1;
    const { width, height } = mapBox({ width: clientWidth, height: clientHeight }, aspect);
    return Math.max(
      64,
      Math.min(Math.max(width, height) * devicePixelRatio, MOST_PIXELS[moving ? "moving" : "still"]),
    );
  }

  clear(): void {
    freshSheet(this.canvas);
    for (const caption of [this.title, this.facts, this.reading]) caption.replaceChildren();
    say(this.warning);
    this.drawn = this.picture = undefined;
    delete this.root.dataset.steps;
  }

  /** Draws the last picture in the present size and theme. It outlives its run. */
  repaint(): void {
    this.drawn = this.picture?.(freshSheet(this.canvas));
  }

  /** Puts a message over the picture, with a button if there is an `action`; or takes it away. */
  tell(
    text?: string,
    tone: "bad" | "plain" | "wait" = "plain",
    action?: { name: string; act(): void },
  ): void {
    const { message } = this;
    if (message.firstChild?.textContent === text && message.dataset.tone === tone) return;
    const buttons = action
      ? [element("button", { className: "primary", onclick: action.act }, action.name)]
      : [];
    message.replaceChildren(...(text ? [element("p", {}, text), ...buttons] : []));
    message.hidden = !text;
    message.dataset.tone = tone;
  }

  refuse({ message, place }: Fault): void {
    this.tell(place ? `Line ${place.line}: ${message}` : message, "bad");
  }

  draw(
    outline: Outline,
    look: Look,
    shown: Shown,
    shared: Pick<Extras, "range" | "errorBound">,
    orbit: Orbit,
  ): void {
    const { scene, reading, report, fault, hasFailed, position, computed } = shown;
    this.title.textContent = outline.scheme;
    this.facts.replaceChildren(...factsOf(outline, shown).map((fact) => element("span", {}, fact)));
    this.reading.ariaLive = reading && position === 1 ? "polite" : "off";
    say(this.reading, readingOf(outline, look, shown));
    say(this.warning, report?.warnings?.map((warning) => `Warning: ${warning}.`).join(" "));
    if (fault && !(hasFailed && position < computed)) this.refuse(fault);
    else this.tell(scene ? undefined : "Sweeps have a picture only at their end.", "wait");

    const inView = (point: Point): Point => look.drawn.map((k) => point[k]);
    const isSet = outline.isSet && look.field === "phi";
    const extras: Extras = {
      ...shared,
      field: look.field,
      meaning: isSet ? "set" : look.field.startsWith(ERROR_IN) ? "error" : "plain",
      probe: look.probe && inView(look.probe),
      value: reading?.value,
      path: reading?.path?.map(inView),
    };
    this.picture = (sheet) => {
      if (scene?.kind === "curve") return drawCurve(sheet, scene, extras);
      if (scene?.kind === "map") return drawMap(sheet, scene, extras, look.view === "map");
      return scene && solid?.drawSolid(sheet, scene, extras, orbit);
    };
    this.repaint();
    const keys =
      scene?.kind === "solid" ? "Arrow keys turn it, and Enter reads a value" : "Arrow keys move a probe";
    this.canvas.ariaLabel = `${VIEW_NAMES[look.view]} of ${look.field} by ${outline.scheme}. ${keys}.`;
    this.canvas.classList.toggle("turns", scene?.kind === "solid");
    // For the programs that time the page and take its pictures.
    if (this.drawn)
      Object.assign(this.root.dataset, { steps: shown.steps, box: JSON.stringify(this.drawn.box) });
  }
}
