// Where the agent lives, and how to take it elsewhere.

import { useEffect, useState } from "preact/hooks";
import { Fact } from "../../src/ui/requests.tsx";
import type { Host } from "../host.ts";
import { Backup, Button, Erase, Import, Move } from "./actions.tsx";
import { OfferText, Upgrade } from "./banners.tsx";

export function Device({ host }: { host: Host }) {
  const { offer, program } = host;
  return (
    <div class="sheet cards">
      {offer && host.isOfferPutOff && (
        <section class="card">
          <h2>An upgrade</h2>
          <OfferText offer={offer} />
          <Upgrade host={host} />
        </section>
      )}
      <section class="card">
        <h2>Your agent lives in this browser</h2>
        <p class="quiet">No server has your key or your data. If you clear this site’s data, only an export can bring them back.</p>
        <Persistence />
        <Backup host={host} />
        <Move host={host} />
        <Import host={host} />
        <Erase host={host} />
      </section>
      <section class="card">
        <h2>This app</h2>
        <dl>
          <Fact name="Offline">{host.offline.isKept ? "It opens without a connection" : "It needs a connection to open"}</Fact>
          <Fact name="Signed by">
            <code class="hash">{program?.signer}</code>
          </Fact>
          <Fact name="Source identity">
            <code class="hash">{program?.sourceId}</code>
          </Fact>
        </dl>
      </section>
    </div>
  );
}

/** A browser may clear a site's storage by itself, unless it has agreed not to. Some ask the person, so this waits for a press. */
function Persistence() {
  const [standing, setStanding] = useState<"safe" | "unsafe" | "refused">();
  const storage = (navigator as Partial<Navigator>).storage;

  useEffect(() => {
    void storage?.persisted().then((is) => {
      setStanding(is ? "safe" : "unsafe");
    });
  }, [storage]);

  async function ask(): Promise<void> {
    setStanding((await storage?.persist()) ? "safe" : "refused");
  }

  return (
    <>
      <p class="quiet" role="status">
        {standing === "safe" && "The browser has agreed to keep them."}
        {standing === "unsafe" && "The browser may clear them when it is short of room, or if you stay away."}
        {standing === "refused" && "The browser has not agreed. It may, once the app is on your home screen."}
      </p>
      {standing === "unsafe" && (
        <Button look="tonal" press={() => void ask()}>
          Ask the browser to keep them
        </Button>
      )}
    </>
  );
}
