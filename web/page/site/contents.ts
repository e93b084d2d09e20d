// What glpc web writes into a site, and the messages between its page and its worker.

import type { Command, Report } from "../../host/host.ts";

/** The JSON that glpc web writes. Files are given by name, and each name holds the file's hash. */
export interface Contents {
  worker: string;
  /** WebAssembly, compressed with gzip, and the size of that in bytes. */
  runtime: string;
  runtimeSize: number;
  artefact: string;
  signer: string;
  goal?: string;
  relays?: string[];
  declarations?: string;
  bridge?: string;
}

/** The JSON that stands at the head of the service worker. */
export interface Version {
  /** The texts of the files whose names never change. */
  index: string;
  manifest: string;
  files: string[];
}

export type ToWorker =
  /** The first message. Commands may follow at once. */
  | { op: "load"; contents: Contents; address: string; invitation?: string; lastKey?: string }
  | { op: "ping" }
  | Exclude<Command, { op: "start" }>;

export type FromWorker =
  /** How much of the runtime has come, from 0 to 1. */
  | { op: "loading"; part: number }
  /** The runtime has started. The times are milliseconds since 1970. */
  | { op: "started"; from: number; to: number }
  | { op: "failed"; cause: "missing" | "crashed"; message: string }
  | { op: "pong" }
  | Report;
