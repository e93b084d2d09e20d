// What is shown while no agent runs.

import type { ComponentType } from "preact";
import { Icon } from "../../src/ui/icons.tsx";
import { Text } from "../../src/ui/text.tsx";
import type { Host, Trouble } from "../host.ts";
import { invitation } from "../invitation.ts";
import { Backup, Erase, Import, Reload, Resume, RunHere, StartAfresh } from "./actions.tsx";

export function Loading({ part }: { part?: number }) {
  const isFetching = part !== undefined && part < 1;
  return (
    <div class="empty loading">
      <Icon name="sprout" />
      <p class="empty-title">{isFetching ? "Fetching the app…" : "Starting your agent…"}</p>
      {isFetching && <progress aria-label="Fetched" value={part} />}
      {isFetching && <p>This is needed only once. It then runs on this device.</p>}
    </div>
  );
}

const troubles: Record<Trouble, { title: string; remedies: ComponentType<{ host: Host }>[] }> = {
  browser: { title: "This app cannot run here", remedies: [] },
  missing: { title: "The app could not be loaded", remedies: [Reload] },
  site: { title: "This app is damaged", remedies: [Reload] },
  elsewhere: { title: "Open in another tab", remedies: [] },
  storage: { title: "Your agent cannot be stored", remedies: [Resume, Backup, Import, Erase] },
  cleared: { title: "Your agent is gone from this browser", remedies: [Import, StartAfresh] },
  limit: { title: "The program needs too much memory", remedies: [Resume, Backup, Erase] },
  moved: { title: "Your agent has moved", remedies: [Backup, Import, RunHere, Erase] },
  crashed: { title: "Your agent has stopped", remedies: [Reload] },
  halted: { title: "You have stopped the program", remedies: [Reload] },
};

export function Stopped({ host, cause, message }: { host: Host; cause: Trouble; message: string }) {
  const { title, remedies } = troubles[cause];
  return (
    <div class="stopped">
      <div class="empty" role="alert">
        <Icon name={cause === "elsewhere" || cause === "moved" ? "device" : "warning"} />
        <h2 class="empty-title">{title}</h2>
        <p>
          <Text>{message}</Text>
        </p>
        {cause === "elsewhere" && invitation.get() !== undefined && <p>Your invitation is used as soon as it runs here.</p>}
      </div>
      <div class="stack" key={cause}>
        {remedies.map((Remedy, i) => (
          <Remedy key={i} host={host} />
        ))}
      </div>
    </div>
  );
}
