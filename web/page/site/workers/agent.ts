// The worker in which the agent runs, so that no program can hold up the page. Go's wasm_exec.js stands before it.

import type { Command, HostWorker } from "../../../host/host.ts";
import type { Contents, FromWorker, ToWorker } from "../contents.ts";
import { messageOf, take, takeWhole } from "../shelf.ts";

declare const self: DedicatedWorkerGlobalScope & { glpcWorker: HostWorker };
declare const Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };

function post(message: FromWorker): void {
  self.postMessage(message);
}

const early: Command[] = [];
let obey = (command: Command): void => void early.push(command);

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.op === "ping") post({ op: "pong" });
  else if (data.op === "load") void load(data);
  else obey(data);
};

async function load({ contents, address, invitation, lastKey }: Extract<ToWorker, { op: "load" }>): Promise<void> {
  const files = await fetchAll(contents).catch((error: unknown) => {
    post({ op: "failed", cause: "missing", message: messageOf(error) });
  });
  if (!files) return;
  const { runtime, ...program } = files;
  const { signer, goal, relays } = contents;
  const site = { id: new URL(address).pathname, address, signer, goal, relays, ...program };
  early.unshift({ op: "start", site, invitation, lastKey });
  const message = await run(runtime).then(() => "It has ended. It may have run out of memory.", messageOf);
  post({ op: "failed", cause: "crashed", message });
}

async function fetchAll(contents: Contents) {
  const [runtime, artefact, declarations, bridge] = await Promise.all([
    takeWhole(contents.runtime, (bytes) => {
      post({ op: "loading", part: bytes / contents.runtimeSize });
    }),
    // Whether an artefact is damaged is for the loader to say.
    take(contents.artefact),
    contents.declarations === undefined ? undefined : takeWhole(contents.declarations),
    contents.bridge === undefined ? undefined : takeWhole(contents.bridge),
  ]);
  return { runtime, artefact: artefact.bytes, declarations: declarations && new TextDecoder().decode(declarations), bridge };
}

const now = () => performance.timeOrigin + performance.now();

/** Ends only if the runtime does. */
async function run(compressed: Uint8Array<ArrayBuffer>): Promise<void> {
  const from = now();
  self.glpcWorker = {
    ready(theirs) {
      post({ op: "started", from, to: now() });
      // Go is in the middle of this call, and takes commands only between calls.
      queueMicrotask(() => {
        obey = theirs;
        for (const command of early.splice(0)) obey(command);
      });
    },
    report: post,
  };
  const code = new Blob([compressed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const go = new Go();
  const response = new Response(code, { headers: { "Content-Type": "application/wasm" } });
  const { instance } = await WebAssembly.instantiateStreaming(response, go.importObject);
  await go.run(instance);
}
