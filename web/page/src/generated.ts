// The terms that apps generated from contracts have in common.

import type { Term } from "../protocol.ts";
import { argsOf, isList, isStructure, termText } from "./term.ts";

/** The state that an output view(Me, Atoms, Known, Pending, Tabs) describes. */
export interface Board {
  tabs: Tab[];
  pending: readonly Term[];
}

export interface Tab {
  title: string;
  rows: { atom: Term; count: number }[];
}

export function boardOf(output: Term): Board | undefined {
  const [, atoms, , pending, tabTerms] = argsOf(output, "view", 5) ?? [];
  if (!isList(atoms) || !isList(tabTerms) || tabTerms.length === 0) return undefined;
  const tabs = tabTerms.map((tab) => tabOf(tab, atoms));
  return tabs.every((tab) => tab !== undefined) ? { tabs, pending: isList(pending) ? pending : [] } : undefined;
}

function tabOf(term: Term, atoms: readonly Term[]): Tab | undefined {
  const [title, functor, manner] = argsOf(term, "tab", 2) ?? argsOf(term, "tab", 3) ?? [];
  if (typeof title !== "string" || typeof functor !== "string") return undefined;
  const rows = new Map<string | number, Tab["rows"][number]>();
  atoms.forEach((atom, i) => {
    if ((isStructure(atom) ? atom.functor : atom) !== functor) return;
    const identity = manner === "counted" ? termText(atom) : i;
    rows.set(identity, { atom, count: (rows.get(identity)?.count ?? 0) + 1 });
  });
  return { title, rows: [...rows.values()] };
}
