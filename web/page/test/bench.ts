// What one more entry costs, from the press of a button, through a real agent,
// until the page has laid it out. The short and the long feed take turns, so
// that a busy machine slows both alike.

import type { Browser, Page } from "playwright-core";
import { RealAgent } from "./agents.ts";
import { openTab, startBrowser } from "./browser.ts";

const programs = {
  "plain feed": ["web/page/test/programs/feed.glp"],
  "construct 0": ["web/page/test/programs/thread.vglp", "-g", "thread(Output)"],
};
const rounds = 20;
const pressesInRound = 10;

/** Presses a button again and again, and gives the milliseconds that each press took to show. */
function press(page: Page, name: "One" | "Thousand", times: number): Promise<number[]> {
  return page.evaluate(
    async ({ label, count, step }) => {
      const button = [...document.querySelectorAll("button")].find((each) => each.textContent === label);
      const latest = () => Number([...document.querySelectorAll(".row .number")].at(-1)?.textContent ?? 0);
      const taken: number[] = [];
      while (taken.length < count) {
        const awaited = latest() + step;
        const start = performance.now();
        await new Promise<void>((resolve) => {
          const observer = new MutationObserver(() => {
            if (latest() !== awaited) return;
            observer.disconnect();
            resolve();
          });
          observer.observe(document.body, { subtree: true, childList: true });
          button?.click();
        });
        document.body.getBoundingClientRect(); // lays the page out
        taken.push(performance.now() - start);
      }
      return taken;
    },
    { label: name, count: times, step: name === "One" ? 1 : 1000 },
  );
}

async function filled(browser: Browser, agent: RealAgent, program: string[], thousands: number) {
  await agent.start(...program);
  const { page } = await openTab(browser);
  await page.goto(agent.url);
  await page.getByText("Thousand").waitFor();
  await press(page, "Thousand", thousands);
  const start = performance.now();
  await page.reload();
  await page.getByText(String(thousands * 1000), { exact: true }).waitFor();
  return { page, reload: performance.now() - start, taken: [] as number[] };
}

const mean = (all: number[]) => all.reduce((sum, each) => sum + each) / all.length;
const median = (all: number[]) => all.toSorted((a, b) => a - b)[all.length >> 1] ?? NaN;
const compared = (short: number, long: number) => `${short.toFixed(1)} ms, ${long.toFixed(1)} ms: ${(long / short).toFixed(2)}`;

const browser = await startBrowser();
const table: Record<string, Record<string, string>> = {};
for (const [name, program] of Object.entries(programs)) {
  for (const isDurable of [false, true]) {
    const agents = [new RealAgent(isDurable), new RealAgent(isDurable)] as const;
    try {
      const short = await filled(browser, agents[0], program, 1);
      const long = await filled(browser, agents[1], program, 10);
      for (let round = 0; round < rounds; round++) {
        for (const { page, taken } of [short, long]) taken.push(...(await press(page, "One", pressesInRound)));
      }
      table[isDurable ? `${name}, with --state` : name] = {
        median: compared(median(short.taken), median(long.taken)),
        mean: compared(mean(short.taken), mean(long.taken)),
        reload: compared(short.reload, long.reload),
      };
      await Promise.all([short.page.close(), long.page.close()]);
    } finally {
      await Promise.all(agents.map((agent) => agent.remove()));
    }
  }
}
await browser.close();
console.log("At 1,000 entries, at 10,000, and the ratio:");
console.table(table);
