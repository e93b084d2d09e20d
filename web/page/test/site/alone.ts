// One phone and its site.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { RealAgent, repository } from "../agents.ts";
import { audit, button, link, picture, sees } from "../browser.ts";
import { damage, Hosting, isSoak } from "./hosting.ts";
import { add, item, keptOffline, keyOf, Phone, submit } from "./phone.ts";

const slow = { skip: !isSoak };
const mostAtFirstLoad = 6_000_000;

async function look(page: Page, name: string): Promise<void> {
  await picture(page, name);
  if (isSoak) await audit(page);
}

async function importInto(page: Page, file: string): Promise<void> {
  await page.locator("input[type=file]").setInputFiles(file);
  await button(page, "Yes, import").click();
}

test("an app from its first visit to its export", async (t) => {
  const phone = new Phone(t);
  const site = await Hosting.open(t);
  const program = join(site.scratch, "list");
  cpSync(join(repository, "examples/list"), program, { recursive: true });
  await Promise.all([site.publish(program), phone.switchOn()]);
  let page = await phone.open(site.url);

  await t.test("the first load is small, with all that is kept for use offline", async (t) => {
    await add(page, "Milk");
    await keptOffline(page);
    t.diagnostic(`the host has sent ${String(site.sent)} bytes`);
    assert(site.sent <= mostAtFirstLoad, `${String(site.sent)} bytes`);
  });

  await t.test("it can be installed", async () => {
    const session = await page.context().newCDPSession(page);
    assert.deepEqual((await session.send("Page.getInstallabilityErrors")).installabilityErrors, []);
  });

  await t.test("a reload is timed against the runtime's start", slow, async (t) => {
    await page.addInitScript(() => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector(".construct.line")) return;
        performance.mark("screen");
        observer.disconnect();
      }).observe(document, { childList: true, subtree: true });
    });
    for (let i = 0; i < 3; i++) {
      await page.reload();
      await item(page, "Milk").waitFor();
      const [runtime, screen] = await page.evaluate(() => [
        performance.getEntriesByName("runtime")[0]?.duration,
        performance.getEntriesByName("screen")[0]?.startTime,
      ]);
      assert(runtime && screen);
      t.diagnostic(`runtime ${runtime.toFixed()} ms, screen ${screen.toFixed()} ms, ratio ${(screen / runtime).toFixed(2)}`);
    }
  });

  await t.test("a second tab waits for the first", async () => {
    const second = await phone.open(site.url);
    await sees(second, "Open in another tab");
    await look(second, "second-tab");
    await page.close();
    page = second;
    await item(page, "Milk").waitFor();
  });

  function rewrite(from: string | RegExp, to: string): void {
    const path = join(program, "app.vglp");
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(from, to));
  }

  /** The page tries a damaged version again, and may be doing so as the next one replaces it. */
  let withdrawn = "";

  await t.test("a version that has come only in part is not used", slow, async () => {
    rewrite("text_trim(", "text_lower(");
    await site.publish(program);
    damage(site.file("app-"));
    withdrawn = basename(site.file("app-"));
    await page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      while (installing && installing.state !== "redundant") await new Promise((resolve) => (installing.onstatechange = resolve));
    });
    await page.reload();
    await item(page, "Milk").waitFor();
    assert.equal(await page.locator(".banner").count(), 0);
    rewrite("text_lower(", "text_trim(");
  });

  await t.test("a newer site offers its upgrade, which needs a bridge", async () => {
    async function upgrade(...flags: string[]): Promise<void> {
      await site.publish(program, ...flags);
      await page.evaluate(() => dispatchEvent(new Event("online")));
      await button(page, "Reload").click();
      await button(page, "Upgrade").waitFor();
      await look(page, "offer");
      await button(page, "Upgrade").click();
    }
    rewrite("text_trim(", "text_upper(");
    const flags: string[] = [];
    if (isSoak) {
      rewrite(/\bnamed\(/g, "chosen_friends(");
      await upgrade();
      await sees(page.getByRole("alert"), /named/);
      await look(page, "misfits");
      await add(page, "Eggs");
      flags.push("--bridge", join(site.scratch, "bridge.glp"));
      writeFileSync(join(site.scratch, "bridge.glp"), "'app/app:named'(Keys, Events?) :- 'app/app:chosen_friends'(Keys?, Events).\n");
    }
    await upgrade(...flags);
    await button(page.getByRole("status"), "OK").click();
    await submit(page, "Tea");
    await item(page, "TEA").waitFor();
    await item(page, "Milk").waitFor();
  });

  const file = join(site.scratch, "moved.glpa");
  let key = "";

  await t.test("glpc agent resumes its export", async (t) => {
    key = await keyOf(page);
    await link(page, "Device").click();
    await button(page, "Move to another device").click();
    await look(page, "device");
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Yes, export and stop").click()]);
    await download.saveAs(file);
    await sees(page, "Your agent has moved");
    await look(page, "moved");

    const agent = new RealAgent();
    t.after(() => agent.remove());
    await site.glpc("state", "import", file, agent.state);
    await agent.start("--listen", "/ip4/127.0.0.1/tcp/0");
    const screen = await phone.open(agent.url);
    await item(screen, "TEA").waitFor();
    assert.equal(await keyOf(screen), key);
    await screen.close();
  });

  await t.test("cleared storage is reported, and an import brings the agent back", slow, async () => {
    const session = await page.context().newCDPSession(page);
    await session.send("Storage.clearDataForOrigin", { origin: new URL(site.url).origin, storageTypes: "indexeddb" });
    await page.goto(site.url);
    await sees(page, "Your agent is gone from this browser");
    await look(page, "cleared");
    await importInto(page, site.file("app-"));
    await page.locator(".banner[role=alert]").waitFor();
    await importInto(page, file);
    await item(page, "TEA").waitFor();
    assert.equal(await keyOf(page), key);
  });

  assert.deepEqual([...phone.problems, ...site.missed.filter((url) => basename(url) !== withdrawn)], []);
});

