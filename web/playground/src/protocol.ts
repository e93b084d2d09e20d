// What the page and the WebAssembly say to each other. internal/workbench has the other side.

export interface File {
  name: string;
  text: string;
}

export type Request =
  | { command: "check" | "format"; file: File }
  | { command: "run"; file: File; goal: string; input: string }
  | { command: "sim"; file: File; goal: string; seeds: string; trace: boolean };

/** Some text of a transcript, with its own line ends. */
export interface Piece {
  style: "output" | "answer" | "note" | "alert" | "excerpt";
  text: string;
}

export type Status = "done" | "refused" | "failed" | "suspended" | "stopped";

export interface Reply {
  status: Status;
  problems?: Problem[];
  formatted?: string;
  /** A page of HTML. */
  chart?: string;
}

export interface Range {
  from: number;
  to: number;
}

export interface Problem extends Range {
  severity: "error" | "warning";
  code: string;
  message: string;
  advice?: string[];
  related?: (Range & { text: string })[];
  fix?: Fix;
}

export interface Fix {
  title: string;
  edits: (Range & { insert: string })[];
}

export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
}

export type FromWorker = { piece: Piece } | { reply: Reply } | { crash: string };
