// Two real agents. Ann has a desk and a mouse, and Bo a phone and only a keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";
import { RealAgent } from "./agents.ts";
import { audit, button, field, hasFocus, link, openTab, picture, sees, tabTo, widths } from "./browser.ts";
import { browser } from "./suite.ts";

const item = (page: Page, state: string, name: string) =>
  page.locator(".construct", { has: page.getByRole("heading", { name: state }), hasText: name });

async function enter(control: Locator, text = ""): Promise<void> {
  await tabTo(control);
  await control.page().keyboard.type(`${text}\n`);
}

test("two agents go from an invitation to a shared list, and one is killed on the way", async (t) => {
  const [annAgent, boAgent, cyAgent] = [new RealAgent(), new RealAgent(), new RealAgent(false)];
  t.after(() => Promise.all([annAgent.remove(), boAgent.remove(), cyAgent.remove()]));
  const [annTab, boTab] = await Promise.all([
    openTab(browser),
    openTab(browser, widths.phone),
    annAgent.start("examples/list"),
    boAgent.start("examples/list"),
  ]);
  const [ann, bo] = [annTab.page, boTab.page];
  await Promise.all([ann.goto(annAgent.url), bo.goto(boAgent.url)]);

  async function annAdds(name: string): Promise<void> {
    await field(ann, "Item").fill(name);
    await button(ann, "Add").click();
    await item(ann, "To do", name).waitFor();
  }

  await t.test("Ann invites Bo, whose link works whole and once", async () => {
    await annAdds("Oat milk");
    await link(ann, "People").click();
    await field(ann.getByRole("region", { name: "Invite a friend" }), "What you call them").fill("Bo");
    await button(ann, "Invite").click();
    const invitation = await field(ann, "Invitation link").inputValue();
    await picture(ann, "invitation");
    await audit(ann);

    await enter(link(bo, "People"));
    await enter(field(bo, "Their link"), invitation.slice(0, 40));
    await sees(bo.getByRole("alert"), /damaged/);
    await bo.keyboard.insertText(invitation.slice(40));
    await enter(field(bo.getByRole("region", { name: "Join a friend" }), "What you call them"), "Ann");
    await sees(bo, "You have joined.");
    await sees(ann.getByRole("main"), /^Connected$/);
    assert.equal(await field(ann, "Invitation link").count(), 0);

    const [{ page: cy }] = await Promise.all([openTab(browser), cyAgent.start("examples/list")]);
    await cy.goto(`${cyAgent.url}#people`);
    await field(cy, "Their link").fill(invitation);
    await button(cy, "Join").click();
    await sees(cy.getByRole("alert"), /used/);
    await cy.close();
  });

  await t.test("each sees what the other does", async () => {
    await link(ann, "Home").click();
    await enter(link(bo, "Home"));
    await enter(button(item(bo, "To do", "Oat milk"), "Tick off"));
    await item(ann, "Done", "Oat milk").waitFor();
    await enter(field(bo, "Item"), "Lemons");
    await item(ann, "To do", "Lemons").waitFor();
    await sees(ann.getByRole("log", { name: "Activity" }), /^Added\s*Lemons\s*by\s*Bo$/);
  });

  await t.test("Bo's agent is killed, and he loses nothing", async () => {
    await bo.keyboard.type("Sourdough");
    await boAgent.kill();
    await sees(bo, "Your agent cannot be reached.");
    await annAdds("Coffee beans");
    await sees(ann.getByRole("banner"), /undelivered/);
    await picture(bo, "offline");
    await audit(bo);

    await boAgent.start();
    await item(bo, "To do", "Coffee beans").waitFor();
    assert(await hasFocus(field(bo, "Item")));
    await bo.keyboard.type(" bread\n");
    await item(ann, "To do", "Sourdough bread").waitFor();
    await sees(ann.getByRole("banner"), /^1 connected$/);
  });

  await t.test("both have the same list, and so has a reload", async () => {
    await picture(ann, "list");
    await audit(ann);
    await bo.reload();
    for (const page of [ann, bo]) {
      await item(page, "To do", "Sourdough bread").waitFor();
      const items = await page.locator(".construct.line .text").allInnerTexts();
      assert.deepEqual(items, ["Oat milk", "Lemons", "Coffee beans", "Sourdough bread"]);
    }
    await picture(bo, "phone");
  });

  await t.test("Bo adopts an app of Ann's, and they talk in its frame", async () => {
    annAgent.type(":offer @Bo examples/chat.glp");
    await enter(link(bo, "Requests 1"));
    await enter(button(bo, "Accept"));
    await enter(button(bo, "Run"));
    await enter(link(bo, "App 1 with Ann"));
    await link(ann, "App 1 with Bo").click();
    await field(ann, "Ask").click();
    await field(ann, "Text").fill("<b>Tea?</b>");
    await button(ann, "Ask").click();
    await sees(bo.getByRole("region", { name: "Adopted app 1" }), "<b>Tea?</b>");
    await picture(bo, "adopted");
    await audit(bo);
    await enter(field(bo, "Answer"), "Yes, please");
    await sees(ann, /^Answered\s*<b>Tea\?<\/b>\s*Yes, please$/);
  });

  assert.deepEqual([...annTab.problems, ...boTab.problems], []);
});
