// The open problem. Every choice goes into the address, and the page follows the address.
import type { Entry } from "../catalogue.js";
import type { Editor } from "../editor/editor.js";
import type { Fault, Job } from "../engine/messages.js";
import { fragmentOf, LONGEST_TEXT, numbersIn, writeAddress, type Address } from "./address.js";
import { timeLabel } from "./captions.js";
import { Controls } from "./controls.js";
import { offerDownloads } from "./downloads.js";
import { notify, part, say } from "./element.js";
import { Stage } from "./stage.js";
import { Study } from "./study.js";
import { Transport } from "./transport.js";
import { files } from "./uploads.js";

/** After the last key, in milliseconds. */
const TYPING_PAUSE = 450;

export class Workbench {
  /** Absent while no problem is open. */
  text?: string;
  private address: Address = {};
  private entry?: Entry;
  private mayBeLarge = false;
  private schemes: readonly string[] = [];
  private ownScheme?: string;
  private typing?: number;
  private editor?: Promise<Editor>;
  private readonly controls = new Controls((changes) => this.change(changes));
  private readonly study = new Study(() => this.showProgress());
  private readonly stage = new Stage({
    address: () => this.address,
    change: (changes) => this.change(changes),
    onChange: () => this.showProgress(),
    agreeToSize: () => {
      this.mayBeLarge = true;
      void this.start();
    },
  });
  private readonly transport = new Transport({
    player: () => this.stage.player,
    restart: () => this.restart(),
    cancel: () => this.cancel(),
  });

  constructor() {
    part("converge").onclick = () => {
      this.change({ study: "1" });
      part("study").scrollIntoView({ behavior: "smooth", block: "nearest" });
    };
    part("study-close").onclick = () => {
      this.change({ study: undefined });
      part("converge").focus();
    };
    part("share").onclick = () => void this.share();
    offerDownloads(() => ({
      name: this.entry?.name ?? "problem",
      text: this.text ?? "",
      runs: this.stage.runs,
      scheme: this.address.scheme,
      canvases: this.stage.panels.filter(({ root }) => !root.hidden).map(({ canvas }) => canvas),
    }));
  }

  open(address: Address, entry?: Entry): void {
    this.close();
    const text = address.text ?? entry?.text() ?? "";
    Object.assign(this, { address, entry, text, mayBeLarge: false, schemes: [], ownScheme: undefined });
    for (const panel of this.stage.panels) panel.clear();
    this.controls.showLook();
    void this.start();
    this.editor ??= import("../editor/editor.js").then(
      ({ Editor }) =>
        new Editor(part("editor"), {
          onEdit: (edited) => this.edit(edited),
          onRun: () => this.restart(),
          schemes: () => this.schemes,
        }),
    );
    void this.editor.then((editor) => editor.open(text));
  }

  close(): void {
    clearTimeout(this.typing);
    this.text = this.typing = undefined;
    this.stage.stop();
    this.study.close();
  }

  /** Runs the text from its start. */
  restart(): void {
    this.change({ at: undefined });
    void this.start();
  }

  private get jobs(): Job[] {
    const { text = "", mayBeLarge, address } = this;
    const schemes = [address.scheme, ...(address.versus ? [address.versus] : [])];
    return schemes.map((scheme) => ({ text, files, mayBeLarge, scheme: scheme || undefined }));
  }

  private change(changes: Address): void {
    this.address = { ...this.address, ...changes };
    writeAddress(this.address);
    if ("scheme" in changes || "versus" in changes) void this.start();
    else if ("study" in changes) this.study[changes.study ? "start" : "close"](this.jobs);
    else if ("orbit" in changes) this.stage.redraw();
    else if (!("at" in changes)) {
      this.controls.showLook(this.stage.runs.outline, this.stage.look);
      this.stage.refresh();
    }
    this.showProgress();
  }

  private edit(text: string): void {
    Object.assign(this, { text, mayBeLarge: false, ownScheme: undefined });
    const isKept = text.length <= LONGEST_TEXT;
    if (!isKept)
      notify(`A link holds ${LONGEST_TEXT.toLocaleString("en")} characters, so it lacks this edit.`);
    if (isKept) this.address = { ...this.address, text: text === this.entry?.text() ? undefined : text };
    clearTimeout(this.typing);
    this.typing = window.setTimeout(() => this.restart(), TYPING_PAUSE);
    this.change({ study: undefined });
  }

  private async start(): Promise<void> {
    const { stage, controls, study, jobs, text } = this;
    clearTimeout(this.typing);
    this.typing = undefined;
    study.close();
    controls.showSchemes(this.address, this.schemes, this.ownScheme);
    const [goal] = numbersIn(this.address.at) ?? [];
    const opening = stage.open(jobs);
    this.showProgress();
    const fault = await opening;
    const { outline } = stage.runs;
    if (text === this.text) this.showFault(fault?.place && fault);
    if (outline) {
      this.schemes = outline.schemes;
      if (!this.address.scheme && !fault) this.ownScheme = outline.scheme;
      controls.showSchemes(this.address, this.schemes, this.ownScheme);
      controls.showLook(outline, stage.look);
      const isStill = !outline.hasFrames || matchMedia("(prefers-reduced-motion)").matches;
      if (goal === undefined && !isStill) stage.player?.play();
      else stage.player?.seek(Math.max(0, Math.min(1, goal ?? 1)));
      if (this.address.study) study.start(jobs);
    }
    this.showProgress();
  }

  private cancel(): void {
    const { stage, study } = this;
    study.stop();
    if (!stage.isOpening && (stage.runs.isOver ?? true)) return;
    stage.stop();
    for (const panel of stage.panels) panel.tell("Cancelled. Play starts the run again.");
    this.controls.showLook();
    this.showProgress();
  }

  private showFault(fault?: Fault): void {
    say(part("fault"), fault && `Line ${fault.place?.line}: ${fault.message}`);
    void this.editor?.then((editor) => editor.underline(fault));
  }

  private showProgress(): void {
    const { stage, study } = this;
    if (this.text === undefined) return;
    const { outline, shown, isOver } = stage.runs;
    this.transport.show({
      position: shown?.position ?? 0,
      computed: shown?.computed ?? 0,
      label: outline && shown ? timeLabel(outline, shown) : "",
      canCancel: stage.isOpening || study.isRunning || isOver === false,
    });
    part("stage").ariaBusy = String(!stage.isSettled || this.typing !== undefined);
    const at = stage.player?.isPlaying
      ? undefined
      : stage.isSettled && shown
        ? String(shown.position)
        : this.address.at;
    if (at !== this.address.at) writeAddress((this.address = { ...this.address, at }));
  }

  private async share(): Promise<void> {
    const remark = files.size ? " It does not hold your files." : "";
    try {
      await navigator.clipboard.writeText(new URL(fragmentOf(this.address), location.href).href);
      notify(`The link is copied.${remark}`);
    } catch {
      notify(`Copy the link from the address bar.${remark}`);
    }
  }
}
