// The page's side of the conversation with its agent, over any transport.

import type { Action, Reply } from "../protocol.ts";
import { decode, encode } from "./json.ts";
import { State } from "./state.ts";

/** Carries the texts of protocol.ts. It is given a listener, and returns the way to send. */
export type Transport = (listener: Listener) => (text: string) => void;

export interface Listener {
  heard(text: string): void;
  /** The agent cannot be reached. It is back when it is next heard. */
  lost(): void;
}

export type Status = "connecting" | "online" | "offline";

export class Agent {
  readonly state = new State();
  status: Status = "connecting";
  private readonly send: (text: string) => void;
  private readonly awaited = new Map<number, (reply: Reply) => void>();
  private lastRequest = 0;

  constructor(transport: Transport, changed: () => void) {
    this.send = transport({
      heard: (text) => {
        this.take(text);
        changed();
      },
      lost: () => {
        this.giveUp();
        changed();
      },
    });
  }

  /** Never rejects: whatever goes wrong is the reply's error. */
  request(action: Action): Promise<Reply> {
    if (this.status !== "online")
      return Promise.resolve({ error: "Not sent: your agent cannot be reached. Try again when it is back." });
    const id = ++this.lastRequest;
    return new Promise((resolve) => {
      this.awaited.set(id, resolve);
      this.send(encode({ ...action, id }));
    });
  }

  private take(text: string): void {
    this.status = "online";
    for (const update of decode(text)) {
      if (update.op === "reply") {
        const error = update.error === undefined ? undefined : `Refused: ${this.state.names.within(update.error)}`;
        this.awaited.get(update.id)?.({ ...update, error });
        this.awaited.delete(update.id);
      } else {
        this.state.apply(update);
      }
    }
  }

  private giveUp(): void {
    this.status = "offline";
    this.state.apply({ op: "host", people: this.state.host.people.map((person) => ({ ...person, connected: false })) });
    for (const resolve of this.awaited.values()) resolve({ error: "The connection was lost, so this may not have been sent." });
    this.awaited.clear();
  }
}
