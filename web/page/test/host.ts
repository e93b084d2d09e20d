// The host's own pages.

import assert from "node:assert/strict";
import type { Offer } from "../protocol.ts";
import { audit, button, field, hasFocus, sees } from "./browser.ts";
import { bo, stranger } from "./stage.ts";
import { staged } from "./suite.ts";

staged("adopting takes two steps, and a held link one", async (stage, page) => {
  const offer: Offer = {
    question: 1,
    app: 1,
    step: "offered",
    peer: bo,
    sourceId: "ab".repeat(32),
    channelType: "Line",
    source: "app(_, _, _).",
  };
  await stage.show({
    op: "host",
    offers: [offer],
    links: [{ question: 3, term: { functor: "pending_link", args: ["name", stranger] } }],
  });
  await page.getByRole("link", { name: "Requests 2" }).press("Enter");
  await sees(page, "Bo offers you an app");
  await page.getByText("Read the source").press("Enter");
  await sees(page, "app(_, _, _).");
  await button(page, "Accept").press("Enter");
  assert.equal(await stage.request(), '{"op":"answer","question":1,"term":"accept"}');

  await stage.send({ op: "host", offers: [{ ...offer, question: 2, step: "shipped", signer: stranger, authority: "pure" }] });
  await sees(page, stranger);
  await sees(page, "only compute");
  assert(!(await hasFocus(button(page, "Run"))), "a second Enter would run the app");
  await audit(page);
  await button(page, "Run").press("Enter");
  assert.equal(await stage.request(), '{"op":"answer","question":2,"term":"run"}');
  await button(page, "Allow").press("Enter");
  assert.equal(await stage.request(), '{"op":"answer","question":3,"term":"authorise"}');
});

staged("people are named and forgotten, and an invitation withdrawn", async (stage, page) => {
  await stage.show({
    op: "host",
    people: [{ key: stranger, friend: true, undelivered: 3 }],
    invitations: [{ link: "L", qr: ["110", "001", "101"] }],
  });
  await page.getByRole("link", { name: "People" }).press("Enter");
  await sees(page, "Not connected · 3 messages undelivered");
  const dark = await page
    .locator(".qr path")
    .evaluate((path: SVGPathElement) =>
      [0.5, 1.5, 2.5].map((y) => [0.5, 1.5, 2.5].map((x) => Number(path.isPointInFill({ x, y }))).join("")),
    );
  assert.deepEqual(dark, ["110", "001", "101"]);
  await button(page, "Withdraw").press("Enter");
  assert.equal(await stage.request(), '{"op":"revoke","link":"L"}');

  await button(page, "Edit c9c9…c9c9").press("Enter");
  await field(page, "Nickname, which only you see").fill(" Cy ");
  await page.keyboard.press("Enter");
  assert.equal(await stage.request(), `{"op":"nickname","key":"${stranger}","nickname":"Cy"}`);
  await button(page, "Edit c9c9…c9c9").press("Enter");
  await button(page, "Forget c9c9…c9c9").press("Enter");
  await button(page, "Yes, forget c9c9…c9c9").press("Enter");
  assert.equal(await stage.request(), `{"op":"forget","key":"${stranger}"}`);
});
