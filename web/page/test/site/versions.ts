// An open page must come to its site's newest version, however the fetch of an earlier one goes.

import assert from "node:assert/strict";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { repository } from "../agents.ts";
import { button, patience } from "../browser.ts";
import { damage, Hosting, isSoak } from "./hosting.ts";
import { keptOffline, Phone } from "./phone.ts";

const source = readFileSync(join(repository, "web/page/test/programs/runaway.glp"), "utf8");
let versions = 0;

/** Publishes a version like no other. */
function publish(site: Hosting): Promise<void> {
  const program = join(site.scratch, `version${String(++versions)}.glp`);
  writeFileSync(program, source);
  return site.publish(program, "-g", "main(UserIn?, UserOut)");
}

const prompt = (page: Page): Promise<boolean> => page.evaluate(() => dispatchEvent(new Event("online")));

/** It does not ask the service worker, since Chromium puts off replacing one that is kept busy. */
const keptFiles = (page: Page): Promise<string> => page.evaluate(async () => (await (await caches.match("kept-files"))?.text()) ?? "");

/** Waits until a reload would bring what was last published, and the page says so. Then it reloads. */
async function takeNewest(page: Page, site: Hosting): Promise<void> {
  const newest = basename(site.file("contents-"));
  const deadline = Date.now() + patience;
  while (!(await keptFiles(page)).includes(newest)) {
    assert(Date.now() < deadline, "the newest version has not been fetched");
    await sleep(100);
  }
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  assert.equal(await page.locator("body").getAttribute("data-contents"), newest);
  await button(page, "Ping").waitFor();
}

test("an open page comes to the newest version", { timeout: 10 * patience }, async (t) => {
  const phone = new Phone(t);
  const site = await Hosting.open(t);
  await publish(site);
  const page = await phone.open(site.url);
  await keptOffline(page);

  for (const kind of ["damaged", "whole"]) {
    await t.test(`that is published while a ${kind} one is being fetched`, async () => {
      const asked = site.hold("app-");
      await publish(site);
      if (kind === "damaged") damage(site.file("app-"));
      await prompt(page);
      const release = await asked;
      await publish(site);
      await prompt(page);
      await sleep(500); // for the browser to hear of that look, of which it gives no sign
      release();
      await takeNewest(page, site);
    });
  }

  await t.test("that was only half uploaded when it looked", { skip: !isSoak }, async () => {
    await publish(site);
    const [app, aside] = [site.file("app-"), join(site.scratch, "aside")];
    renameSync(app, aside);
    await prompt(page);
    // One try asks twice, the second time past the browser's own cache.
    while (site.missed.filter((url) => url.endsWith(basename(app))).length < 2) await sleep(100, undefined, { signal: t.signal });
    renameSync(aside, app);
    await takeNewest(page, site);
  });

  assert.deepEqual(phone.problems, []);
});

test("a first visit whose version cannot be kept comes to the next", { skip: !isSoak, timeout: 5 * patience }, async (t) => {
  const site = await Hosting.open(t);
  await publish(site);
  damage(site.file("icon512-")); // which the page itself does not need
  const asked = site.hold("icon512-");
  const page = await new Phone(t).open(site.url);
  const release = await asked;
  const askedAgain = site.hold("icon512-");
  release();
  const releaseAgain = await askedAgain;
  await publish(site);
  releaseAgain();
  await keptOffline(page);
  await takeNewest(page, site);
});
