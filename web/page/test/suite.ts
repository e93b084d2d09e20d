// One browser and one page serve all the tests with a scripted agent, since starting them takes longest.

import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { startBrowser } from "./browser.ts";
import { Stage } from "./stage.ts";

export const browser = await startBrowser();
after(() => browser.close());

const stage = await Stage.open(browser);

export function staged(name: string, play: (stage: Stage, page: Page) => Promise<void>): void {
  test(name, async () => {
    try {
      await play(stage, stage.page);
    } finally {
      await stage.finish();
    }
  });
}
