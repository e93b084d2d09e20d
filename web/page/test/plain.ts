// Plain GLP: a feed, numbered questions, and the program's own input.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { button, field, sees } from "./browser.ts";
import { ask, bo, draw, extend, json, say, stranger } from "./stage.ts";
import { staged } from "./suite.ts";

const answer = (question: number, term: string) => `{"op":"answer","question":${String(question)},"term":${term}}`;

staged("output is a feed in words, with each question in its place", async (stage, page) => {
  await stage.show(
    say([`said_to('${bo}', '${stranger}', my_file, 2.0, 9007199254740993)`, "not_understood", "befriend(?1)"]),
    ask(1, "buttons([yes, no])"),
  );
  await sees(page, /^Said to\s*Bo\s*c9c9…c9c9\s*my_file\s*2\.0\s*9007199254740993$/);
  await sees(page, "Not understood");
  await button(page.locator(".row", { hasText: "Befriend" }), "Yes").press("Enter");
  assert.equal(await stage.request(), answer(1, '"yes"'));
  await stage.send({ op: "answered", question: 1, answer: "yes" });
  await sees(page, /^Befriend\s*yes$/);
});

staged("a numbered question takes a list whole, and a term where there is no type", async (stage, page) => {
  await stage.show(say(["need(?1)"]), ask(1, "form(basket, [field('List(Count)', input_list(number)), field('Term', term)])"));
  for (const count of ["1", "2", "3"]) {
    await button(page, "Add one").press("Enter");
    await field(page, `Count ${count}`).fill(count);
  }
  await button(page, "Remove Count 2").press("Enter");
  await field(page, "Term").fill("f(x)");
  await page.keyboard.press("Enter");
  assert.equal(await stage.request(), answer(1, '{"functor":"basket","args":[[1,3],{"glp":"f(x)"}]}'));
});

staged("the program's input takes term after term", async (stage, page) => {
  await stage.show(`{"op":"app","input":${json("input_box(form(say, [field('String', text)]))")}}`);
  await field(page, "Text").focus();
  await page.keyboard.type("a\nb\n");
  for (const term of ["say(a)", "say(b)"]) assert.equal(await stage.request(), `{"op":"input","app":0,"term":${json(term)}}`);
});

staged("an open question stays in sight, however old", async (stage, page) => {
  const chatter = Array.from({ length: 300 }, (_, i) => `chatter(${String(i)})`);
  await stage.show(
    say(["dropped(?1, ?2)", "early(?3)", ...chatter]),
    { op: "feed", entries: [], keep: 301 },
    ask(3, "button(c)"),
  );
  for (const question of [1, 2])
    await stage.send(`${ask(question, `button(b${String(question)})`).slice(0, -1)},"about":${json("dropped(?1, ?2)")}}`);
  await sees(page, /^Dropped\s*B1\s*B2$/);
  assert.equal(await page.getByText("Dropped").count(), 1);
  await button(page, "C").press("Enter");
  assert.equal(await stage.request(), answer(3, '"c"'));
});

/** How many nodes of the page an update adds, removes or changes. */
async function changesMade(page: Page, update: () => Promise<void>): Promise<number> {
  const changes = await page.evaluateHandle(() => {
    const records: MutationRecord[] = [];
    new MutationObserver((more) => records.push(...more)).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    return records;
  });
  await update();
  return changes.evaluate((records) => records.length);
}

for (const [kind, start, add] of [
  ["feed", say, (term: string) => say([term])],
  [
    "thread",
    (terms: string[]) => draw(0, "thread(form(item, [field('Serial', shown)]))", `output([${terms.join(",")}])`),
    extend,
  ],
] as const) {
  staged(`a ${kind} of 10,000 entries draws only its end, and an entry only adds itself`, async (stage, page) => {
    await stage.show(start(Array.from({ length: 10_000 }, (_, i) => `item(${String(i)})`)));
    await sees(page, "9999");
    await stage.send(add("item(10000)"));
    await sees(page, "10000");
    const changes = await changesMade(page, async () => {
      await stage.send(add("item(10001)"));
      await sees(page, "10001");
    });
    assert.equal(changes, 1);
    assert((await page.locator(".row").count()) <= 100);
    const [log, last] = await Promise.all([page.getByRole("log").boundingBox(), page.getByText("10001").boundingBox()]);
    assert(log && last && last.y + last.height <= log.y + log.height, "the latest entry is out of sight");
    await page.getByText("Show earlier").press("Enter");
    await sees(page, "9750");

    const reading = page.getByText("9800");
    await reading.scrollIntoViewIfNeeded();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    const before = await reading.boundingBox();
    await stage.send(...Array.from({ length: 120 }, (_, i) => add(`item(${String(10_002 + i)})`)));
    await sees(page, "10121");
    const after = await reading.boundingBox();
    assert(before && after && Math.abs(after.y - before.y) < 2, "new entries have moved what is being read");
  });
}
