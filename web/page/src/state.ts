// The page's copy of the agent's screen, kept up by the agent's updates.
//
// Feeds and threads grow in place, so an entry costs the same however many there
// are. All else is replaced when it changes, so the drawing can skip what has not.

import type { App, Entry, Host, Term, Update } from "../protocol.ts";
import { Draft } from "./draft.ts";
import { type Board, boardOf } from "./generated.ts";
import { Names } from "./names.ts";
import { isList, isStructure, questionsIn } from "./term.ts";
import { partsOf, type Widget, widgetOf } from "./widget.ts";

export interface Construct {
  id: number;
  /** The whole draw, to show if its widget is malformed. */
  draw: Term;
  widget?: Widget;
  /** The view's wrapper, if it had one. */
  tag?: string;
  view: Term;
}

/** Construct 0, when it is the thread that vGLP makes of a program's output. */
export interface Output {
  element: Widget;
  elements: Term[];
  /** The latest state of a generated app, which is not among the elements. */
  board?: Board;
}

export interface Asked {
  widget: Widget;
  about?: Term;
}

export class Feed {
  readonly entries: Entry[] = [];
  /** How many entries have been dropped from the start. */
  dropped = 0;
  /** Whether it has had anything but the host's notices. */
  hasTerms = false;
  /** The entry that holds each question, counting the dropped ones. */
  readonly placeOf = new Map<number, number>();

  append(entries: readonly Entry[], keep = Infinity): void {
    for (const entry of entries) {
      for (const question of questionsOf(entry)) this.placeOf.set(question, this.dropped + this.entries.length);
      this.entries.push(entry);
      this.hasTerms ||= "term" in entry;
    }
    const old = this.entries.splice(0, this.entries.length - keep);
    this.dropped += old.length;
    for (const question of old.flatMap(questionsOf)) this.placeOf.delete(question);
  }
}

const questionsOf = (entry: Entry) => ("term" in entry ? questionsIn(entry.term) : []);

export class AppState {
  about: App = {};
  input?: Widget;
  output?: Output;
  /** In the order of first draw. */
  readonly constructs = new Map<number, Construct>();
  readonly feed = new Feed();
  readonly asked = new Map<number, Asked>();
  readonly answers = new Map<number, Term>();
  /** Counts the changes to asked and answers. */
  askings = 0;
  /** The labels of fields that the person types text in. A value so labelled is never taken for a name. */
  readonly textLabels = new Set(["String"]);

  constructor(readonly number: number) {}

  describe(about: App): void {
    this.about = about;
    this.input = about.input === undefined ? undefined : (widgetOf(about.input) ?? { kind: "term" });
    if (about.ended) this.end();
  }

  /** What an ended app said can still be read, but it asks nothing more. */
  private end(): void {
    this.input = undefined;
    this.constructs.clear();
    for (const question of this.asked.keys()) this.answered(question, undefined);
  }

  draw(id: number, widgetTerm: Term, wrapped: Term): void {
    const widget = widgetOf(widgetTerm);
    if (widget) this.noteTextLabels(widget);
    const { tag, view } = unwrapped(wrapped);
    if (id === 0) this.output = undefined;
    if (id === 0 && tag === "output" && isList(view) && widget?.kind === "thread") {
      this.constructs.delete(id);
      this.output = { element: widget.element, elements: [] };
      this.extend(view);
      return;
    }
    this.constructs.set(id, { id, draw: { functor: "draw", args: [id, widgetTerm, wrapped] }, widget, tag, view });
  }

  extend(elements: readonly Term[]): void {
    const { output } = this;
    if (!output) {
      this.extendOther(elements);
      return;
    }
    for (const element of elements) {
      const board = boardOf(element);
      if (board) output.board = board;
      else output.elements.push(element);
    }
  }

  /** Extends a construct 0 that a program drew with some other widget. */
  private extendOther(elements: readonly Term[]): void {
    const old = this.constructs.get(0);
    const widget = isStructure(old?.draw) ? old.draw.args[1] : undefined;
    if (widget !== undefined && isList(old?.view)) this.draw(0, widget, { functor: "output", args: [old.view.concat(elements)] });
  }

  withdraw(id: number): void {
    this.constructs.delete(id);
    if (id === 0) this.output = undefined;
  }

  ask(question: number, widget: Term | undefined, about: Term | undefined): void {
    this.asked.set(question, { widget: (widget === undefined ? undefined : widgetOf(widget)) ?? { kind: "term" }, about });
    this.askings++;
  }

  answered(question: number, answer: Term | undefined): void {
    this.asked.delete(question);
    if (answer !== undefined) this.answers.set(question, answer);
    this.askings++;
  }

  private noteTextLabels(widget: Widget): void {
    for (const field of widget.kind === "form" ? widget.fields : []) {
      if (field.widget.kind === "text") this.textLabels.add(field.label);
    }
    for (const part of partsOf(widget)) this.noteTextLabels(part);
  }
}

/** A view's wrapper has one argument, and is output or a name that ends in _r or _w, perhaps numbered. */
function unwrapped(term: Term): { tag?: string; view: Term } {
  if (!isStructure(term) || !/^output$|_[rw](_\d+)?$/.test(term.functor)) return { view: term };
  const [view, extra] = term.args;
  return view === undefined || extra !== undefined ? { view: term } : { tag: term.functor, view };
}

const noHost: Host = { key: "", people: [], offers: [], links: [], faults: [], invitations: [] };

export const constructOwner = (app: number, id: number): string => `c${String(app)}.${String(id)}`;
export const questionOwner = (question: number): string => `q${String(question)}`;

export class State {
  host = noHost;
  names = new Names();
  readonly apps = new Map<number, AppState>();
  private readonly drafts = new Map<string, Draft>();

  app(number = 0): AppState {
    const app = this.apps.get(number) ?? new AppState(number);
    this.apps.set(number, app);
    return app;
  }

  draft(owner: string): Draft {
    const draft = this.drafts.get(owner) ?? new Draft();
    this.drafts.set(owner, draft);
    return draft;
  }

  apply(update: Exclude<Update, { op: "reply" }>): void {
    switch (update.op) {
      case "reset":
        this.host = noHost;
        this.apps.clear();
        break;
      case "host": {
        this.host = { ...this.host, ...update };
        const names = new Names(this.host.key, this.host.people);
        if (!names.equals(this.names)) this.names = names;
        break;
      }
      case "app":
        this.app(update.app).describe(update);
        break;
      case "draw":
        this.app(update.app).draw(update.id ?? 0, update.widget, update.view);
        break;
      case "extend":
        this.app(update.app).extend(update.elements);
        break;
      case "withdraw":
        this.app(update.app).withdraw(update.id ?? 0);
        this.drafts.delete(constructOwner(update.app ?? 0, update.id ?? 0));
        break;
      case "feed":
        this.app(update.app).feed.append(update.entries, update.keep);
        break;
      case "ask":
        this.app(update.app).ask(update.question, update.widget, update.about);
        break;
      case "answered":
        this.app(update.app).answered(update.question, update.answer);
        this.drafts.delete(questionOwner(update.question));
        break;
    }
  }
}
