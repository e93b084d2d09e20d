// The playground, as glpc web --playground serves it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { glpc } from "./agents.ts";
import { audit, button, field, hasFocus, openTab, sees, startBrowser, tabTo, widths } from "./browser.ts";

const server = spawn(glpc, ["web", "--playground", "--serve"], { stdio: ["ignore", "pipe", "inherit"] });
after(() => server.kill());

async function served(): Promise<string> {
  for await (const line of createInterface(server.stdout)) if (line.startsWith("serving ")) return line.slice("serving ".length);
  throw new Error("glpc web served nothing; run make web");
}

const address = await served();
const browser = await startBrowser();
after(() => browser.close());
const { page, problems } = await openTab(browser);
const strangers: string[] = [];
page.on("request", (request) => {
  if (!request.url().replace(/^blob:/, "").startsWith(address)) strangers.push(request.url());
});
await page.goto(address);

const source = field(page, "Source");
const transcript = field(page, "Transcript");
const chart = page.frameLocator("iframe");

function played(name: string, play: () => Promise<void>): void {
  test(`playground: ${name}`, async () => {
    await play();
    assert.deepEqual([...problems.splice(0), ...strangers.splice(0)], []);
  });
}

const open = (name: string): Promise<string[]> => page.getByRole("combobox", { name: "Program" }).selectOption(name);
const ends = (status: string): Promise<void> => sees(page.locator("#status"), status);
const drawn = (text: string): Promise<void> => chart.locator("#diagram text", { hasText: text }).first().waitFor();

async function type(text: string): Promise<void> {
  await source.focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function run(goal: string, command = "run"): Promise<void> {
  await page.getByRole("radio", { name: command }).check();
  await field(page, "Goal").fill(goal);
  await field(page, "Goal").press("Enter");
}

/** SHOTS names a directory for pictures at each width and in each scheme. */
async function photograph(name: string): Promise<void> {
  if (!process.env.SHOTS) return;
  for (const [width, size] of Object.entries(widths)) {
    await page.setViewportSize(size);
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: join(process.env.SHOTS, `${name}-${width}-${colorScheme}.png`), fullPage: true });
    }
  }
}

played("the tutorial's first goal runs, by keyboard alone", async () => {
  await tabTo(page.locator("#editor"));
  await tabTo(button(page, "Run"));
  await page.keyboard.press("Enter");
  await ends("Done");
  assert.equal(await transcript.textContent(), "Ns = [3, 2, 1]\n");
  await sees(page, "No problems");
  const colourOf = (token: string): Promise<string> =>
    source.getByText(token, { exact: true }).first().evaluate((span) => getComputedStyle(span).color);
  assert.equal(new Set(await Promise.all(["procedure", "Integer", "N", "N?", "0"].map(colourOf))).size, 5);
  await photograph("run");
});

played("a diagnostic is marked in place, and its fix mends it", async () => {
  await open("twice.glp");
  await sees(page, "Xs? is read twice");
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "Xs?");
  await button(page, "Run").click();
  await ends("Not run");
  assert(await page.getByRole("heading", { name: "Chart" }).isHidden());
  await audit(page);
  await photograph("problem");
  await page.getByRole("button", { name: /^Fix: / }).press("Enter");
  await sees(source, "ground(Xs?)");
  await sees(page, "No problems");
});

played("a simulation has its chart, and a range of seeds its outcomes", async () => {
  await open("counter.glp");
  await page.getByRole("button", { name: /Seen\)@ann/ }).click();
  await sees(transcript, "bo -> ann: _w(ann,2) := 5");
  await drawn("add(5)");
  await audit(page);
  await photograph("sim");
  await page.getByRole("button", { name: /merge/ }).click();
  await sees(transcript, "100 seeds, 3 outcomes");
});

played("format, reset and its undoing", async () => {
  await open("main.glp");
  await type("p( a,b ).");
  await page.keyboard.press("Shift+Alt+F");
  await sees(source, "p(a, b).");
  await button(page, "Reset").click();
  await sees(source, "Your own program");
  await button(page, "Undo the reset").click();
  await sees(source, "p(a, b).");
  await type("p(");
  await button(page, "Format").click();
  await sees(page, "Mend the syntax error first.");
});

played("std, standard input and timers work", async () => {
  await type("-expose(std#io).\nlater(Ls?) :- wait(20) | read_lines(Ls).");
  await page.getByText("Standard input").click();
  await field(page, "Standard input").fill("tea\njam");
  await run("later(Ls), reverse(Ls?, Rs)");
  await sees(transcript, "Rs = [jam, tea]");
});

played("a runaway's output is cut, the page goes on checking, and Stop ends it", async () => {
  await type("flood([again|Xs?]) :- flood(Xs).\nmain :- flood(Xs), send_to_user(Xs?).\nspin :- spin.");
  await run("main");
  await sees(transcript, "too long to show");
  await run("spin");
  await type("spin :- spin(X).");
  await sees(field(page, "Problems"), "spin/1");
  await ends("Running");
  await button(page, "Stop").press("Enter");
  await ends("Stopped");
  assert(await hasFocus(button(page, "Run")));
});

played("a program that takes all memory, or all the stack, is stopped with a word", async () => {
  await type("grow(Xs) :- grow([f(a, b, c, d, e, f, g, h)|Xs?]).");
  await run("grow([])");
  await sees(transcript, /stopped: .*memory/);
  await run(`X = ${"f(".repeat(9000)}a${")".repeat(9000)}`);
  await sees(transcript, /nested too deeply|X = f\(f/);
  await run("X = fine");
  await sees(transcript, "X = fine");
});

played("markup stays text, in problems, output and the chart", async () => {
  const markup = "</script><img src=x onerror=alert(1)>";
  await type(`p :- '${markup}'.`);
  await sees(field(page, "Problems"), markup);
  await type(`give("${markup}").\ntake(X) :- ground(X?) | send_to_user([X?]).`);
  await run("give(X)@p, take(X?)@q", "sim");
  await sees(transcript, markup);
  await drawn("</script><img");
  assert.equal((await page.locator("main img").count()) + (await chart.locator("img").count()), 0);
});

played("what was typed survives a reload, and a visit to another program", async () => {
  await type("kept(yes).");
  await field(page, "Goal").fill("kept(A)@p");
  await page.reload();
  await sees(source, "kept(yes).");
  await open("streams.glp");
  await open("main.glp");
  await page.keyboard.press("Control+Enter");
  await sees(transcript, "p: A = yes");
});

played("storage that is full gets a warning", async () => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await type("lost.");
  await sees(page.getByRole("alert"), "storage is full");
});
