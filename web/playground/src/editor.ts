import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { language } from "./language.ts";

const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "0.6rem 0", caretColor: "var(--ink)" },
  // What is wrapped hangs under its line, so that it is not taken for a new clause.
  ".cm-line": { padding: "0 0.6rem 0 calc(0.6rem + 2ch)", textIndent: "-2ch" },
  ".cm-gutters": { background: "var(--card)", color: "var(--quiet)", border: "none", paddingLeft: "0.3rem" },
  ".cm-activeLine": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: "color-mix(in srgb, var(--ink) 4%, transparent)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--tint)", outline: "1px solid var(--edge)" },
  ".cm-specialChar": { color: "var(--bad)" },
  ".cm-tooltip": { background: "var(--card)", border: "1px solid var(--edge)", borderRadius: "6px", maxWidth: "min(36rem, 90vw)" },
  ".cm-diagnostic": { font: "0.875rem/1.45 var(--sans)", padding: "0.4rem 0.6rem" },
  ".cm-diagnosticAction": { display: "block", margin: "0.4rem 0 0", background: "var(--accent)", color: "var(--on-accent)" },
  ".cm-lintRange-error": { background: "none", textDecoration: "underline wavy var(--bad)", textDecorationSkipInk: "none" },
  ".cm-lintRange-hint": { background: "none", textDecoration: "underline dotted var(--quiet) 2px" },
});

/** Left to type over a selection, Chromium keeps its colour in an inline style, which the policy refuses. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || data === null || view.composing || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export class Editor {
  readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(host: HTMLElement, changed: () => void) {
    this.extensions = [
      lineNumbers(),
      highlightSpecialChars(),
      highlightActiveLine(),
      history(),
      bracketMatching(),
      indentUnit.of("    "),
      language,
      theme,
      typeOverSelection,
      // Tab is left to move the focus, and Mod-Enter to run the goal.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Source", tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) changed();
      }),
    ];
    // In a shadow root CodeMirror constructs its style sheets. Elsewhere it writes them inline, which the policy refuses.
    const root = host.attachShadow({ mode: "open" });
    this.view = new EditorView({ root, parent: root });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another file, with no history. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Changes the text in a step that can be undone, with the cursor kept on its line. */
  replace(text: string): void {
    const { state } = this.view;
    const next = state.toText(text);
    const line = Math.min(state.doc.lineAt(state.selection.main.head).number, next.lines);
    this.view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: next },
      selection: { anchor: next.line(line).from },
      annotations: isolateHistory.of("full"),
    });
  }
}
