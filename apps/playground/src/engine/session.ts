import type { Sampled } from "@hjkit/core";
import { InputError, surfaceStl } from "hjkit";
import { curveScene } from "./curve.js";
import { faultOf } from "./fault.js";
import { exactOf, fieldNames, fieldOf } from "./fields.js";
import type { Frame } from "./frames.js";
import type { Format, Look, Move, Outline, Shown } from "./messages.js";
import { graphScene, mapScene, sliceOf } from "./plane.js";
import { schemesFor } from "./pose.js";
import { pathKindOf, readAt } from "./reading.js";
import type { Run } from "./run.js";
import { zeroScene } from "./zero-level.js";

/** A run that has started, and the frame of it that the page shows. */
export class Session {
  private frame: Frame;
  /** The milliseconds that the last scene took. */
  private drawing = 0;

  constructor(private readonly run: Run) {
    this.frame = run.frames.first;
  }

  outline(): Outline {
    const { posed, frames } = this.run;
    const { problem, scheme } = posed;
    return {
      axes: problem.axes.map(({ name, lower, upper, cells }) => ({ name, lower, upper, cells })),
      endTime: problem.time,
      fields: fieldNames(problem, frames.first.state),
      isSet: problem.zeroLevel !== undefined,
      hasFrames: !!frames.first.state,
      path: pathKindOf(posed),
      scheme: scheme.name,
      schemes: schemesFor(problem),
    };
  }

  /** @param pixels along a map's longer side. */
  async show(move: Move, look: Look, pixels: number): Promise<Shown> {
    const { run } = this;
    const { position, time, steps, state } = (this.frame = await this.frameAfter(move));
    const { seconds, fault, solution, frames } = run;
    const shown = {
      position,
      time,
      steps,
      seconds,
      fault,
      hasFailed: !!fault,
      computed: frames.last.position,
      report: solution?.report,
    };
    const began = performance.now();
    try {
      return { ...shown, ...(state && this.picture(state, look, pixels)) };
    } catch (error) {
      return { ...shown, fault: fault ?? faultOf(error) };
    } finally {
      this.drawing = performance.now() - began;
    }
  }

  /** The frame that is shown, as a file. */
  async file(format: Format, look: Look): Promise<Blob> {
    const { state, time } = this.frame;
    if (!state) throw new InputError("there is no result yet");
    const snapshot = (own: Sampled): Parameters<typeof surfaceStl>[0] & Sampled & { time: number } => ({
      ...own,
      time,
      values: Object.values(own.fields)[0],
    });
    if (format === "stl") return new Blob([surfaceStl(snapshot(state)) as BlobPart]);
    if (format === "svg") {
      const field = fieldOf(this.run.posed.problem, state, look.field, time);
      const path = look.probe && readAt(this.run, field, look.probe).path;
      const flat = { ...look, drawn: look.drawn.slice(0, 2) };
      const paths = path && [path.map((point) => flat.drawn.map((k) => point[k]))];
      const { plotSvg } = await import("@hjkit/plot");
      return new Blob([plotSvg(snapshot(field), { slice: sliceOf(field, flat), paths })]);
    }
    const { csvChunks: csv, npzChunks: npz, matChunks: mat, vtuChunks: vtu } = await import("@hjkit/io");
    const chunks: Blob[] = [];
    for await (const chunk of { csv, npz, mat, vtu }[format](state))
      chunks.push(new Blob([chunk as BlobPart]));
    return new Blob(chunks);
  }

  private async frameAfter(move: Move): Promise<Frame> {
    const { run, frame } = this;
    const { frames } = run;
    if ("to" in move) {
      // However slow the pictures, the steps get most of the time.
      const until = performance.now() + Math.max(move.patience, 3 * this.drawing);
      if (frames.last.position < move.to)
        await run.advance((at) => at >= move.to || performance.now() > until);
      return frames.at(move.to);
    }
    if (move.by > 0 && frame === frames.last) await run.advance(() => true);
    return move.by > 0 ? frames.after(frame) : move.by < 0 ? frames.before(frame) : frame;
  }

  private picture(state: Sampled, look: Look, pixels: number): Pick<Shown, "scene" | "reading"> {
    const { run, frame } = this;
    const { problem } = run.posed;
    const field = fieldOf(problem, state, look.field, frame.time);
    const exact = exactOf(problem, state, look.field, frame.time);
    const reading = look.probe && readAt(run, field, look.probe, exact);
    const start = frame.steps && run.frames.first !== frame ? run.frames.first.state : undefined;
    if (look.view === "curve") return { reading, scene: curveScene(state, look.field, start, exact) };
    if (look.view === "zero") return { reading, scene: zeroScene(field, look) };
    return {
      reading,
      scene: look.view === "surface" ? graphScene(field, look) : mapScene(field, look, pixels),
    };
  }
}
