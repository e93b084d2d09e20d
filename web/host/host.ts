// The contract between this directory's program, built with GOOS=js GOARCH=wasm, and the worker that loads it.
//
// The worker sets globalThis.glpcWorker, and runs the program with Go's wasm_exec.js. The program fetches nothing.
// Commands and reports are plain data, so the worker can pass them to and from the page as they are.

export interface HostWorker {
  /** Called once, as soon as the runtime has started. Commands are obeyed in order, and "start" must be the first. */
  ready(obey: (command: Command) => void): void;
  report(report: Report): void;
}

/** What glpc web has written, and where the page is. Keys are 64 hex digits. */
export interface Site {
  /** Keeps this app apart from the origin's others, and must not change between versions: the site's path will do. */
  id: string;
  /** The page's address, with no fragment. An invitation link is this less any query, "#" and the code. */
  address: string;
  /** The .glpw file. */
  artefact: Uint8Array;
  /** If given, the loader refuses an artefact that anybody else has signed. */
  signer?: string;
  /** As for glpc agent -g. Only a new agent uses it. */
  goal?: string;
  /** As for --relay and --peer. */
  relays?: string[];
  peers?: string[];
  /** In bytes. The default is 64 MiB. */
  maxMemory?: number;
  /**
   * For upgrades, if the site was made from source: the JSON text of a Declarations. Without it,
   * live goals of private procedures are not checked, as when --upgrade is given an artefact.
   */
  declarations?: string;
  /** For upgrades: the Bytes() of what glpc.BuildBridge returns. */
  bridge?: Uint8Array;
}

/** The Types and Exports of what linker.LinkPrivate returns, from which Program.Declarations is made. */
export interface Declarations {
  types: string;
  exports: { name: string; arity: number; declaration: string }[];
}

export type Command =
  /**
   * Resumes the stored agent, or makes a key and starts one. The invitation is the page's whole address, if that has a fragment.
   * lastKey is that of the last "running", if the page has kept it elsewhere: if its agent is gone, the host stops as "cleared".
   */
  | { op: "start"; site: Site; invitation?: string; lastKey?: string }
  /** One Request of ../page/protocol.ts, as JSON. It is dropped unless the agent is running. */
  | { op: "request"; text: string }
  /** Says that the page is shown again, so that the agent checks its connections at once. */
  | { op: "wake" }
  /** Accepts the "offer". The result is "upgraded" or "refused". */
  | { op: "upgrade" }
  /** The result is "exported" or "refused". With move, the agent stops as "moved", on later visits too. Without, the file is a backup. */
  | { op: "export"; move: boolean }
  /** Puts the agent in an exported file in place of this one, so ask the person first. A bad file is "refused", and changes nothing. */
  | { op: "import"; file: Uint8Array }
  /** Tries a stopped agent again. One that has "moved" runs here after all, so ask first. */
  | { op: "resume" }
  /** Deletes the agent and its key, if any, and starts a new one. Ask first, unless the cause is "cleared". */
  | { op: "erase" };

export type Report =
  /** The agent has started or resumed, as it does again after an upgrade or an import, made or refused. Its screen follows, from "reset". */
  | { op: "running"; key: string; program: Program; resumed: boolean }
  /** One array of Update of ../page/protocol.ts, as JSON. */
  | { op: "screen"; text: string }
  /** No agent runs until the next "running". The message is whole sentences, for the person. */
  | { op: "stopped"; cause: Cause; message: string }
  /** The site's program is not the stored agent's, which goes on with its own. It follows "running" or "stopped", each of which ends any earlier offer. */
  | { op: "offer"; from: Program; to: Program; otherSigner: boolean; message: string }
  | { op: "upgraded"; message: string }
  /** Give the file to the person, under this name. It holds the key. */
  | { op: "exported"; name: string; file: Uint8Array }
  /** A command has failed, and nothing has changed. "site" is a damaged artefact, while the stored agent goes on with its own. */
  | { op: "refused"; what: "upgrade" | "export" | "import" | "erase" | "join" | "site"; message: string; misfits?: Misfit[] }
  /** The invitation of "start" is stored, or "refused": either way the page can take it out of its address. The verdict comes on the screen. */
  | { op: "invitationTaken" }
  /** A line for the console. */
  | { op: "log"; line: string };

export type Cause =
  /** Another tab runs the agent. This one takes over by itself when that has gone, and obeys nothing until then. */
  | "elsewhere"
  /** The loader has refused the artefact, or the goal or a setting is wrong, and there is no stored agent. */
  | "site"
  /** The storage is full or denied, or what it holds cannot be resumed. Offer "resume", "export", "import" and "erase". */
  | "storage"
  /** The agent is gone from the storage. Offer "import" and "erase". */
  | "cleared"
  /** The agent needs more memory than it may have. Offer "resume", "export" and "erase". */
  | "limit"
  /** The agent was exported to run elsewhere. Offer "export" again, "import", "resume" and "erase". */
  | "moved";

export interface Program { name: string; sourceId: string; signer: string }

/** A live goal that has no place in the new program. */
export interface Misfit { procedure: string; goal: string; reason: string }
