// The page's side of the service worker: keeping the site, and hearing of a newer one.

import { ownScript } from "./browser.ts";

export class Offline {
  /** Whether the site would open without a connection. */
  isKept = false;
  /** Whether a reload would bring a newer site. */
  isOutdated = false;

  constructor(private readonly changed: () => void) {}

  /** Call it once the site's large files have come, so that they are not fetched twice. */
  async keep(): Promise<void> {
    try {
      const { serviceWorker } = navigator;
      this.isKept = serviceWorker.controller !== null;
      serviceWorker.oncontrollerchange = () => {
        this.isOutdated = this.isKept;
        this.isKept = true;
        this.changed();
      };
      const registration = await serviceWorker.register(ownScript("service.js"), { updateViaCache: "none" });
      // An app on a home screen may stay open for weeks.
      const look = () => {
        if (!document.hidden) registration.update().catch(() => undefined);
      };
      document.onvisibilitychange = look;
      self.ononline = look;
      if (this.isKept) look();
    } catch (error) {
      console.info("This site will not open offline:", error);
    }
  }
}
