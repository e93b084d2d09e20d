// The page with a scripted agent, which says what a test tells it to, malformed or not.

import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Browser, Page, WebSocketRoute } from "playwright-core";
import type { Host, Update } from "../protocol.ts";
import { openTab, patience, type Tab } from "./browser.ts";

export const me = "1f".repeat(32);
export const bo = "b4".repeat(32);
export const stranger = "c9".repeat(32);

/** A ground term in the node's JSON form, from GLP text. Its numbers stay as they are written. */
export function json(glp: string): string {
  return glp.replace(
    /(?:'([^']*)'|\b([a-z]\w*))(\(?)|\?(\d+)|\)|\s+/g,
    (found, quoted?: string, bare?: string, opens?: string, question?: string) => {
      if (question !== undefined) return `{"question":${question}}`;
      if (opens === undefined) return found === ")" ? "]}" : "";
      const name = JSON.stringify(quoted ?? bare);
      return opens === "" ? name : `{"functor":${name},"args":[`;
    },
  );
}

export const draw = (id: number, widget: string, view: string, app = 0): string =>
  `{"op":"draw","app":${String(app)},"id":${String(id)},"widget":${json(widget)},"view":${json(view)}}`;
export const extend = (...terms: string[]): string => `{"op":"extend","elements":[${terms.map(json).join(",")}]}`;
export const say = (terms: string[], app = 0): string =>
  `{"op":"feed","app":${String(app)},"entries":[${terms.map((term) => `{"term":${json(term)}}`).join(",")}]}`;
export const ask = (question: number, widget: string): string =>
  `{"op":"ask","question":${String(question)},"widget":${json(widget)}}`;

const host: Partial<Host> = { key: me, people: [{ key: bo, nickname: "Bo", friend: true, connected: true }] };

export class Stage {
  /** The reason to refuse requests with, if any. */
  refusal?: string;
  /** While this is set, each connection is closed at once. */
  private isDown = false;
  private socket?: WebSocketRoute;
  private readonly requests: string[] = [];
  private readonly events = new EventEmitter();

  private constructor(private readonly tab: Tab) {}

  get page(): Page {
    return this.tab.page;
  }

  static async open(browser: Browser): Promise<Stage> {
    const stage = new Stage(await openTab(browser));
    const bundle = new URL("../../bundle/", import.meta.url);
    await stage.page.route("**", (route) =>
      route.fulfill({ path: fileURLToPath(new URL(route.request().url().split("/")[4] ?? "", bundle)) }),
    );
    await stage.page.routeWebSocket("**/secret/socket", (socket) => stage.connected(socket));
    await Promise.all([stage.event("connected"), stage.page.goto("http://127.0.0.1/secret/index.html")]);
    return stage;
  }

  private event(name: string): Promise<unknown> {
    return once(this.events, name, { signal: AbortSignal.timeout(patience) });
  }

  private async connected(socket: WebSocketRoute): Promise<void> {
    if (this.isDown) return socket.close();
    this.socket = socket;
    socket.onMessage((message) => {
      const [, request = "", id] = /^(.*),"id":(\d+)}$/s.exec(String(message)) ?? [];
      this.requests.push(`${request}}`);
      socket.send(JSON.stringify([{ op: "reply", id: Number(id), error: this.refusal }]));
      this.events.emit("request");
    });
    this.events.emit("connected");
  }

  /** Sends updates, and waits until they have been drawn. */
  async send(...updates: (string | Update)[]): Promise<void> {
    this.socket?.send(`[${updates.map((update) => (typeof update === "string" ? update : JSON.stringify(update))).join(",")}]`);
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 5)));
  }

  /** Sends a whole state. */
  show(...updates: (string | Update)[]): Promise<void> {
    return this.send({ op: "reset" }, { op: "host", ...host }, { op: "app", name: "cafe" }, ...updates);
  }

  async goDown(): Promise<void> {
    this.isDown = true;
    await this.socket?.close();
  }

  async comeBack(): Promise<void> {
    this.isDown = false;
    await this.event("connected");
  }

  /** The page's next request, as it was written, without its id. */
  async request(): Promise<string> {
    if (this.requests.length === 0) await this.event("request");
    return this.requests.shift() ?? "";
  }

  async submits(construct: number, path: string, term: string): Promise<void> {
    assert.equal(
      await this.request(),
      `{"op":"submit","app":0,"construct":${String(construct)},"path":${json(path)},"term":${json(term)}}`,
    );
  }

  /** Fails if the page has had a problem or made a request that nobody expected, and clears the stage. */
  async finish(): Promise<void> {
    this.refusal = undefined;
    const ids = [0, 1, 2, 3, 4, 5];
    await this.show(
      ...ids.flatMap((id): Update[] => [
        { op: "withdraw", id },
        { op: "answered", question: id },
      ]),
    );
    await this.page.evaluate(() => (location.hash = ""));
    assert.deepEqual([...this.tab.problems.splice(0), ...this.requests.splice(0)], []);
  }
}
