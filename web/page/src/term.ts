// Telling terms apart, and writing them as GLP. A term is as deep as its sender
// likes, so each walk here has a stack of its own or a bound.

import type { Numeral, Opaque, OpenList, OpenQuestion, Source, Structure, Term } from "../protocol.ts";

function has(value: unknown, field: string): boolean {
  return typeof value === "object" && value !== null && field in value;
}

export const isList = (term: Term | undefined): term is readonly Term[] => Array.isArray(term);
export const isNumeral = (value: unknown): value is Numeral => has(value, "numeral");
export const isStructure = (term: Term | undefined): term is Structure => has(term, "functor");
export const isOpenList = (term: Term): term is OpenList => has(term, "tail");
export const isQuestion = (term: Term): term is OpenQuestion => has(term, "question");
export const isKey = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);

export function isConstant(term: Term): term is string | number | boolean | Numeral {
  return typeof term !== "object" || isNumeral(term);
}

/** The arguments of a term, if it has this functor and arity. */
export function argsOf(term: Term | undefined, functor: string, arity: number): readonly Term[] | undefined {
  return isStructure(term) && term.functor === functor && term.args.length === arity ? term.args : undefined;
}

export function structure(functor: string, args: readonly Term[]): Term {
  const [head, tail] = args;
  const isCell = functor === "." && args.length === 2 && head !== undefined && isList(tail);
  if (isCell) return [head, ...tail];
  return args.length === 0 ? functor : { functor, args };
}

/** Takes a list apart. It has a tail unless it ends in [], and any other term is all tail. */
export function cellsOf(term: Term): { elements: readonly Term[]; tail?: Term } {
  if (isList(term)) return { elements: term };
  return isOpenList(term) ? { elements: term.list, tail: term.tail } : { elements: [], tail: term };
}

/** The path of input(Path) or pending(Path). */
export function pathOf(term: Term | undefined, marker: "input" | "pending"): number[] | undefined {
  const path = argsOf(term, marker, 1)?.[0];
  return isList(path) && path.every((step) => typeof step === "number") ? [...path] : undefined;
}

function subterms(term: Term): readonly Term[] {
  if (isList(term)) return term;
  if (isOpenList(term)) return [...term.list, term.tail];
  return isStructure(term) ? term.args : [];
}

/** How many of the first terms have no more than a screenful of parts between them. */
export function screenful(terms: readonly Term[]): number {
  let room = 200;
  const tooMany = terms.findIndex((term) => {
    const todo = [term];
    for (let next = todo.pop(); next !== undefined && room >= 0; next = todo.pop()) {
      room--;
      todo.push(...subterms(next).slice(0, room + 1));
    }
    return room < 0;
  });
  return tooMany < 0 ? terms.length : tooMany;
}

export function questionsIn(term: Term): number[] {
  const found: number[] = [];
  const todo = [term];
  for (let next = todo.pop(); next !== undefined; next = todo.pop()) {
    if (isQuestion(next)) found.push(next.question);
    for (const part of subterms(next)) todo.push(part);
  }
  return found;
}

const deepest = 200;

/** A term as GLP writes it, with "…" for what lies too deep. */
export function termText(term: Term, depth = 0): string {
  if (typeof term === "string") return quoted(term);
  if (typeof term !== "object") return String(term);
  if (isNumeral(term)) return term.numeral;
  if (isQuestion(term)) return `?${String(term.question)}`;
  if (depth > deepest) return "…";
  const each = (terms: readonly Term[]) => terms.map((part) => termText(part, depth + 1)).join(", ");
  if (isList(term)) return `[${each(term)}]`;
  if (isOpenList(term)) return `[${each(term.list)} | ${each([term.tail])}]`;
  return isStructure(term) ? `${quoted(term.functor)}(${each(term.args)})` : opaqueText(term);
}

function opaqueText(term: Opaque | Source): string {
  if ("glp" in term) return term.glp;
  if ("real" in term) return term.real;
  if ("module" in term) return `<module ${term.module}>`;
  if ("mutual_ref" in term) return "<mutual reference>";
  return "reader" in term ? "_?" : "…";
}

function quoted(name: string): string {
  return /^[a-z]\w*$/.test(name) ? name : `'${name.replace(/['\\]/g, "\\$&").replaceAll("\n", "\\n")}'`;
}
