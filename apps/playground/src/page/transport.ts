// The buttons and the slider beneath the picture.
import { part } from "./element.js";
import type { Player } from "./player.js";

export interface TransportHooks {
  /** Absent while there is no run. */
  player(): Player | undefined;
  restart(): void;
  cancel(): void;
}

export interface TransportState {
  readonly position: number;
  readonly computed: number;
  readonly label: string;
  /** Whether any worker has anything left to do. */
  readonly canCancel: boolean;
}

const SHORTCUTS: Readonly<Record<string, string>> = { " ": "play", ",": "back", ".": "forward" };

export class Transport {
  private readonly slider = part<HTMLInputElement>("position");
  private isHeld = false;

  constructor(private readonly hooks: TransportHooks) {
    const { player, restart, cancel } = hooks;
    const { slider } = this;
    part("play").onclick = () => (player() ? player()?.[player()?.isMoving ? "pause" : "play"]() : restart());
    part("back").onclick = () => player()?.step(-1);
    part("forward").onclick = () => player()?.step(1);
    part("end").onclick = () => player()?.seek(1);
    part("cancel").onclick = cancel;
    slider.oninput = () => player()?.seek(slider.valueAsNumber);
    slider.onpointerdown = () => (this.isHeld = true);
    addEventListener("pointerup", () => (this.isHeld = false));
    addEventListener("pointercancel", () => (this.isHeld = false));
    // A frame may span many of the slider's own steps, which would then lead nowhere.
    slider.onkeydown = (event) => {
      const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key] as -1 | 1 | undefined;
      if (!by || event.altKey) return;
      event.preventDefault();
      player()?.step(by);
    };
    addEventListener("keydown", (event) => {
      const { key, target, ctrlKey, metaKey, altKey } = event;
      const takesKey = (target as Element).closest?.(
        key === " " ? "#editor, select, button, summary" : "#editor, select",
      );
      if (!SHORTCUTS[key] || takesKey || ctrlKey || metaKey || altKey || part("workbench").hidden) return;
      event.preventDefault();
      part(SHORTCUTS[key]).click();
    });
  }

  show({ position, computed, label, canCancel }: TransportState): void {
    const player = this.hooks.player();
    const play = part("play");
    play.ariaLabel = player?.isMoving ? "Pause" : "Play";
    play.title = `${play.ariaLabel} (Space)`;
    // A disabled button would drop the keyboard's focus.
    for (const id of ["back", "forward", "end"]) part(id).ariaDisabled = String(!player);
    part("cancel").ariaDisabled = String(!canCancel);
    this.slider.disabled = !player;
    if (!this.isHeld) this.slider.valueAsNumber = position;
    this.slider.ariaValueText = part("clock").textContent = label;
    this.slider.style.setProperty("--shown", String(position));
    this.slider.style.setProperty("--computed", String(computed));
  }
}
