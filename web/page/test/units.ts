// What needs no browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readNumber } from "../src/answer.ts";
import { decode, encode } from "../src/json.ts";
import { typeOfTag, typeWords, words } from "../src/words.ts";
import { widgetOf } from "../src/widget.ts";
import type { Term } from "../protocol.ts";
import { json } from "./stage.ts";

test("a term goes back as it came", () => {
  for (const term of [
    "2",
    "2.0",
    "-0.0",
    "1e+300",
    "9223372036854775807",
    "-9007199254740993",
    '"2.0"',
    String.raw`["a\"1.5\\",2.50,"\n1.0"]`,
    json("f([1.0, g(x)])"),
  ]) {
    const [update] = decode(`[{"op":"extend","elements":[${term}]}]`);
    assert(update?.op === "extend");
    assert.equal(encode({ op: "input", app: 0, id: 1, term: update.elements }), `{"op":"input","app":0,"id":1,"term":[${term}]}`);
  }
});

test("a number is sent as typed, or refused with the reason", () => {
  const cases: [typed: string, type: string, want: string][] = [
    [" +007 ", "Plates", "7"],
    ["2.0", "Plates", "2.0"],
    ["-.5", "Number", "-0.5"],
    ["1e3", "Number", "1.0e3"],
    ["2", "Real", "2.0"],
    ["-9223372036854775808", "Integer", "-9223372036854775808"],
    ["9223372036854775808", "Integer", "This number is too large."],
    ["1e999", "Real", "This number is too large."],
    ["2.5", "Integer", "Enter a whole number, such as 3."],
    ["", "Plates", "Enter a number."],
    ...["two", "-", ".", "1,5", "0x10", "1 2", "1}"].map((typed): [string, string, string] => [
      typed,
      "Plates",
      "Enter a number, such as 3 or 2.5.",
    ]),
  ];
  for (const [typed, type, want] of cases) {
    const got = readNumber(typed, type);
    assert.equal(typeof got === "string" ? got : got.numeral, want, typed);
  }
});

test("names are put in words", () => {
  const cases = {
    order_dish: "Order dish",
    OrderDish: "Order dish",
    HTTPProxy: "HTTP proxy",
    café_crème: "Café crème",
    "Pay, please!": "Pay, please!",
    "+": "+",
  };
  for (const [name, want] of Object.entries(cases)) assert.equal(words(name), want);
  const types = {
    "List(ToDo)": "To do list",
    "Stream(Wish)": "Wish",
    "shop#UnitPrice": "Unit price",
    Key: "Person",
    "Why?": "Why?",
    "How many?": "How many?",
  };
  for (const [type, want] of Object.entries(types)) assert.equal(typeWords(type), want);
  assert.equal(typeWords(typeOfTag("stream_orderDish_r_2")), "Order dish");
});

test("a malformed widget is none", () => {
  const deep = `${"input_box(".repeat(500)}text${")".repeat(500)}`;
  for (const widget of [
    "slider",
    "3",
    "menu([])",
    "menu(text)",
    "form(f, [text])",
    "form(1, [])",
    "button(f(x))",
    "ref(a)",
    "rec(a, ref(a))",
    "label(1, text)",
    deep,
  ]) {
    assert.equal(widgetOf(JSON.parse(json(widget)) as Term), undefined, widget);
  }
});
