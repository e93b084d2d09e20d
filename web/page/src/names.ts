// What each key is called.

import type { Person } from "../protocol.ts";
import { isKey } from "./term.ts";
import { brief, shortKey } from "./words.ts";

export class Names {
  private readonly nicknames = new Map<string, string>();
  /** The keys that a peer field offers: those with nicknames first. */
  readonly choices: readonly string[];

  constructor(
    readonly self = "",
    people: readonly Person[] = [],
  ) {
    for (const { key, nickname } of people) {
      if (nickname) this.nicknames.set(key, nickname);
    }
    const others = people.map(({ key }) => key).filter((key) => key !== self);
    this.choices = others.sort((a, b) => this.compare(a, b));
  }

  compare(a: string, b: string): number {
    return Number(this.nicknames.has(b)) - Number(this.nicknames.has(a)) || this.of(a).localeCompare(this.of(b));
  }

  nickname(key: string): string | undefined {
    return this.nicknames.get(key);
  }

  of(key: string): string {
    return brief(this.nicknames.get(key) ?? (key === this.self ? "You" : shortKey(key)));
  }

  /** The key for a nickname, or for a key in either case. */
  keyOf(typed: string): string | undefined {
    const lower = typed.toLowerCase();
    if (isKey(lower)) return lower;
    const all = [...this.nicknames];
    return (all.find(([, name]) => name === typed) ?? all.find(([, name]) => name.toLowerCase() === lower))?.[0];
  }

  /** A sentence of the host's, with each known key in it named. Other hashes stay whole. */
  within(sentence: string): string {
    // A key in brackets follows a nickname already.
    return sentence.replace(/(\(?)\b([0-9a-f]{64})\b/g, (found, bracket: string, key: string) => {
      if (!this.choices.includes(key)) return found;
      return bracket === "" ? this.of(key) : `(${shortKey(key)}`;
    });
  }

  equals(other: Names): boolean {
    const all = (names: Names) => JSON.stringify([names.self, names.choices, [...names.nicknames]]);
    return all(this) === all(other);
  }
}
