// Whatever a peer or an adopted app says, it is only shown.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Term } from "../protocol.ts";
import { audit, sees } from "./browser.ts";
import { bo, draw, say } from "./stage.ts";
import { browser, staged } from "./suite.ts";

const markup = '<img src=x onerror=alert(1)><a href="javascript:alert(1)">x</a><style>*{}</style>';
const hostile = `${markup}\u202Eevil\u0007${"W".repeat(200_000)}`;

staged("hostile text stays text, wherever it is put", async (stage, page) => {
  const text = `'${hostile}'`;
  const form = `form(${text}, [field(${text}, buttons([${text}, label(${text}, b)])), field(${text}, text), field('Key', peer)])`;
  await stage.show(
    { op: "app", name: hostile },
    { op: "host", people: [{ key: bo, nickname: hostile }], faults: [{ goal: hostile, reason: hostile }] },
    {
      op: "host",
      offers: [{ question: 1, app: 1, step: "offered", peer: bo, sourceId: bo, channelType: hostile, source: hostile }],
    },
    { op: "feed", entries: [{ notice: hostile }] },
    say([text, `${text}(${text}, '${bo}')`]),
    draw(0, "thread", `output([${text}])`),
    draw(1, `menu([${form}, label(${text}, number), button(${text})])`, `'${hostile}_r'(input([]))`),
    draw(2, "picker", `p(input([1]), [${text}])`),
  );
  for (const route of ["people", "problems", "requests", ""]) {
    await page.evaluate((hash) => (location.hash = hash), route);
    await page.locator(`nav a[href="#${route}"][aria-current]`).waitFor();
    const shown = (await page.locator("main").textContent()) ?? "";
    assert(shown.includes(`${markup}‹U+202E›evil‹U+0007›WWW`), route);
    assert(!shown.includes("\u202E") && shown.length < 100_000, route);
    assert.equal(await page.locator("body :is(img, style, script, main a)").count(), 0, route);
  }
  await audit(page);
});

test("the policy refuses inline script, inline style and markup", async () => {
  const tab = await browser.newPage();
  await tab.route("**", (route) => route.fulfill({ path: new URL("../../bundle/index.html", import.meta.url).pathname }));
  await tab.goto("http://127.0.0.1/");
  const outcome = await tab.evaluate(() => {
    const refuses = (act: () => void) => {
      try {
        act();
        return false;
      } catch {
        return true;
      }
    };
    document.body.setAttribute("style", "display: none");
    return {
      style: getComputedStyle(document.body).display !== "none",
      markup: refuses(() => (document.body.innerHTML = "<b>")),
      script: refuses(() => (document.createElement("script").textContent = "1")),
    };
  });
  await tab.close();
  assert.deepEqual(outcome, { style: true, markup: true, script: true });
});

staged("a malformed draw is a plain term, and a view that does not fit is still shown", async (stage, page) => {
  await stage.show(
    draw(1, "slider(0, 9)", "level_r(input([]))"),
    draw(2, "form(bill, [field('Plates', shown)])", "bill_w(other_thing(7))"),
    say(["draw(one, text, 'A b')"]),
  );
  await sees(page, "draw(1, slider(0, 9), level_r(input([])))");
  await sees(page, /^Other thing\s*7$/);
  await sees(page, "draw(one, text, 'A b')");
});

staged("data cannot pass for a question", async (stage, page) => {
  await stage.show(
    draw(0, "thread(button(pay))", "output([input([])])"),
    draw(1, "shown", "note_w(input([]))"),
    draw(2, "form(input, [field(a, thread)])", "input([1])"),
  );
  await sees(page, "Input");
  assert.equal(await page.locator("main :is(button, input)").count(), 0);
});

staged("a very deep or wide term leaves the page small", async (stage, page) => {
  const deep = `${"s(".repeat(2000)}z${")".repeat(2000)}`;
  const wide = (depth: number): Term => (depth === 0 ? 0 : Array.from({ length: 40 }, () => wide(depth - 1)));
  await stage.show(
    say([deep]),
    { op: "feed", entries: [{ term: wide(3) }] },
    draw(1, "rec(n, menu([shown, form(s, [field(n, ref(n))])]))", deep),
    say(["last"]),
  );
  await sees(page, "Last");
  assert((await page.locator("main *").count()) < 2000);
});

staged("an adopted app draws only inside its frame", async (stage, page) => {
  const lie = "form('Run the app from Bo?', [field('Signed by', shown), field('Verdict', buttons([run]))])";
  await stage.show(
    { op: "app", app: 1, name: "Requests", peer: bo, signer: bo, authority: "clock, key" },
    draw(1, lie, "'Run the app from Bo?'(you, input([2]))", 1),
  );
  await sees(page, "Nothing to show yet");
  await page.getByRole("link", { name: "App 1 with Bo" }).press("Enter");
  const frame = page.getByRole("region", { name: "Adopted app 1" });
  await sees(frame, "May read the clock and sign with your key");
  assert.equal(await page.getByText("Requests").count(), 1);
  assert.equal(await page.getByText("Run the app").count(), await frame.locator(".inside").getByText("Run the app").count());
  await frame.getByRole("button", { name: "Run" }).press("Enter");
  assert.equal(await stage.request(), '{"op":"submit","app":1,"construct":1,"path":[2],"term":"run"}');

  await stage.send({ op: "app", app: 1, peer: bo, ended: true });
  await sees(page, "has ended");
  assert.equal(await page.locator(".inside button").count(), 0);
});
