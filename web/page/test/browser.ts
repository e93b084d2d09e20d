// Chromium, which can reach only this machine, and the checks that every page must pass.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

export const widths = { phone: { width: 375, height: 720 }, desk: { width: 1280, height: 800 } };

/** Generous, since it is only there to end a hang. PATIENCE gives other milliseconds. */
export const patience = Number(process.env.PATIENCE ?? 60_000);

/** An offline Chromium cannot reach even this machine. */
export function launchOptions(isOnline = true): { executablePath: string; args: string[] } {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert(executablePath, "these tests need chromium on PATH, or CHROMIUM set to it");
  const hosts = isOnline ? "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1" : "MAP * ~NOTFOUND";
  return { executablePath, args: ["--disable-gpu", "--no-proxy-server", `--host-resolver-rules=${hosts}`] };
}

export const startBrowser = (): Promise<Browser> => chromium.launch(launchOptions());

export interface Tab {
  page: Page;
  /** Exceptions, and what the page's policy refused. */
  problems: string[];
}

export async function openTab(browser: Browser, viewport = widths.desk): Promise<Tab> {
  const page = await browser.newPage({ viewport });
  const problems: string[] = [];
  page.setDefaultTimeout(patience);
  page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("WebSocket connection")) problems.push(message.text());
  });
  return { page, problems };
}

export const button = (scope: Page | Locator, name: string): Locator => scope.getByRole("button", { name, exact: true });
export const link = (page: Page, name: string): Locator => page.getByRole("link", { name });
export const field = (scope: Page | Locator, name: string): Locator => scope.getByLabel(name, { exact: true });

export async function sees(scope: Page | Locator, text: string | RegExp): Promise<void> {
  await scope.getByText(text).first().waitFor();
}

/** Pictures for the manual are taken on the way, if PICTURES names a directory. */
export async function picture(page: Page, name: string): Promise<void> {
  if (process.env.PICTURES === undefined) return;
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: `${process.env.PICTURES}/${name}-${colorScheme}.png` });
  }
}

export const hasFocus = (control: Locator): Promise<boolean> => control.evaluate((element) => element === document.activeElement);

/** Presses Tab until a control has the focus. */
export async function tabTo(control: Locator): Promise<void> {
  await control.waitFor();
  for (let presses = 0; !(await hasFocus(control)); presses++) {
    assert(presses < 60, `Tab does not reach ${String(control)}`);
    await control.page().keyboard.press("Tab");
  }
}

declare global {
  interface Window {
    axe?: typeof axe;
  }
}

/** At each width and in each scheme, axe-core finds nothing serious, and nothing spills sideways. */
export async function audit(page: Page): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const viewport = page.viewportSize() ?? widths.desk;
  for (const [width, size] of Object.entries(widths)) {
    await page.setViewportSize(size);
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      // A scheme changes only colours.
      const options: axe.RunOptions = colorScheme === "dark" ? { runOnly: ["color-contrast", "link-in-text-block"] } : {};
      const violations = await page.evaluate(
        async (chosen) => (await window.axe?.run({ ...chosen, resultTypes: ["violations"], preload: false }))?.violations,
        options,
      );
      const serious = violations?.filter(({ impact }) => impact === "serious" || impact === "critical");
      assert.deepEqual(
        serious?.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`),
        [],
        `${width}, ${colorScheme}`,
      );
    }
    const spills = await page
      .locator("html, .page, .inside, .thread")
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
    assert.equal(spills, 0, `the page scrolls sideways on a ${width}`);
  }
  await page.setViewportSize(viewport);
}
