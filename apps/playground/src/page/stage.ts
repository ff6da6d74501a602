// The pictures of the open problem, and what moves them.
import type { Point } from "../draw/frame.js";
import { orbitOf } from "../draw/orbit.js";
import { prepareEngine } from "../engine/client.js";
import type { Fault, Job, Look, Outline } from "../engine/messages.js";
import { listOf, numbersIn, type Address } from "./address.js";
import { part } from "./element.js";
import { clamped, lookOf } from "./look.js";
import { Panel } from "./panel.js";
import { Player } from "./player.js";
import { listenTo } from "./pointing.js";
import { Runs } from "./runs.js";

export interface StageHooks {
  address(): Address;
  change(changes: Address): void;
  /** A new frame has been drawn, or the player has started or stopped. */
  onChange(): void;
  agreeToSize(): void;
}

export class Stage {
  readonly panels = [new Panel(), new Panel()];
  runs = new Runs(this.panels);
  player?: Player;
  isOpening = false;
  private isDue = false;

  constructor(private readonly hooks: StageHooks) {
    part("panels").append(...this.panels.map(({ root }) => root));
    for (const panel of this.panels) this.listen(panel);
    new ResizeObserver(() => this.refresh()).observe(this.panels[0].canvas);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.redraw();
  }

  get look(): Look | undefined {
    return this.runs.outline && lookOf(this.hooks.address(), this.runs.outline);
  }

  get isSettled(): boolean {
    return !this.isOpening && !this.isDue && !this.player?.isBusy;
  }

  /** Starts a job in each panel, in place of those that were running. @returns the first fault. */
  async open(jobs: readonly Job[]): Promise<Fault | undefined> {
    this.stop();
    const runs = (this.runs = new Runs(this.panels));
    this.isOpening = true;
    this.panels.forEach((panel, i) => {
      panel.root.hidden = i >= jobs.length;
      panel.tell("Compiling…", "wait");
    });
    const faults = await runs.open(jobs);
    this.isOpening = false;
    faults.forEach((fault, i) => {
      // The last picture stays under a slip in the text, but not under another scheme's name.
      if (fault && !fault.place) this.panels[i].clear();
      if (fault?.isLarge)
        this.panels[i].tell(fault.message, "plain", { name: "Run it", act: this.hooks.agreeToSize });
      else if (fault) this.panels[i].refuse(fault);
    });
    const { outline } = runs;
    if (outline) this.player = this.playerFor(runs, outline);
    return faults.find(Boolean);
  }

  /** Ends the workers. The pictures stay. */
  stop(): void {
    this.player?.pause();
    this.runs.stop();
    [this.player, this.isOpening] = [undefined, false];
  }

  /** Asks for the same frames again, in the present look and size. */
  refresh(): void {
    this.player?.refresh();
    this.redraw();
  }

  /** Draws in the browser's next frame, so that the engines get their next orders first. */
  redraw(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      if (this.runs.shown) this.runs.draw(orbitOf(numbersIn(this.hooks.address().orbit)));
      else for (const panel of this.panels) panel.repaint();
      this.hooks.onChange();
    });
  }

  private playerFor(runs: Runs, outline: Outline): Player {
    const player: Player = new Player({
      move: async (move, moving) => {
        if (runs !== this.runs || !runs.outline) return new Promise(() => {});
        const shown = await runs.move(move, lookOf(this.hooks.address(), outline), moving);
        this.redraw();
        if (!moving) prepareEngine();
        return shown;
      },
      onChange: () => player === this.player && this.hooks.onChange(),
    });
    return player;
  }

  private listen(panel: Panel): void {
    const { change, address } = this.hooks;
    const probeAt = (choose: (axes: Outline["axes"], now: Point) => Point | undefined): void => {
      const { outline } = this.runs;
      const { look } = this;
      if (!outline || !look) return;
      const { drawn, held, probe = held } = look;
      const axes = drawn.map((k) => outline.axes[k]);
      // A thousandth of an axis is finer than a pixel, and keeps the coordinates short.
      const point = choose(
        axes,
        drawn.map((k) => probe[k]),
      )?.map((at, i) => {
        const unit = 10 ** Math.floor(Math.log10((axes[i].upper - axes[i].lower) / 1000));
        return clamped(axes[i], unit * Math.round(at / unit));
      });
      change({ probe: point && listOf(held.map((at, k) => point[drawn.indexOf(k)] ?? at)) });
    };
    listenTo(panel.canvas, {
      turns: () => panel.canvas.classList.contains("turns"),
      pick: (place) => probeAt(() => panel.pointAt(place)),
      nudge: (by) =>
        probeAt((axes, now) => axes.map(({ lower, upper }, i) => now[i] + by[i] * (upper - lower))),
      clear: () => change({ probe: undefined }),
      turn(right, up, factor) {
        const { azimuth, elevation, zoom } = orbitOf(numbersIn(address().orbit));
        change({
          orbit: [azimuth + right, elevation + up, zoom * factor].map((x) => Number(x.toFixed(2))).join(),
        });
      },
    });
  }
}
