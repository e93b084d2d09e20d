// What a run has to show: its transcript, how it ended, and its chart.

import { byId, make } from "./dom.ts";
import type { Piece, Status } from "./protocol.ts";

const words: Record<Status | "running", string> = {
  running: "Running…",
  done: "Done",
  refused: "Not run",
  failed: "Failed",
  suspended: "Suspended",
  stopped: "Stopped",
};

const transcript = byId("transcript", HTMLPreElement);
const status = byId("status", HTMLElement);
const chart = byId("chart", HTMLElement);
const frameHolder = byId("frame", HTMLElement);
const save = byId("save-chart", HTMLAnchorElement);

export function clear(): void {
  transcript.replaceChildren();
  status.textContent = "";
  frameHolder.replaceChildren();
  chart.hidden = true;
  URL.revokeObjectURL(save.href);
}

export function show({ style, text }: Piece): void {
  transcript.append(make("span", style, text));
}

export function showStatus(now: keyof typeof words): void {
  status.className = now;
  status.textContent = words[now];
}

/** The chart is the page that glpc sim --html writes. Its frame has no origin, so it cannot reach this page or the drafts. */
export function showChart(html: string): void {
  save.href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
  const frame = make("iframe", "");
  frame.title = "Message sequence chart";
  frame.sandbox.add("allow-scripts");
  frame.src = save.href;
  chart.hidden = false;
  frameHolder.replaceChildren(frame);
}
