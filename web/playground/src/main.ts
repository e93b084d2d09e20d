import { button, byId, make } from "./dom.ts";
import * as drafts from "./drafts.ts";
import { Editor } from "./editor.ts";
import { Problems } from "./problems.ts";
import type { File, Request } from "./protocol.ts";
import * as results from "./results.ts";
import { messageOf, Toolchain } from "./toolchain.ts";

const chooser = byId("program", HTMLSelectElement);
const form = byId("goal-form", HTMLFormElement);
const goal = byId("goal", HTMLTextAreaElement);
const asRun = byId("as-run", HTMLInputElement);
const asSim = byId("as-sim", HTMLInputElement);
const seeds = byId("seeds", HTMLInputElement);
const trace = byId("trace", HTMLInputElement);
const input = byId("input", HTMLTextAreaElement);
const start = byId("start", HTMLButtonElement);
const stop = byId("stop", HTMLButtonElement);
const notice = byId("notice", HTMLElement);

let example = drafts.lastOpened();
let running: Toolchain | undefined;

const editor = new Editor(byId("editor", HTMLElement), () => {
  notice.textContent = "";
  keep();
  problems.checkSoon();
});
const problems = new Problems(editor.view, () => example.name);

const file = (): File => ({ name: example.name, text: editor.text });

function keep(): void {
  const command = asSim.checked ? "sim" : "run";
  drafts.keep(example, { text: editor.text, input: input.value, command, goal: goal.value, seeds: seeds.value, trace: trace.checked });
  byId("unsaved", HTMLElement).hidden = drafts.allIsKept();
}

function fill(chosen: drafts.Goal): void {
  (chosen.command === "sim" ? asSim : asRun).checked = true;
  goal.value = chosen.goal;
  seeds.value = chosen.seeds;
  trace.checked = chosen.trace;
}

function open(next: drafts.Example): void {
  abandonRun();
  example = next;
  const draft = drafts.draftOf(example);
  chooser.value = example.name;
  editor.open(draft.text);
  input.value = draft.input;
  fill(draft);
  notice.textContent = "";
  byId("suggestions", HTMLElement).hidden = example.goals.length === 0;
  byId("suggested", HTMLElement).replaceChildren(...example.goals.map(suggestion));
  problems.clear();
  problems.checkSoon();
}

function suggestion(suggested: drafts.Example["goals"][number]): HTMLElement {
  const choose = (): void => {
    fill(suggested);
    keep();
    void run();
  };
  return make("li", "", button("", choose, make("code", "", suggested.goal), " ", make("span", "quiet", suggested.section)));
}

function request(): Request {
  if (asSim.checked) return { command: "sim", file: file(), goal: goal.value, seeds: seeds.value, trace: trace.checked };
  return { command: "run", file: file(), goal: goal.value, input: input.value };
}

function setRunning(toolchain: Toolchain | undefined): void {
  running?.stop();
  running = toolchain;
  if (!running && document.activeElement === stop) start.focus();
  stop.disabled = !running;
}

function abandonRun(): void {
  setRunning(undefined);
  results.clear();
}

/** Each run has a worker of its own, and takes the place of any that is going on. */
async function run(): Promise<void> {
  abandonRun();
  const toolchain = new Toolchain();
  setRunning(toolchain);
  results.showStatus("running");
  byId("result", HTMLElement).scrollIntoView({ block: "nearest" });
  try {
    const reply = await toolchain.ask(request(), results.show);
    if (!reply) return;
    results.showStatus(reply.status);
    if (reply.chart) results.showChart(reply.chart);
  } catch (cause) {
    results.show({ style: "alert", text: `stopped: ${messageOf(cause)}\n` });
    results.showStatus("stopped");
  }
  setRunning(undefined);
}

function stopRun(): void {
  if (!running) return;
  setRunning(undefined);
  results.showStatus("stopped");
}

async function format(): Promise<void> {
  const toolchain = new Toolchain();
  const before = file();
  try {
    const reply = await toolchain.ask({ command: "format", file: before });
    if (editor.text !== before.text) return;
    if (reply?.status === "done") editor.replace(reply.formatted ?? "");
    else notice.textContent = "Mend the syntax error first.";
  } catch (cause) {
    notice.textContent = `Not formatted: ${messageOf(cause)}`;
  } finally {
    toolchain.stop();
  }
}

/** Offers to undo itself, since a phone has no key for that. */
function reset(): void {
  const before = editor.text;
  if (before === example.text) return;
  editor.replace(example.text);
  const undo = (): void => {
    editor.replace(before);
    editor.view.focus();
  };
  notice.replaceChildren(button("place", undo, "Undo the reset"));
}

function shortcut(event: KeyboardEvent): (() => unknown) | undefined {
  if (event.isComposing) return undefined;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey || (event.target === goal && !event.shiftKey))) return run;
  if (event.code === "KeyF" && event.altKey && event.shiftKey) return format;
  if (event.key === "Escape" && running) return stopRun;
  return undefined;
}

chooser.append(...drafts.examples.map(({ name }) => new Option(name)));
chooser.addEventListener("change", () => {
  open(drafts.exampleNamed(chooser.value));
  drafts.noteOpened(example);
});
byId("format", HTMLButtonElement).addEventListener("click", () => void format());
byId("reset", HTMLButtonElement).addEventListener("click", reset);
stop.addEventListener("click", stopRun);
form.addEventListener("input", keep);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void run();
});
addEventListener("keydown", (event) => {
  const action = shortcut(event);
  if (!action) return;
  event.preventDefault();
  action();
});

open(example);
