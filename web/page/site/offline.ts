// The page's side of the service worker: keeping the site, and hearing of a newer one.

import { ownScript } from "./browser.ts";
import { keptFiles } from "./shelf.ts";

/** The pauses before a look that has failed is made again. They grow fast, since each try may fetch megabytes. */
const firstPause = 5_000;
const longestPause = 3_600_000;
const pauseGrowth = 3;

export class Offline {
  /** Whether the site would open without a connection. */
  isKept = false;
  /** Whether a reload would bring a newer site. */
  isOutdated = false;

  private isLooking = false;
  private wantsLook = false;
  private pause = firstPause;
  private retry?: ReturnType<typeof setTimeout>;

  constructor(private readonly changed: () => void) {}

  /** Call it once the site's large files have come, so that they are not fetched twice. */
  keep(): void {
    try {
      const { serviceWorker } = navigator;
      this.isKept = serviceWorker.controller !== null;
      serviceWorker.oncontrollerchange = () => void this.heedNewWorker();
    } catch (error) {
      console.info("This site will not open offline:", error);
      return;
    }
    // An app on a home screen may stay open for weeks.
    document.onvisibilitychange = this.lookIfShown;
    self.ononline = this.lookIfShown;
    void this.look();
  }

  private async heedNewWorker(): Promise<void> {
    const wasKept = this.isKept;
    this.isKept = true;
    // Even a first worker may hold a later version than the page's.
    if (wasKept || !(await keepsThisVersion())) this.isOutdated = true;
    this.changed();
  }

  private readonly lookIfShown = (): void => {
    if (!document.hidden) void this.look();
  };

  /** A look that is wanted during another is made after it, since the site may have changed in between. */
  private async look(): Promise<void> {
    this.wantsLook = true;
    if (this.isLooking) return;
    this.isLooking = true;
    clearTimeout(this.retry);
    let hasNewest = false;
    while (this.wantsLook) {
      this.wantsLook = false;
      hasNewest = await keepNewest();
    }
    this.isLooking = false;
    // Nothing tells the page that an upload has ended, or that a damaged version has been replaced.
    if (!hasNewest) this.retry = setTimeout(this.lookIfShown, this.pause);
    this.pause = hasNewest ? firstPause : Math.min(this.pause * pauseGrowth, longestPause);
  }
}

/** Has the browser keep the version that the site has now, and says whether it does. */
async function keepNewest(): Promise<boolean> {
  try {
    // A first install that fails takes the registration with it, so each look registers.
    const registration = await navigator.serviceWorker.register(ownScript("service.js"), { updateViaCache: "none" });
    // The browser merges an update into one that is under way, which may be another tab's, and asks the site nothing.
    await installed(registration.installing);
    await registration.update();
    return await installed(registration.installing);
  } catch (error) {
    console.info("The site's newest version is not kept for use offline:", error);
    return false;
  }
}

/** Waits for the end of an install, if there is one, and gives false if it has failed. */
async function installed(worker: ServiceWorker | null): Promise<boolean> {
  while (worker?.state === "parsed" || worker?.state === "installing") {
    await new Promise((resolve) => {
      worker.addEventListener("statechange", resolve, { once: true });
    });
  }
  return worker?.state !== "redundant";
}

/** In doubt it gives true, so that no reload is offered in vain. */
async function keepsThisVersion(): Promise<boolean> {
  const files = await keptFiles().catch(() => undefined);
  return files?.includes(document.body.dataset.contents ?? "") ?? true;
}
