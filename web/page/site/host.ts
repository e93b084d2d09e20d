// The page's side of the worker that runs its agent: the screen's transport, and all that the page says of the agent itself.

import type { Cause, Command, Report } from "../../host/host.ts";
import type { Listener, Transport } from "../src/agent.ts";
import { home, Note, obstacle, ownScript, saveFile } from "./browser.ts";
import type { Contents, FromWorker, ToWorker } from "./contents.ts";
import { invitation } from "./invitation.ts";
import { Offline } from "./offline.ts";
import { messageOf, takeWhole } from "./shelf.ts";

/** Why no agent runs: the runtime's causes, and those of there being no runtime. */
export type Trouble = Cause | "browser" | "missing" | "crashed" | "halted";

export type Phase = { is: "loading"; part?: number } | { is: "running" } | { is: "stopped"; cause: Trouble; message: string };

export type Offer = Extract<Report, { op: "offer" }>;
type Refusal = Extract<Report, { op: "refused" }>;

const pingPause = 1000;
/** Counted, not timed, since a hidden tab's timers stand still. */
const pingsBeforeStuck = 5;

export class Host {
  phase: Phase = { is: "loading" };
  program?: Offer["from"];
  offer?: Offer;
  isOfferPutOff = false;
  refusal?: Refusal;
  /** What has just been done, in a sentence. */
  news?: string;
  readonly offline = new Offline(() => {
    this.changed();
  });

  private worker?: Worker;
  private listener?: Listener;
  private unanswered = 0;
  private readonly lastKey = new Note("localStorage", "key");

  constructor(private readonly changed: () => void) {}

  readonly transport: Transport = (listener) => {
    this.listener = listener;
    return (text) => {
      this.post({ op: "request", text });
    };
  };

  /** Whether the worker has been too busy to answer for some time. */
  get isStuck(): boolean {
    return this.unanswered >= pingsBeforeStuck;
  }

  async start(contentsFile: string): Promise<void> {
    const why = obstacle();
    if (why !== undefined) {
      this.end("browser", why);
      return;
    }
    try {
      const contents = JSON.parse(new TextDecoder().decode(await takeWhole(contentsFile))) as Contents;
      this.worker = new Worker(ownScript(contents.worker));
      this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        this.hear(data);
      };
      this.worker.onerror = (event) => {
        if (event instanceof ErrorEvent) this.end("crashed", event.message);
        else this.end("missing", `The site’s file ${contents.worker} could not be fetched.`);
      };
      this.post({ op: "load", contents, address: home.href, invitation: invitation.get(), lastKey: this.lastKey.get() });
      document.addEventListener("visibilitychange", () => {
        if (!document.hidden) this.post({ op: "wake" });
      });
      setInterval(this.ping.bind(this), pingPause);
    } catch (error) {
      this.end("missing", messageOf(error));
    }
  }

  command(command: Exclude<Command, { op: "start" | "request" }>): void {
    this.dismiss();
    this.post(command);
  }

  dismiss(): void {
    this.refusal = undefined;
    this.news = undefined;
    this.changed();
  }

  putOffUpgrade(): void {
    this.isOfferPutOff = true;
    this.dismiss();
  }

  /** Stops a worker that does not answer. To the agent it is a crash. */
  halt(): void {
    this.end("halted", "Your agent keeps all that it had confirmed, and goes on from there when you start it again.");
  }

  private post(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private ping(): void {
    if (!this.worker) return;
    this.post({ op: "ping" });
    this.unanswered++;
    if (this.unanswered === pingsBeforeStuck) this.changed();
  }

  private hear(message: FromWorker): void {
    const wasStuck = this.isStuck;
    this.unanswered = 0;
    if (message.op === "screen") this.listener?.heard(message.text);
    else if (message.op === "log") console.info(message.line);
    else if (message.op !== "pong" || wasStuck) this.note(message);
  }

  private note(message: Exclude<FromWorker, { op: "screen" | "log" }>): void {
    switch (message.op) {
      case "loading":
        this.phase = { is: "loading", part: message.part };
        break;
      case "started": {
        const { timeOrigin } = performance;
        performance.measure("runtime", { start: Math.max(0, message.from - timeOrigin), duration: message.to - message.from });
        this.offline.keep();
        break;
      }
      case "running":
        this.enter({ is: "running" });
        this.program = message.program;
        this.lastKey.set(message.key);
        break;
      case "stopped":
        this.enter({ is: "stopped", cause: message.cause, message: message.message });
        break;
      case "failed":
        this.end(message.cause, message.message);
        break;
      case "offer":
        this.offer = message;
        break;
      case "upgraded":
        this.news = message.message;
        break;
      case "exported":
        saveFile(message.name, message.file);
        this.news = `Saved as ${message.name}. It holds your key, so keep it to yourself.`;
        break;
      case "refused":
        this.refusal = message;
        break;
      case "invitationTaken":
        invitation.set(undefined);
        break;
      case "pong":
        break;
    }
    this.changed();
  }

  private enter(phase: Phase): void {
    if (this.phase.is === "running") this.listener?.lost();
    this.phase = phase;
    this.offer = undefined;
  }

  /** Only a reload comes back from this. */
  private end(cause: Trouble, message: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.unanswered = 0;
    this.enter({ is: "stopped", cause, message });
    // A broken version must not keep its successor away.
    if (cause !== "browser") this.offline.keep();
    this.changed();
  }
}
