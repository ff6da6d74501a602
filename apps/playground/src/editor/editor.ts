import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Fault } from "../engine/messages.js";
import { completion } from "./completion.js";
import { theme } from "./theme.js";

export interface EditorHooks {
  onEdit(text: string): void;
  /** The user asks for the text to be run now. */
  onRun(): void;
  schemes(): readonly string[];
}

/** The word at the fault, or the character there, or at the end of a line the one before. */
function diagnosticFor(text: Text, { message, place }: Fault): Diagnostic[] {
  if (!place || place.line > text.lines) return [];
  const line = text.line(place.line);
  const start = Math.max(0, Math.min(place.column, line.length) - 1);
  const [word] = /^[\p{L}\d_.]+|^.?/u.exec(line.text.slice(start)) as RegExpExecArray;
  return [{ from: line.from + start, to: line.from + start + word.length, severity: "error", message }];
}

/** The editor of the problem file. Tab is left to the page, so the keyboard is never trapped. */
export class Editor {
  private readonly view: EditorView;

  constructor(
    host: HTMLElement,
    private readonly hooks: EditorHooks,
  ) {
    // In a shadow root CodeMirror adopts its styles, and needs no inline ones.
    const root = host.attachShadow({ mode: "open" });
    this.view = new EditorView({ root, parent: root });
  }

  /** Starts afresh on a text. */
  open(doc: string): void {
    const { onEdit, onRun, schemes } = this.hooks;
    const extensions = [
      ...[lineNumbers(), history(), bracketMatching(), yaml(), theme, EditorView.lineWrapping],
      autocompletion({ override: [completion(schemes)], icons: false }),
      keymap.of([
        { key: "Mod-Enter", run: () => (onRun(), true) },
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Problem file" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
    ];
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  underline(fault?: Fault): void {
    const { state } = this.view;
    this.view.dispatch(setDiagnostics(state, fault ? diagnosticFor(state.doc, fault) : []));
  }
}
