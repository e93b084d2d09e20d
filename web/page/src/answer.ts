// From a filled-in widget to the term that it submits.

import type { Term } from "../protocol.ts";
import { type Draft, within } from "./draft.ts";
import type { Names } from "./names.ts";
import { isKey, structure } from "./term.ts";
import { isPrograms, type Widget } from "./widget.ts";
import { brief, elementType } from "./words.ts";

/** The reason why each wrong field is wrong, by its place. */
export type Mistakes = ReadonlyMap<string, string>;

export interface Reading {
  /** It means nothing if there are mistakes. */
  term: Term;
  mistakes: Mistakes;
  /** The first text field, if there are some and all are empty. */
  blank?: string;
  numbers: NumberField[];
}

export interface NumberField {
  place: string;
  type: string;
  numeral: string;
}

/** The choice in a peer field that opens a field for a key. */
export const someoneElse = "else";

export const notWhole = "Enter a whole number, such as 3.";

export function readAnswer(widget: Widget, place: string, type: string, draft: Draft, names: Names): Reading {
  const mistakes = new Map<string, string>();
  const texts: string[] = [];
  const numbers: NumberField[] = [];

  function wrong(at: string, reason: string): Term {
    mistakes.set(at, reason);
    return [];
  }

  function read(part: Widget, at: string, label: string): Term {
    const filled = draft.get(at);
    switch (part.kind) {
      case "button":
        return part.value;
      case "text":
        texts.push(at);
        return filled;
      case "term":
        return filled.trim() === "" ? wrong(at, "Write a term.") : { glp: filled };
      case "number": {
        const number = readNumber(filled, label);
        if (typeof number === "string") return wrong(at, number);
        numbers.push({ place: at, type: label, ...number });
        return number;
      }
      case "peer":
        if (names.choices.length > 0 && filled !== someoneElse) return isKey(filled) ? filled : wrong(at, "Choose a person.");
        return readPerson(within(at, 0));
      case "form":
        return structure(
          part.functor,
          part.fields.map((field, i) => {
            if (field.later) return [];
            return isPrograms(field.widget) ? "hole" : read(field.widget, within(at, i), field.label);
          }),
        );
      case "menu": {
        const i = chosen(part.alternatives, filled);
        const alternative = part.alternatives[i];
        return alternative ? read(alternative, within(at, i), label) : wrong(at, "Choose one.");
      }
      case "ref":
        return filled === "" ? wrong(at, "Open this, and fill it in.") : read(part.recursion.widget, within(at, 0), label);
      case "input_box":
      case "input_list":
        return draft.rows(at).map((row) => read(part.element, within(at, row), elementType(label)));
      case "shown":
      case "thread":
      case "picker":
        return "hole";
    }
  }

  function readPerson(at: string): Term {
    const typed = draft.get(at).trim();
    if (typed === "") return wrong(at, "Enter a nickname or a key.");
    return names.keyOf(typed) ?? wrong(at, `Nobody is called ${brief(typed)}, and a key has 64 hex digits.`);
  }

  const term = read(widget, place, type);
  return { term, mistakes, numbers, blank: texts.every((at) => draft.get(at) === "") ? texts[0] : undefined };
}

/** The number of the chosen alternative, or -1. A lone one needs no choosing. */
export function chosen(alternatives: readonly Widget[], filled: string): number {
  if (alternatives.length === 1) return 0;
  return filled === "" ? -1 : Number(filled);
}

/**
 * A number as typed, or the reason why it is none. The widget does not say which
 * kind is wanted, but the label does when it is the type Integer or Real itself.
 */
export function readNumber(typed: string, type: string): { numeral: string } | string {
  const text = typed.trim().replace("−", "-");
  if (text === "") return "Enter a number.";
  const [, sign, whole = "", fraction, exponent] = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/.exec(text) ?? [];
  if (sign === undefined) return type === "Integer" ? notWhole : "Enter a number, such as 3 or 2.5.";
  const digits = (sign === "-" ? "-" : "") + (whole.replace(/^0+/, "") || "0");
  if (fraction === undefined && exponent === undefined && type !== "Real") {
    const integer = BigInt(digits);
    return BigInt.asIntN(64, integer) === integer ? { numeral: String(integer) } : "This number is too large.";
  }
  if (type === "Integer") return notWhole;
  const numeral = `${digits}.${fraction === undefined || fraction === "" ? "0" : fraction}${exponent ?? ""}`;
  return Number.isFinite(Number(numeral)) ? { numeral } : "This number is too large.";
}

export const isReal = ({ numeral }: NumberField): boolean => numeral.includes(".");

/**
 * The fields that hold a number of the wrong kind, going by the agent's refusal.
 * Only the agent knows what Plates is, and says "2.5 is not of type Plates".
 */
export function blamed(refusal: string, numbers: readonly NumberField[]): NumberField[] {
  const [, value = "", type] = /(-?\d[\d.e+-]*) is not of type (\w+)/.exec(refusal) ?? [];
  const equal = numbers.filter((field) => Number(field.numeral) === Number(value) && isReal(field) === /[.e]/.test(value));
  if (type === undefined) return [];
  return equal.length === 1 ? equal : equal.filter((field) => field.type === type);
}
