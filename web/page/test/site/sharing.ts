// Ann runs glpc agent, and relays. Bo and Cy have only phones. Cy is Bo's friend
// alone, so all that she says and hears goes between two browsers, through the relay.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { RealAgent } from "../agents.ts";
import { field, picture, sees } from "../browser.ts";
import { Hosting, isSoak } from "./hosting.ts";
import { add, invite, item, keptOffline, kill, Phone, submit } from "./phone.ts";

const transports = [
  { name: "WebSocket", listen: "/ip4/127.0.0.1/tcp/0/ws", scheme: "ws", isInShortRun: false },
  { name: "WebTransport", listen: "/ip4/127.0.0.1/udp/0/quic-v1/webtransport", scheme: "https", isInShortRun: true },
];
const kills = isSoak ? 20 : 2;

const company = (page: Page, count: number) => sees(page.getByRole("banner"), new RegExp(`^${String(count)} connected$`));

for (const { name, listen, scheme, isInShortRun } of transports) {
  const skip = !isSoak && !isInShortRun;
  test(`two phones and an agent share a list over ${name}`, { skip }, async (t) => {
    const annAgent = new RealAgent();
    t.after(() => annAgent.remove());
    const [boPhone, cyPhone] = [new Phone(t), new Phone(t)];
    const site = await Hosting.open(t);
    await Promise.all([annAgent.start("examples/list", "--listen", listen, "--serve-relay"), boPhone.switchOn(), cyPhone.switchOn()]);
    const ann = await cyPhone.open(annAgent.url);
    const [relay, port] = /\/ip4\/127\.0\.0\.1\/\w+\/(\d+)\S*\/p2p\/\w+/.exec(annAgent.printed) ?? assert.fail(annAgent.printed);
    await site.publish("examples/list", "--relay", relay);

    let bo = await boPhone.open(site.url + new URL(await invite(ann)).hash);
    await company(bo, 1);
    assert.equal(bo.url(), site.url, "the secret has left the address bar");
    const bosLink = await invite(bo);
    assert(bosLink.startsWith(`${site.url}#`), bosLink);
    const cy = await cyPhone.open(bosLink);
    await company(bo, 2);
    await picture(cy, "joined");

    const items: string[] = [];
    async function adds(page: Page, what: string): Promise<void> {
      items.push(what);
      await add(page, what);
    }

    for (let round = 1; round <= kills; round++) {
      // What the screen has shown was stored. What was only sent may be lost, and Bo then types it again.
      const [shown, sent] = [`Bo ${String(round)}`, `Bo in haste ${String(round)}`];
      await Promise.all([adds(ann, `Ann ${String(round)}`), adds(cy, `Cy ${String(round)}`), adds(bo, shown)]);
      await submit(bo, sent);
      await sleep((round * 7) % 40);
      await (round % 2 === 1 ? kill(bo) : bo.close());
      bo = await boPhone.open(site.url);
      await item(bo, shown).waitFor();
      if ((await item(bo, sent).count()) === 0) await add(bo, sent);
      items.push(sent);
      if (process.env.VERBOSE) console.log(`${name}: round ${String(round)}`);
    }

    await keptOffline(bo);
    await boPhone.switchOn(false);
    bo = await boPhone.open(site.url);
    await field(bo, "Item").waitFor();
    await Promise.all([adds(bo, "Bo offline"), adds(ann, "Ann meanwhile"), adds(cy, "Cy meanwhile")]);
    await sleep(isSoak ? 20_000 : 0);
    await sees(bo.getByRole("banner"), /^Nobody connected · \d+ undelivered$/);
    assert.equal((await item(ann, "Bo offline").count()) + (await item(bo, "Ann meanwhile").count()), 0);
    await boPhone.switchOn();
    bo = await boPhone.open(site.url);

    await company(bo, 2);
    await company(ann, 1);
    for (const page of [ann, bo, cy]) {
      await page.getByText(/^Added\s*Bo offline/).waitFor();
      await page.getByText(/^Added\s*Ann meanwhile/).waitFor();
      await page.getByText(/^Added\s*Cy meanwhile/).waitFor();
      const more = page.getByRole("button", { name: /^Show (more|earlier)/ });
      while ((await more.count()) > 0) await more.first().click();
      assert.deepEqual((await page.locator(".construct.line .text").allInnerTexts()).sort(), items.toSorted());
      assert.equal(await page.getByText(/^Added\s*\S.*by/).count(), items.length);
    }
    await picture(bo, "shared");

    await Promise.all([boPhone.switchOff(), cyPhone.switchOff()]);
    assert.deepEqual(boPhone.contacted, new Set([new URL(site.url).origin, `${scheme}://127.0.0.1:${port ?? ""}`]));
    assert.deepEqual([...boPhone.problems, ...cyPhone.problems, ...site.missed], []);
  });
}
