// Each widget submits the right term, and shows what its view has.

import assert from "node:assert/strict";
import { audit, button, field, hasFocus, sees } from "./browser.ts";
import { bo, draw, extend, stranger } from "./stage.ts";
import { staged } from "./suite.ts";

const asked = "wish_r(input([]))";
const order = "form(order_dish, [field('Dish', buttons([soup, green_salad])), field('Plates', number)])";

staged("buttons submit their constants", async (stage, page) => {
  await stage.show(
    draw(1, "buttons([go_on, label('Stop it', halt), 2.0, 9007199254740993, []])", asked),
    draw(2, "named(big, act(x, button(ok)))", asked),
  );
  for (const [name, term] of Object.entries({
    "Go on": "go_on",
    "Stop it": "halt",
    "2.0": "2.0",
    "9007199254740993": "9007199254740993",
    None: "[]",
  })) {
    await button(page, name).press("Enter");
    await stage.submits(1, "[]", term);
    await sees(page, "Sent");
  }
  await button(page, "Ok").click();
  await stage.submits(2, "[]", "ok");
});

staged("a text field submits a string, and an empty one only when that is meant", async (stage, page) => {
  await stage.show(draw(1, "input_box(text)", "stream_note_r(input([]))"));
  await field(page, "Note").fill('2.0 "X" [a]');
  await page.keyboard.press("Enter");
  await stage.submits(1, "[]", `'2.0 "X" [a]'`);
  await page.keyboard.press("Enter");
  await sees(page, "This is empty.");
  await page.keyboard.press("Enter");
  await stage.submits(1, "[]", "''");
});

staged("a form marks each wrong field, and then submits its structure", async (stage, page) => {
  await stage.show(draw(1, `input_box(menu([${order}, form(tip, [field('Real', number)]), button(leave)]))`, asked));
  await field(page, "Plates").fill("two");
  await page.keyboard.press("Enter");
  await sees(page, "Choose one.");
  const reason = await field(page, "Plates").getAttribute("aria-describedby");
  assert.equal(await page.locator(`[id="${reason ?? ""}"]`).innerText(), "Enter a number, such as 3 or 2.5.");
  assert.equal(await field(page, "Plates").getAttribute("aria-invalid"), "true");
  await audit(page);

  await field(page, "Green salad").check();
  await field(page, "Plates").fill("9223372036854775807");
  await button(page, "Order dish").click();
  await stage.submits(1, "[]", "order_dish(green_salad, 9223372036854775807)");
  await field(page, "Tip").check();
  await field(page, "Number").fill("2");
  await page.keyboard.press("Enter");
  await stage.submits(1, "[]", "tip(2.0)");
  await button(page, "Leave").press("Enter");
  await stage.submits(1, "[]", "leave");
});

staged("a peer is picked by nickname, or given by key", async (stage, page) => {
  await stage.show(draw(1, "input_box(label('Meet', form(introduce, [field('Key', peer), field('Key', peer)])))", asked));
  await field(page, "Person 1").selectOption({ label: "Bo" });
  await field(page, "Person 2").selectOption({ label: "Someone else…" });
  await field(page, "Their key").fill("Cy");
  await page.keyboard.press("Enter");
  await sees(page, "Nobody is called Cy");
  await field(page, "Their key").fill(stranger.toUpperCase());
  await button(page, "Meet").press("Enter");
  await stage.submits(1, "[]", `introduce('${bo}', '${stranger}')`);
});

staged("a list takes elements until it is ended", async (stage, page) => {
  await stage.show(draw(1, "form(trip, [field('Place', text), question('Guests', input_list(text))])", asked));
  await field(page, "Place").fill("Rome");
  await page.keyboard.press("Enter");
  await stage.submits(1, "[]", "trip('Rome', [])");

  await stage.send(
    draw(1, "form(trip, [field('Place', text), question('Guests', input_list(text))])", "wish_r(trip('Rome', input([2])))"),
  );
  await sees(page, "Rome");
  await field(page, "Guests").fill("Di");
  await page.keyboard.press("Enter");
  await stage.submits(1, "[2]", "'Di'");
  await button(page, "End the list").press("Enter");
  await stage.submits(1, "[2]", "[end]");
});

