// The compiler's diagnostics: marked in the text, and listed under it, where a finger or a keyboard can reach their fixes.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { button, byId, make } from "./dom.ts";
import type { Fix, Problem } from "./protocol.ts";
import { load, messageOf, Toolchain } from "./toolchain.ts";

/** Milliseconds: the pause in typing before a check, and the longest that one may take. */
const pause = 250;
const deadline = 30_000;

export class Problems {
  private readonly list = byId("problems", HTMLUListElement);
  private readonly verdict = byId("verdict", HTMLElement);
  private readonly toolchain = new Toolchain();
  private timer: number | undefined;
  private checking = false;

  constructor(
    private readonly view: EditorView,
    private readonly fileName: () => string,
  ) {}

  checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), pause);
  }

  /** Forgets what was said of another file. */
  clear(): void {
    this.list.replaceChildren();
    this.verdict.textContent = "Checking…";
  }

  private async check(): Promise<void> {
    if (this.checking) return;
    this.checking = true;
    const { doc } = this.view.state;
    try {
      const problems = await this.problemsOf(doc);
      if (doc === this.view.state.doc) this.show(doc, problems);
    } catch (cause) {
      this.list.replaceChildren();
      this.verdict.textContent = `Not checked: ${messageOf(cause)}`;
    }
    this.checking = false;
    if (doc !== this.view.state.doc) this.checkSoon();
  }

  private async problemsOf(doc: Text): Promise<Problem[]> {
    await load();
    const overdue = setTimeout(() => {
      this.toolchain.stop();
    }, deadline);
    try {
      const reply = await this.toolchain.ask({ command: "check", file: { name: this.fileName(), text: doc.toString() } });
      if (!reply) throw new Error("it took too long");
      return reply.problems ?? [];
    } finally {
      clearTimeout(overdue);
    }
  }

  private show(doc: Text, problems: Problem[]): void {
    const marks = problems.flatMap((problem) => this.marks(doc, problem));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    this.list.replaceChildren(...problems.map((problem) => this.row(doc, problem)));
    this.verdict.textContent = `${String(problems.length || "No")} ${problems.length === 1 ? "problem" : "problems"}`;
  }

  private marks(doc: Text, { from, to, severity, code, message, advice = [], related = [], fix }: Problem): Diagnostic[] {
    const actions = fix && [{ name: `Fix: ${fix.title}`, apply: this.mender(doc, fix) }];
    return [
      { from, to, severity, source: code, message: [message, ...advice].join("\n"), actions },
      ...related.map(({ from, to, text }): Diagnostic => ({ from, to, severity: "hint", message: text })),
    ];
  }

  private row(doc: Text, { from, to, severity, code, message, advice = [], fix }: Problem): HTMLElement {
    const visit = (): void => {
      if (doc === this.view.state.doc) this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      this.view.focus();
    };
    const place = button("place", visit, `Line ${String(doc.lineAt(from).number)}`);
    const row = make("li", severity, make("p", "", place, " ", message, " ", make("code", "quiet", `${severity}[${code}]`)));
    row.append(...advice.map((line) => make("p", "quiet", line)));
    if (fix) row.append(button("fix", this.mender(doc, fix), `Fix: ${fix.title}`));
    return row;
  }

  /** A fix is for the text that was checked, and does nothing to any other. */
  private mender(doc: Text, fix: Fix): () => void {
    return () => {
      if (doc === this.view.state.doc) this.view.dispatch({ changes: fix.edits, scrollIntoView: true });
      this.view.focus();
    };
  }
}
