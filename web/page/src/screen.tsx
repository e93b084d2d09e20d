// The whole screen of an agent, whatever carries its messages.

import { render } from "preact";
import { Agent, type Transport } from "./agent.ts";
import { keepingFocus } from "./focus.ts";
import { Shell, type Surroundings } from "./ui/shell.tsx";

/** Returns a way to redraw it, for when its surroundings have changed. */
export function showScreen(root: HTMLElement, transport: Transport, surroundings?: () => Surroundings): () => void {
  let due = false;
  const agent = new Agent(transport, drawSoon);

  // A burst of updates is drawn once.
  function drawSoon(): void {
    if (!due) setTimeout(draw);
    due = true;
  }

  function draw(): void {
    due = false;
    keepingFocus(() => {
      render(<Shell agent={agent} route={location.hash.slice(1)} around={surroundings?.()} />, root);
    });
  }

  addEventListener("hashchange", draw);
  root.replaceChildren();
  draw();
  return drawSoon;
}
