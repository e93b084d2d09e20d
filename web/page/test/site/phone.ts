// A browser with a profile of its own on disk, at a phone's size.

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { type BrowserContext, chromium, type Locator, type Page } from "playwright-core";
import { button, field, launchOptions, link, patience, widths } from "../browser.ts";

/** Chromium itself tries this whenever it sees a form, and logs that under the page. */
const autofill = "https://content-autofill.googleapis.com";

export class Phone {
  /** Exceptions, and what the page's policy refused. */
  readonly problems: string[] = [];
  /** Each origin that a page or its workers have tried to reach. It is brought up to date by switchOff. */
  readonly contacted = new Set<string>();
  private readonly dir = mkdtempSync(join(tmpdir(), "glpc-phone-"));
  private readonly netLog = join(this.dir, "net.json");
  private context?: BrowserContext;

  constructor(t: TestContext, preferences = {}) {
    mkdirSync(join(this.dir, "profile", "Default"), { recursive: true });
    writeFileSync(join(this.dir, "profile", "Default", "Preferences"), JSON.stringify(preferences));
    t.after(async () => {
      await this.context?.close();
      rmSync(this.dir, { recursive: true, force: true, maxRetries: 5 });
    });
  }

  async switchOn(isOnline = true): Promise<BrowserContext> {
    await this.switchOff();
    const { executablePath, args } = launchOptions(isOnline);
    const options = { executablePath, args: [...args, `--log-net-log=${this.netLog}`], viewport: widths.phone, hasTouch: true };
    const context = await chromium.launchPersistentContext(join(this.dir, "profile"), options);
    context.setDefaultTimeout(patience);
    context.on("weberror", (error) => this.problems.push(error.error().stack ?? error.error().message));
    context.on("console", (message) => {
      if (process.env.VERBOSE) console.log(message.text());
      if (/Content Security Policy|Trusted|panic/.test(message.text())) this.problems.push(message.text());
    });
    this.context = context;
    return context;
  }

  /** Chromium's own log is read, since it alone sees a worker's WebTransport. The browser's own calls have no page behind them. */
  async switchOff(): Promise<void> {
    if (!this.context) return;
    await this.context.close();
    this.context = undefined;
    for (const event of readFileSync(this.netLog, "utf8").split("\n")) {
      const url = /"url":"(\w+:\/\/[^/"]+)/.exec(event)?.[1];
      if (url === undefined || url === autofill) continue;
      if (/"(initiator|network_\w+_key)":"[^"]*127\.0\.0\.1/.test(event)) this.contacted.add(url);
    }
  }

  async open(url: string): Promise<Page> {
    const page = await (this.context ?? (await this.switchOn())).newPage();
    await page.goto(url);
    return page;
  }
}

/** Ends the tab's process, which gets no word of it. */
export async function kill(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent("crash");
  session.send("Page.crash").catch(() => undefined);
  await crashed;
  await page.close();
}

export const item = (page: Page, name: string): Locator => page.locator(".construct.line").getByText(name, { exact: true });

export async function submit(page: Page, name: string): Promise<void> {
  await field(page, "Item").fill(name);
  await page.keyboard.press("Enter");
}

export async function add(page: Page, name: string): Promise<void> {
  await submit(page, name);
  await item(page, name).waitFor();
}

/** Does something on another of the screen's pages, and comes home. */
export async function visit<T>(page: Page, name: string, act: () => Promise<T>): Promise<T> {
  await link(page, name).click();
  const result = await act();
  await link(page, "Home").click();
  return result;
}

export const keyOf = (page: Page): Promise<string> => visit(page, "People", () => page.locator("#own-key").inputValue());

export const invite = (page: Page): Promise<string> =>
  visit(page, "People", async () => {
    await button(page, "Invite").click();
    return field(page, "Invitation link").inputValue();
  });

export const keptOffline = (page: Page): Promise<void> =>
  visit(page, "Device", () => page.getByText("It opens without a connection").waitFor());
