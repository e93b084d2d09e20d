// The compiler, engine and simulator, each use of which is in a worker so that the page never waits for it.

import type { FromWorker, Piece, Reply, Request, ToWorker } from "./protocol.ts";

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch("playground.wasm.gz");
  if (!response.ok) throw new Error(`playground.wasm.gz did not load (${String(response.status)})`);
  const file = await response.blob();
  // Some hosts have the browser unpack it.
  const [first] = new Uint8Array(await file.slice(0, 1).arrayBuffer());
  const content = first === 0x1f ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compileStreaming(new Response(content, { headers: { "Content-Type": "application/wasm" } }));
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** Fetches and compiles the WebAssembly once for all workers, or again if that has failed. */
export function load(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((cause: unknown) => {
    compiled = undefined;
    throw cause;
  });
  return compiled;
}

declare global {
  interface Window {
    trustedTypes?: { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy };
  }
}

interface ScriptPolicy {
  createScriptURL(address: string): string;
}

/** The page's only Trusted Types policy can name one script, and make no markup. */
const onlyTheWorker: ScriptPolicy = { createScriptURL: () => "worker.js" };
const policy = window.trustedTypes?.createPolicy("worker", onlyTheWorker) ?? onlyTheWorker;

/** A toolchain serves one request at a time. */
export class Toolchain {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** The result is undefined if the request is stopped. */
  ask(request: Request, show?: (piece: Piece) => void): Promise<Reply | undefined> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= new Worker(policy.createScriptURL("")));
      const fail = (cause: string): void => {
        reject(new Error(cause));
        if (this.worker === worker) this.stop();
      };
      this.abandon = () => {
        worker.onmessage = null;
        resolve(undefined);
      };
      worker.onerror = (event) => {
        fail(event.message || "worker.js did not load");
      };
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("piece" in data) show?.(data.piece);
        else if ("reply" in data) resolve(data.reply);
        else fail(data.crash);
      };
      load().then(
        (module) => {
          worker.postMessage({ module, request } satisfies ToWorker);
        },
        (cause: unknown) => {
          fail(messageOf(cause));
        },
      );
    });
  }

  /** Ends the worker, whatever it is doing, and so frees its memory. The next request starts another. */
  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.abandon?.();
  }
}

export const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));
