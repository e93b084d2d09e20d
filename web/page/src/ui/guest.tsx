// An adopted app's frame. The band and the border are the host's, in a colour
// that nothing else has, and the app draws only inside them.

import type { AppState } from "../state.ts";
import { AppView } from "./app.tsx";
import { Icon } from "./icons.tsx";
import { Who } from "./who.tsx";

const powers = new Map([
  ["pure", "only compute"],
  ["clock", "read the clock"],
  ["key", "sign with your key"],
  ["module", "run other code"],
  ["file", "read files"],
  ["output", "print"],
  ["network", "use the network"],
]);

/** What an authority, such as "clock, key", lets an app do. */
export function powersOf(authority: string): string {
  const names = authority.split(/,\s*/).map((name) => powers.get(name) ?? name);
  return new Intl.ListFormat("en-GB").format(names);
}

export function GuestFrame({ app }: { app: AppState }) {
  const { peer, signer, authority, ended } = app.about;
  return (
    <section class="guest-frame" aria-labelledby="guest">
      <div class="band">
        <h2 id="guest">
          <Icon name="guest" /> Adopted app {app.number}
          {ended && " has ended"}
        </h2>
        <p>
          {peer && (
            <span>
              Runs with <Who of={peer} />
            </span>
          )}
          {signer && (
            <span>
              Signed by <Who of={signer} />
            </span>
          )}
          {authority && <span>May {powersOf(authority)}</span>}
        </p>
        <p>Everything inside this frame comes from that app, and not from your agent.</p>
      </div>
      <div class="inside" role="group" aria-label="What the app draws" tabIndex={0}>
        <AppView app={app} />
      </div>
    </section>
  );
}
