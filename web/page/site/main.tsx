// The page that glpc web writes: the screen, with its agent in a worker.

import { showScreen } from "../src/screen.tsx";
import { Host } from "./host.ts";
import { liftInvitation } from "./invitation.ts";
import { surroundings } from "./ui/surroundings.tsx";

liftInvitation();
addEventListener("hashchange", () => {
  if (liftInvitation()) location.reload();
});

const { title } = document;
const host = new Host(() => {
  redraw();
});
const redraw = showScreen(document.body, host.transport, () => surroundings(host, title));
void host.start(document.body.dataset.contents ?? "");