staged("a position of the program's is a hole, and then pending", async (stage, page) => {
  const widget = "input_box(form(note, [field('String', text), field('Receipt', form(receipt, [field('Serial', shown)]))]))";
  const lastIsOpen = draw(1, widget, "wish_r([note(a, receipt(41)), note(b, pending([2, 1, 2])), input([])])");
  const tailIsOpen = lastIsOpen.replace(
    /"args":\[(\[\{"functor":"note".*),(\{"functor":"input".*?\})\]\]/,
    '"args":[{"list":$1],"tail":$2}]',
  );
  assert.notEqual(tailIsOpen, lastIsOpen);
  for (const drawn of [lastIsOpen, tailIsOpen]) {
    await stage.show(drawn);
    await sees(page, "41");
    await sees(page, "Waiting…");
    await field(page, "Text").fill("c");
    await page.keyboard.press("Enter");
    await stage.submits(1, "[]", "note(c, hole)");
  }
  await stage.show(draw(1, "form(balance, [field('Amount', shown)])", asked));
  await button(page, "Balance").press("Enter");
  await stage.submits(1, "[]", "balance(hole)");
});

staged("a recursive field is closed until it is opened", async (stage, page) => {
  await stage.show(
    draw(1, "rec('Tree', menu([button(leaf), form(node, [field('Weight', number), field('Rest', ref('Tree'))])]))", asked),
  );
  await field(page, "Weight").fill("1");
  await page.keyboard.press("Enter");
  await sees(page, "Open this, and fill it in.");
  await button(page, "Rest").press("Enter");
  await field(page, "Node").check();
  await field(page, "Weight").nth(1).fill("2");
  await button(page, "Rest").press("Enter");
  await field(page, "Leaf").nth(1).check();
  await button(page, "Node").press("Enter");
  await stage.submits(1, "[]", "node(1, node(2, leaf))");
});

staged("questions are live in place, among what the program wrote", async (stage, page) => {
  await stage.show(
    draw(1, "form(bill, [field('Plates', shown), field('Verdict', buttons([pay, dispute]))])", "bill_w(bill(2.0, input([2])))"),
    draw(
      2,
      "thread(menu([form(open, [field('State', shown), field('Done', button(done))]), shown]))",
      "jobs_w([closed, open(in_hand, input([2, 1, 2]))])",
    ),
    draw(3, "picker", `pick_w(pick(input([1]), [dish(soup, 2.0), '${bo}']))`),
  );
  await sees(page, /^Plates\s*2\.0$/);
  await sees(page, "In hand");
  await button(page, "Pay").press("Enter");
  await stage.submits(1, "[2]", "pay");
  await button(page, "Done").press("Enter");
  await stage.submits(2, "[2, 1, 2]", "done");
  await button(page, "Dish: soup, 2.0").press("Enter");
  await stage.submits(3, "[1]", "dish(soup, 2.0)");
  await button(page, "Bo").press("Enter");
  await stage.submits(3, "[1]", `'${bo}'`);
});

staged("constructs keep the order of their first draw, until they are withdrawn", async (stage, page) => {
  const shown = (id: number, name: string) => draw(id, "shown", `${name}_w(x)`);
  await stage.show(shown(2, "second"), shown(1, "first"), shown(3, "third"), shown(2, "redrawn"), { op: "withdraw", id: 3 });
  await sees(page, "Redrawn");
  assert.deepEqual(await page.locator("main h2").allInnerTexts(), ["Redrawn", "First"]);
});

staged("a half-filled field and the focus outlive a redraw and a reconnection", async (stage, page) => {
  const widget = `form(tab, [field('Total', shown), field('Order', ${order})])`;
  const drawn = (total: number) => draw(1, widget, `tab_w(tab(${String(total)}, input([2])))`);
  await stage.show(drawn(100));
  await field(page, "Soup").check();
  await field(page, "Plates").fill("13");
  await page.keyboard.press("ArrowLeft");
  await stage.send(drawn(200), draw(0, "thread", "output([hello])"));
  await sees(page, "200");

  await stage.goDown();
  await sees(page, "Your agent cannot be reached.");
  await page.keyboard.press("Enter");
  await sees(page, "Not sent");
  await stage.comeBack();
  await stage.show();
  await sees(page, "Nothing to show yet");
  await stage.send(drawn(300));
  await sees(page, "300");
  assert(await hasFocus(field(page, "Plates")));
  await page.keyboard.press("2");
  await page.keyboard.press("Enter");
  await stage.submits(1, "[2]", "order_dish(soup, 123)");
});

staged("a refused element comes back, with the reason", async (stage, page) => {
  await stage.show(draw(1, "input_box(text)", asked));
  stage.refusal = "that would make a goal fail";
  await field(page, "Wish").fill("more");
  await page.keyboard.press("Enter");
  await stage.submits(1, "[]", "more");
  await sees(page, /that would make a goal fail/i);
  assert.equal(await field(page, "Wish").inputValue(), "more");
});

staged("a generated app has tabs, notices and sentences", async (stage, page) => {
  const state = (atoms: string) => `view(me, ${atoms}, [], [], [tab('Coins', coin, counted), tab('Friends', friend)])`;
  const approval =
    "named(approval_sentence, form(approval, [field('About', shown), field('Words', thread), field('YesNo', buttons([yes, no]))]))";
  await stage.show(
    draw(0, "thread", `output([${state("[coin(stale)]")}])`),
    extend(state(`[coin(gold), friend('${bo}'), coin(gold)]`), `refused(pay(3), '${bo}', too_poor)`),
    draw(1, approval, `approval_w(approval(x, [person('${bo}'), text('would take'), held(coin, 2)], input([3])))`),
  );
  await sees(page, /^Coin\s*gold\s*× 2$/);
  assert.equal(await page.getByText("stale").count(), 0);
  await button(page, "Friends").press("Enter");
  await sees(page, /^Friend\s*Bo$/);
  await sees(page, "Too poor");
  await sees(page, /^Bo\s*would take\s*2 × Coin$/);
  await button(page, "Yes").press("Enter");
  await stage.submits(1, "[3]", "yes");
});