test("a damaged or runaway program leaves the page alive", async (t) => {
  const phone = new Phone(t);
  const site = await Hosting.open(t);
  const publish = () => site.publish("web/page/test/programs/runaway.glp", "-g", "main(UserIn?, UserOut)");
  await publish();
  damage(site.file("app-"));
  const page = await phone.open(site.url);

  await t.test("a damaged one is refused by the loader, until the site is mended", async () => {
    await sees(page.getByRole("alert"), /the loader refuses/);
    await look(page, "damaged");
    await publish();
    await button(page, "Try again").click();
    await button(page, "Ping").waitFor();
  });

  await t.test("one that spins still answers", async () => {
    await button(page, "Spin").click();
    await button(page, "Ping").click();
    await sees(page, "Pong");
  });

  for (const command of ["Shout", "Hoard"]) {
    await t.test(`one that is told to ${command} is stopped at its limit, and can be erased`, slow, async () => {
      await button(page, command).click();
      await sees(page, "The program needs too much memory");
      await look(page, "limit");
      await button(page, "Erase and start again").click();
      await button(page, "Yes, erase").click();
      await button(page, "Ping").waitFor();
    });
  }

  await t.test("a worker that does not answer can be stopped", slow, async () => {
    void page.workers()[0]?.evaluate("setTimeout(() => { for (;;); })").catch(() => undefined);
    await button(page, "Stop it").waitFor();
    await look(page, "stuck");
    await button(page, "Stop it").click();
    await button(page, "Try again").click();
    await button(page, "Ping").waitFor();
  });

  await phone.switchOff();
  assert.deepEqual(phone.contacted, new Set([new URL(site.url).origin]));
  assert.deepEqual(phone.problems, []);
});

test("a browser that cannot hold an agent says why", slow, async (t) => {
  const site = await Hosting.open(t);
  await site.publish("examples/list");

  await t.test("it lacks WebAssembly", async (t) => {
    const phone = new Phone(t);
    await (await phone.switchOn()).addInitScript("delete self.WebAssembly");
    const page = await phone.open(site.url);
    await sees(page, "This browser lacks WebAssembly.");
    await look(page, "lacks");
  });

  await t.test("its storage is denied", async (t) => {
    const page = await new Phone(t, { profile: { default_content_setting_values: { cookies: 2 } } }).open(site.url);
    await sees(page, "Your agent cannot be stored");
    await look(page, "denied");
  });

  await t.test("its storage is full, and what it has shown is kept", async (t) => {
    const page = await new Phone(t).open("about:blank");
    const session = await page.context().newCDPSession(page);
    const { origin } = new URL(site.url);
    await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 300_000 });
    await page.goto(site.url);
    const full = page.getByText("Your agent cannot be stored");
    const shown: string[] = [];
    while (!(await full.isVisible())) {
      const name = `Item ${String(shown.length)} `;
      await submit(page, name + randomBytes(10_000).toString("hex"));
      await page.locator(".construct.line", { hasText: name }).or(full).waitFor();
      if (!(await full.isVisible())) shown.push(name);
    }
    await look(page, "full");
    await session.send("Storage.overrideQuotaForOrigin", { origin });
    await button(page, "Try again").click();
    assert(shown.length > 0);
    for (const name of shown) await page.locator(".construct.line", { hasText: name }).waitFor();
  });

  await t.test("the runtime is damaged", async (t) => {
    damage(site.file("runtime-"));
    await sees(await new Phone(t).open(site.url), /runtime-\w+\.bin is damaged/);
  });
});
