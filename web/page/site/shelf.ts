// The site's files as the browser keeps them. The page, its worker and the service worker
// share one cache, so each file is fetched once. A name holds its file's hash, so a kept file is never stale.

const home = new URL(".", location.href);

export const openCache = (): Promise<Cache> => caches.open(`glpc site ${home.pathname}`);

/** The entry in which the service worker that last took over has listed its version's files. */
export const keptList = "kept-files";

export async function keptFiles(): Promise<string[] | undefined> {
  const cache = await openCache();
  return (await (await cache.match(keptList))?.json()) as string[] | undefined;
}

export interface Fetched {
  bytes: Uint8Array<ArrayBuffer>;
  /** Whether the bytes have the hash in the name. Only such are kept. */
  isWhole: boolean;
}

/** Takes a file from the cache, or else from the site. A cache that is denied or full only costs a fetch. */
export async function take(name: string, progress?: (bytes: number) => void): Promise<Fetched> {
  const address = new URL(name, home);
  const cache = await openCache().catch(() => undefined);
  const kept = await cache?.match(address).catch(() => undefined);
  if (kept) return { bytes: new Uint8Array(await kept.arrayBuffer()), isWhole: true };

  // The browser's own cache has what the page has just loaded. It may also have what the host has since mended.
  let file = await download(name, "force-cache", progress).catch(() => undefined);
  if (!file?.isWhole) file = await download(name, "reload", progress);
  if (file.isWhole) await cache?.put(address, responseOf(name, file.bytes)).catch(() => undefined);
  return file;
}

export async function takeWhole(name: string, progress?: (bytes: number) => void): Promise<Uint8Array<ArrayBuffer>> {
  const { bytes, isWhole } = await take(name, progress);
  if (!isWhole) throw new Error(`The site’s file ${name} is damaged.`);
  return bytes;
}

async function download(name: string, cache: RequestCache, progress?: (bytes: number) => void): Promise<Fetched> {
  const unreachable = (): never => {
    throw new Error(`The site’s file ${name} could not be fetched. The first visit needs a connection.`);
  };
  const response = await fetch(new URL(name, home), { cache }).catch(unreachable);
  if (!response.ok) throw new Error(`The site’s file ${name} is missing: its host answers ${String(response.status)}.`);
  let count = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, onward) {
      count += chunk.length;
      progress?.(count);
      onward.enqueue(chunk);
    },
  });
  const bytes = new Uint8Array(await new Response(response.body?.pipeThrough(counter)).arrayBuffer().catch(unreachable));
  return { bytes, isWhole: name.includes(`-${await hashOf(bytes)}.`) };
}

/** The start of the SHA-256, as glpc web puts it in a name. */
async function hashOf(bytes: BufferSource): Promise<string> {
  const sum = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes), 0, 10);
  return Array.from(sum, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const types: Partial<Record<string, string>> = {
  css: "text/css",
  html: "text/html; charset=utf-8",
  js: "text/javascript",
  json: "application/json",
  png: "image/png",
};

export function responseOf(name: string, body: BodyInit): Response {
  const type = types[name.slice(name.lastIndexOf(".") + 1)] ?? "application/octet-stream";
  return new Response(body, { headers: { "Content-Type": type } });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
