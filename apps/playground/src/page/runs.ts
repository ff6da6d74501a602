import type { Orbit } from "../draw/orbit.js";
import { prepareEngine, takeEngine, type Engine } from "../engine/client.js";
import type { Fault, Format, Job, Look, Move, Outcome, Outline, Shown } from "../engine/messages.js";
import { loadSolid, type Panel } from "./panel.js";

interface Lane {
  readonly engine: Engine;
  readonly panel: Panel;
  readonly outline: Outline;
}

/** One problem under one scheme or two, each in a worker of its own, kept at the same time and on the same scale. */
export class Runs {
  private readonly engines: Engine[] = [];
  private lanes: Lane[] = [];
  private latest?: { look: Look; shown: readonly Shown[] };

  constructor(private readonly panels: readonly Panel[]) {}

  get outline(): Outline | undefined {
    return this.lanes[0]?.outline;
  }

  /** The frame of the first run that is going. */
  get shown(): Shown | undefined {
    return this.latest?.shown[0];
  }

  /** Whether no run has a step left to take. Absent if there is none. */
  get isOver(): boolean | undefined {
    if (!this.lanes.length) return undefined;
    return this.latest?.shown.every(({ report, hasFailed }) => report ?? hasFailed) ?? false;
  }

  /** Compiles a job for each panel. @returns the fault of each, if it has one. */
  async open(jobs: readonly Job[]): Promise<(Fault | undefined)[]> {
    const outcomes = await Promise.all(
      jobs.map((job, i) => {
        const engine = (this.engines[i] = takeEngine());
        void engine.failure.then(({ fault }) => this.panels[i].refuse(fault));
        return Promise.race([engine.service.open(job), engine.failure]);
      }),
    );
    this.lanes = outcomes.flatMap((outcome, i) => {
      if (!outcome.fault) return [{ engine: this.engines[i], panel: this.panels[i], outline: outcome.value }];
      this.engines[i].stop();
      return [];
    });
    if (!this.lanes.length) prepareEngine();
    return outcomes.map(({ fault }) => fault);
  }

  async move(move: Move, look: Look, moving: boolean): Promise<readonly Shown[]> {
    const ask = ({ engine, panel, outline }: Lane, own: Move): Promise<Shown> =>
      engine.service.show(own, look, panel.pixelsFor(outline, look, moving));
    const loading = look.view === "zero" || look.view === "surface" ? loadSolid() : undefined;
    const first = ask(this.lanes[0], move);
    // Schemes take steps of different lengths, so the others follow to where the first one's step has led.
    const following =
      this.lanes.length > 1 && "by" in move ? { to: (await first).position, patience: Infinity } : move;
    const shown = await Promise.all([first, ...this.lanes.slice(1).map((lane) => ask(lane, following))]);
    await loading;
    this.latest = { look, shown };
    return shown;
  }

  draw(orbit: Orbit): void {
    if (!this.latest) return;
    const { look, shown } = this.latest;
    const scenes = shown.flatMap(({ scene }) => scene ?? []);
    const ends = scenes.flatMap(({ range }) => range);
    const errors = scenes
      .flatMap((scene) => (scene.kind === "curve" && scene.error?.y) || [])
      .filter(Number.isFinite);
    const shared = {
      range: [Math.min(...ends), Math.max(...ends)] as const,
      errorBound: Math.max(0, ...errors.map(Math.abs)),
    };
    this.lanes.forEach(({ panel, outline }, i) => panel.draw(outline, look, shown[i], shared, orbit));
  }

  /** A file from each run, by its scheme's name. */
  async files(format: Format): Promise<[string, Outcome<Blob>][]> {
    const look = this.latest?.look;
    if (!look) return [];
    return Promise.all(
      this.lanes.map(async ({ engine, outline }): Promise<[string, Outcome<Blob>]> => [
        outline.scheme,
        await engine.service.file(format, look),
      ]),
    );
  }

  stop(): void {
    for (const engine of this.engines) engine.stop();
    [this.lanes, this.latest] = [[], undefined];
  }
}
