import type { Move, Shown } from "../engine/messages.js";

/** A run that could go faster is spread over this many milliseconds, to be seen. */
const DURATION = 4000;
/** How long an engine steps between pictures, in milliseconds: when playing, and when on the way to a goal. */
const PATIENCE = { playing: 30, seeking: 250 };

export interface Stage {
  /** Moves the first run, and the others with it. `moving` pictures may be coarser. */
  move(move: Move, moving: boolean): Promise<readonly Shown[]>;
  /** Called when the player starts or stops, and when it has come to rest. */
  onChange(): void;
}

const nextFrame = (): Promise<unknown> => new Promise((resume) => setTimeout(resume, 16));

/** Drives runs through time. They step only when they are asked to, so a paused page does no work. */
export class Player {
  isPlaying = false;
  isBusy = false;
  private shown: readonly Shown[] = [];
  private goal?: number;
  private steps: (-1 | 1)[] = [];
  private isStale = false;
  private head = { position: 0, clock: 0 };

  constructor(private readonly stage: Stage) {}

  /** The least share of their runs at which those that can still go on are shown. */
  get position(): number {
    const going = this.shown.filter(({ hasFailed, position, computed }) => !hasFailed || position < computed);
    return Math.min(1, ...going.map(({ position }) => position));
  }

  /** Whether it plays or is on its way somewhere. */
  get isMoving(): boolean {
    return this.isPlaying || this.goal !== undefined;
  }

  play(): void {
    const position = this.shown.length && this.position < 1 ? this.position : 0;
    this.head = { position, clock: performance.now() };
    this.order({ isPlaying: true, goal: position ? undefined : 0 });
  }

  pause(): void {
    this.order({});
  }

  seek(goal: number): void {
    this.order({ goal });
  }

  step(by: -1 | 1): void {
    // A key that is held down must not pile up steps.
    this.order({ steps: [...this.steps.slice(-3), by] });
  }

  /** Draws the same frames again. */
  refresh(): void {
    this.isStale = true;
    void this.work();
  }

  private order({
    isPlaying = false,
    goal,
    steps = [],
  }: {
    isPlaying?: boolean;
    goal?: number;
    steps?: (-1 | 1)[];
  }): void {
    Object.assign(this, { isPlaying, goal, steps });
    void this.work();
    this.stage.onChange();
  }

  private async work(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.isMoving || this.steps.length || this.isStale) {
      if (this.goal !== undefined) await this.approach(this.goal);
      else if (this.isPlaying) await this.playOn();
      else await this.move({ by: this.steps.shift() ?? 0 }, false);
    }
    this.isBusy = false;
    this.stage.onChange();
  }

  private async move(move: Move, moving: boolean): Promise<void> {
    // A coarse picture has to be followed by a fine one.
    this.isStale = moving;
    this.shown = await this.stage.move(move, moving);
  }

  private async approach(goal: number): Promise<void> {
    await this.move({ to: goal, patience: PATIENCE.seeking }, true);
    if (this.goal === goal && this.position >= goal) this.goal = undefined;
    this.head.clock = performance.now();
  }

  private async playOn(): Promise<void> {
    const clock = performance.now();
    const to = Math.min(1, this.head.position + (clock - this.head.clock) / DURATION);
    this.head = { position: to, clock };
    if (to <= this.position) await nextFrame();
    else await Promise.all([this.move({ to, patience: PATIENCE.playing }, true), nextFrame()]);
    this.head.position = Math.min(this.head.position, this.position);
    if (this.position === 1 && this.goal === undefined) this.isPlaying = false;
  }
}
