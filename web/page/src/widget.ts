// Widgets: from the terms of the root library's type Widget to what the page draws.

import type { Term } from "../protocol.ts";
import { argsOf, isConstant, isList, isStructure, termText } from "./term.ts";
import { words } from "./words.ts";

export type Widget = Shape & {
  /** From label(S, W). */
  label?: string;
  /** From named(Name, W). */
  name?: string;
};

type Shape =
  | { kind: "text" | "number" | "peer" | "shown" | "picker" }
  | { kind: "button"; value: Term }
  | { kind: "form"; functor: string; fields: Field[] }
  /** Both menu and buttons. No alternative is itself a menu. */
  | { kind: "menu"; alternatives: Widget[] }
  | { kind: "input_box" | "input_list" | "thread"; element: Widget }
  | { kind: "ref"; recursion: Recursion }
  /** The host's own, for where any term will do: a field for GLP text. */
  | { kind: "term" };

export type WidgetOf<Kind extends Widget["kind"]> = Widget & { kind: Kind };

export interface Field {
  /** The argument's type as written, or the program's own words. */
  label: string;
  widget: Widget;
  /** A question(L, W): the form submits [] for it, and it is asked afterwards. */
  later: boolean;
}

/** What rec(Name, W) binds. */
interface Recursion {
  name: string;
  widget: Widget;
}

class Malformed extends Error {}

const deepest = 100;

/** The widget that a term describes, or nothing if it is malformed. */
export function widgetOf(term: Term): Widget | undefined {
  try {
    return read(term, [], 0);
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

function read(term: Term | undefined, scope: readonly Recursion[], depth: number): Widget {
  if (term === "text" || term === "number" || term === "peer" || term === "shown" || term === "picker") return { kind: term };
  if (term === "term") return { kind: term };
  if (term === "thread") return { kind: "thread", element: { kind: "shown" } };
  if (!isStructure(term) || depth > deepest) throw new Malformed();
  const inner = (part: Term | undefined) => read(part, scope, depth + 1);
  const [first, second] = term.args;
  switch (`${term.functor}/${String(term.args.length)}`) {
    case "button/1":
      return button(first);
    case "buttons/1":
      return menu(list(first).map(button));
    case "menu/1":
      return menu(list(first).map(inner));
    case "form/2":
      return { kind: "form", functor: string(first), fields: list(second).map((row) => field(row, inner)) };
    case "input_box/1":
      return { kind: "input_box", element: inner(first) };
    case "input_list/1":
      return { kind: "input_list", element: inner(first) };
    case "thread/1":
      return { kind: "thread", element: inner(first) };
    case "label/2":
      return { ...inner(second), label: string(first) };
    case "named/2":
      return { ...inner(second), name: typeof first === "string" ? first : "" };
    case "act/2":
      return inner(second);
    case "rec/2": {
      const recursion: Recursion = { name: string(first), widget: { kind: "shown" } };
      recursion.widget = read(second, [recursion, ...scope], depth + 1);
      if (recursion.widget.kind === "ref") throw new Malformed(); // it would never unfold
      return recursion.widget;
    }
    case "ref/1": {
      const recursion = scope.find(({ name }) => name === first);
      if (!recursion) throw new Malformed();
      return { kind: "ref", recursion };
    }
    default:
      throw new Malformed();
  }
}

function string(term: Term | undefined): string {
  if (typeof term !== "string") throw new Malformed();
  return term;
}

function list(term: Term | undefined): readonly Term[] {
  if (!isList(term)) throw new Malformed();
  return term;
}

function button(term: Term | undefined): Widget {
  let value = term;
  let label: string | undefined;
  for (let args = argsOf(value, "label", 2); args; args = argsOf(value, "label", 2)) {
    label ??= string(args[0]);
    value = args[1];
  }
  if (value === undefined || !(isConstant(value) || (isList(value) && value.length === 0))) throw new Malformed();
  return { kind: "button", value, label };
}

function menu(alternatives: Widget[]): Widget {
  if (alternatives.length === 0) throw new Malformed();
  return { kind: "menu", alternatives: alternatives.flatMap(alternativesOf) };
}

function field(row: Term, inner: (part: Term | undefined) => Widget): Field {
  const asked = argsOf(row, "question", 2);
  const [label, widget] = asked ?? argsOf(row, "field", 2) ?? [];
  return { label: string(label), widget: inner(widget), later: asked !== undefined };
}

export const alternativesOf = (widget: Widget): Widget[] => (widget.kind === "menu" ? widget.alternatives : [widget]);

export const isOnlyButtons = (widget: Widget): boolean => alternativesOf(widget).every(({ kind }) => kind === "button");

export const unfolded = (widget: Widget): Widget => (widget.kind === "ref" ? widget.recursion.widget : widget);

/** The widgets directly inside one. A ref has none, so a walk ends. */
export function partsOf(widget: Widget): Widget[] {
  if (widget.kind === "form") return widget.fields.map((each) => each.widget);
  if (widget.kind === "menu") return widget.alternatives;
  return "element" in widget ? [widget.element] : [];
}

function holds(widget: Widget, kinds: readonly Widget["kind"][]): boolean {
  return kinds.includes(widget.kind) || partsOf(widget).some((part) => holds(part, kinds));
}

/** Whether the program writes all of this position, so that there is nothing to ask. */
export function isPrograms(widget: Widget): boolean {
  const whole = unfolded(widget);
  return (
    holds(whole, ["shown", "thread"]) && !holds(whole, ["text", "number", "peer", "term", "button", "input_box", "input_list"])
  );
}

/** What a widget is called on a button or among alternatives. */
export function titleOf(widget: Widget): string {
  if (widget.label !== undefined) return widget.label;
  switch (widget.kind) {
    case "button":
      if (isList(widget.value)) return "None";
      return typeof widget.value === "string" ? words(widget.value) || "Empty" : termText(widget.value);
    case "form":
      return widget.functor === "." ? "Another" : words(widget.functor);
    case "ref":
      return words(widget.recursion.name);
    case "text":
      return "Text";
    case "number":
      return "Number";
    case "peer":
      return "Person";
    case "input_box":
    case "input_list":
      return "List";
    default:
      return "Value";
  }
}

/** The alternative of a menu that a value has. */
export function alternativeFor(widget: Widget, value: Term): Widget | undefined {
  const fits = (alternative: Widget) => {
    switch (alternative.kind) {
      case "form":
        return argsOf(value, alternative.functor, alternative.fields.length) !== undefined;
      case "button":
        return !isStructure(value) && termText(alternative.value) === termText(value);
      case "picker":
        return isStructure(value) && value.args.length === 2 && value.args.some(isList);
      case "thread":
      case "input_box":
      case "input_list":
        return isList(value);
      default:
        return false;
    }
  };
  const all = alternativesOf(widget).map(unfolded).flatMap(alternativesOf);
  const fitting = all.filter(fits);
  return fitting.find(({ kind }) => kind === "form") ?? fitting[0] ?? loneShown(all, value);
}

/** A constant's widget is only shown, so its label is known to be its own when no other is. */
function loneShown(alternatives: readonly Widget[], value: Term): Widget | undefined {
  const shown = alternatives.filter(({ kind }) => kind === "shown");
  return shown.length === 1 && isConstant(value) ? shown[0] : undefined;
}
