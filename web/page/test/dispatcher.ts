// The page against a real vGLP program, where an answer that is wrong would be dropped in silence.

import assert from "node:assert/strict";
import { test } from "node:test";
import { RealAgent } from "./agents.ts";
import { button, field, openTab, sees } from "./browser.ts";
import { browser } from "./suite.ts";

test("a vGLP program gets each answer, with the kind of number that it declared", async (t) => {
  const agent = new RealAgent(false);
  t.after(() => agent.remove());
  const [{ page, problems }] = await Promise.all([
    openTab(browser),
    agent.start("web/page/test/programs/questions.vglp", "-g", "questions(Output)"),
  ]);
  await page.goto(agent.url);
  const output = page.getByRole("log", { name: "Activity" });

  await field(page, "Price").fill("9007199254740993");
  await field(page, "Plates").fill("2.5");
  await page.keyboard.press("Enter");
  await sees(page, "Enter a whole number");
  assert.equal(await field(page, "Plates").getAttribute("aria-invalid"), "true");
  await field(page, "Plates").fill("9007199254740993");
  await page.keyboard.press("Enter");
  await sees(output, /^Ordered\s*Plates\s*9007199254740993\s*Price\s*9007199254740992\.0$/);
  await sees(page, /^Receipt\s*417$/);

  await field(page, "Text").fill("Rome");
  await page.keyboard.press("Enter");
  await field(page, "Guests").fill("Di");
  await page.keyboard.press("Enter");
  await button(page, "End the list").click();
  await sees(output, /^Went\s*Rome\s*Guests\s*Di$/);

  await button(page, "Green salad").click();
  await sees(output, /^Picked\s*Green salad$/);
  await button(page, "Green salad").waitFor({ state: "detached" });
  assert.deepEqual(problems, []);
  await page.close();
});
