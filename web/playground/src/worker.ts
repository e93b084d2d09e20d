// The worker, which is served with Go's wasm_exec.js before it. It is given one request at a time.

import type { FromWorker, Piece, Reply, ToWorker } from "./protocol.ts";

declare class Go {
  importObject: WebAssembly.Imports;
  exit: (status: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Defined by ../wasm once it has started. */
declare function glpcServe(request: string, show: (piece: string) => void, end: (reply: string) => void): void;

function post(message: FromWorker): void {
  postMessage(message);
}

function crash(cause: unknown): void {
  // Firefox has an error of its own for this.
  const overflowed = cause instanceof Error && /call stack|too much recursion/i.test(cause.message);
  post({ crash: overflowed ? "a term is nested too deeply for this browser's stack" : String(cause) });
}

async function start(module: WebAssembly.Module): Promise<void> {
  const go = new Go();
  go.exit = () => {
    crash("the runtime ended, most likely for want of memory");
  };
  // This returns once main is waiting.
  go.run(await WebAssembly.instantiate(module, go.importObject)).catch(crash);
}

let started: Promise<void> | undefined;

async function serve({ module, request }: ToWorker): Promise<void> {
  started ??= start(module);
  await started;
  glpcServe(
    JSON.stringify(request),
    (piece) => {
      post({ piece: JSON.parse(piece) as Piece });
    },
    (reply) => {
      post({ reply: JSON.parse(reply) as Reply });
    },
  );
}

addEventListener("message", (event: MessageEvent<ToWorker>) => {
  serve(event.data).catch(crash);
});

// Go may also be resumed by a timer.
addEventListener("error", (event) => {
  event.preventDefault();
  crash(event.error);
});
