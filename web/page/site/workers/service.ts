// The service worker, which opens the site offline.
//
// It holds the text of index.html, which names every other file by its hash, and it takes
// over only once all of those are kept. So a visit gets one whole version, and never a mix.

import type { Version } from "../contents.ts";
import { keptFiles, keptList, openCache, responseOf, takeWhole } from "../shelf.ts";

declare const self: ServiceWorkerGlobalScope;
declare const version: Version;

const home = new URL(".", location.href);

self.addEventListener("install", (event) => {
  event.waitUntil(install());
});

self.addEventListener("activate", (event) => {
  event.waitUntil(tidy().finally(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (event.request.method !== "GET" || origin !== home.origin || !pathname.startsWith(home.pathname)) return;
  const name = pathname.slice(home.pathname.length) || "index.html";
  if (name === "index.html") event.respondWith(responseOf(name, version.index));
  else if (name === "manifest.json") event.respondWith(responseOf(name, version.manifest));
  else if (/^[^/]+-[0-9a-f]{20}\.\w+$/.test(name)) event.respondWith(keptOrFetched(event.request));
});

async function install(): Promise<void> {
  const cache = await openCache();
  await Promise.all(
    version.files.map(async (name) => {
      if (await cache.match(name)) return;
      await takeWhole(name);
      if (!(await cache.match(name))) throw new Error(`there is no room to keep ${name}`);
    }),
  );
  await self.skipWaiting();
}

/** Drops the files of all but this version and the last, which an open tab may still be loading. */
async function tidy(): Promise<void> {
  const cache = await openCache();
  const last = (await keptFiles()) ?? [];
  const wanted = new Set([...version.files, ...last].map((name) => new URL(name, home).href));
  await Promise.all((await cache.keys()).filter(({ url }) => !wanted.has(url)).map((request) => cache.delete(request)));
  await cache.put(keptList, new Response(JSON.stringify(version.files)));
}

async function keptOrFetched(request: Request): Promise<Response> {
  const kept = await openCache()
    .then((cache) => cache.match(request.url))
    .catch(() => undefined);
  return kept ?? fetch(request);
}
