import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** The editor in the page's own colours, light or dark. */
export const theme = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "13px", color: "var(--text)" },
    "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.65" },
    ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
    ".cm-line": { padding: "0 10px 0 calc(4px + 4ch)", textIndent: "-4ch" },
    ".cm-gutters": { background: "none", border: "none", color: "var(--muted)", paddingLeft: "6px" },
    ".cm-lineNumbers": { opacity: "0.75" },
    "&.cm-focused .cm-matchingBracket": { background: "var(--tint)" },
    ".cm-tooltip": {
      background: "var(--paper)",
      border: "1px solid var(--line)",
      borderRadius: "6px",
      boxShadow: "var(--shadow)",
    },
    ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", padding: "3px" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px", borderRadius: "4px" },
    ".cm-tooltip-autocomplete ul li[aria-selected]": {
      background: "var(--accent)",
      color: "var(--on-accent)",
    },
    ".cm-completionDetail": { fontStyle: "normal", opacity: "0.75", marginLeft: "1.5ch" },
    ".cm-diagnostic": { maxWidth: "min(28rem, 80vw)" },
    ".cm-diagnostic-error": { borderLeft: "3px solid var(--bad)" },
    // The stock underline is a data: image, which a strict Content-Security-Policy blocks.
    ".cm-lintRange-error": {
      backgroundImage: "none",
      backgroundColor: "var(--bad-tint)",
      textDecoration: "underline wavy var(--bad)",
      textDecorationSkipInk: "none",
      textUnderlineOffset: "3px",
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.definition(tags.propertyName), color: "var(--accent)" },
      { tag: [tags.comment, tags.separator, tags.brace, tags.squareBracket], color: "var(--muted)" },
    ]),
  ),
];
