// The programs on offer, and what the person has made of each, which is kept in the browser.

import tutorial from "./tutorial.json";

export interface Goal {
  command: string;
  goal: string;
  seeds: string;
  trace: boolean;
}

export interface Example {
  name: string;
  text: string;
  goals: (Goal & { section: string })[];
}

export interface Draft extends Goal {
  text: string;
  input: string;
}

const own: Example = { name: "main.glp", text: "% Your own program. With no goal, Run calls main.\nmain :- send_to_user([hello]).\n", goals: [] };

export const examples: Example[] = [...tutorial, own];

export const exampleNamed = (name: string | null): Example => examples.find((each) => each.name === name) ?? examples[0] ?? own;

export function original({ text, goals: [first] }: Example): Draft {
  const { command, goal, seeds, trace } = first ?? { command: "run", goal: "", seeds: "", trace: false };
  return { text, input: "", command, goal, seeds, trace };
}

/** Stands in for storage that is denied or full, until the page is closed. */
const unsaved = new Map<string, string>();

/** An origin may have several playgrounds. */
const keyOf = (name: string): string => `glpc playground ${new URL(".", location.href).pathname} ${name}`;

function read(name: string): string | null {
  try {
    return unsaved.get(name) ?? localStorage.getItem(keyOf(name));
  } catch {
    return null;
  }
}

function write(name: string, value: string): void {
  try {
    localStorage.setItem(keyOf(name), value);
    unsaved.delete(name);
  } catch {
    unsaved.set(name, value);
  }
}

export const allIsKept = (): boolean => unsaved.size === 0;

export const lastOpened = (): Example => exampleNamed(read("opened"));

export function noteOpened({ name }: Example): void {
  write("opened", name);
}

export function keep({ name }: Example, draft: Draft): void {
  write(name, JSON.stringify(draft));
}

/** Whatever is missing from the stored draft, or is of the wrong type, comes from the example. */
export function draftOf(example: Example): Draft {
  const draft = original(example);
  try {
    const stored = Object.entries(JSON.parse(read(example.name) ?? "{}") as Record<string, unknown>);
    const types = new Map(Object.entries(draft).map(([field, value]) => [field, typeof value]));
    return { ...draft, ...Object.fromEntries(stored.filter(([field, value]) => typeof value === types.get(field))) };
  } catch {
    return draft;
  }
}
