// What the host has to say, above whichever page is open.

import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "../../src/ui/icons.tsx";
import { Some, Text } from "../../src/ui/text.tsx";
import { shortKey } from "../../src/words.ts";
import type { Host, Offer } from "../host.ts";
import { Button, Order, reload } from "./actions.tsx";

export function Banners({ host }: { host: Host }) {
  const { refusal, news, offer } = host;
  const dismiss = <Button press={host.dismiss.bind(host)}>OK</Button>;
  return (
    <div class="banners">
      {host.isStuck && (
        <Banner icon="warning" buttons={<Button press={host.halt.bind(host)}>Stop it</Button>}>
          <strong>The program is busy, and does not answer.</strong> You can wait, or stop it.
        </Banner>
      )}
      {refusal && (
        <Banner icon="warning" buttons={dismiss}>
          <Text>{refusal.message}</Text>
          <Some of={refusal.misfits ?? []} first={3}>
            {({ goal, reason }, i) => (
              <p key={i}>
                <code>
                  <Text first={200}>{goal}</Text>
                </code>
                {": "}
                <Text first={200}>{reason}</Text>
              </p>
            )}
          </Some>
        </Banner>
      )}
      {news !== undefined && (
        <Banner icon="check" buttons={dismiss}>
          <Text>{news}</Text>
        </Banner>
      )}
      {host.offline.isOutdated ? (
        <Banner icon="sprout" buttons={<Button press={reload}>Reload</Button>}>
          <strong>A newer version of this site is ready.</strong>
        </Banner>
      ) : (
        offer && !host.isOfferPutOff && !refusal && <OfferBanner host={host} offer={offer} />
      )}
    </div>
  );
}

function OfferBanner({ host, offer }: { host: Host; offer: Offer }) {
  const buttons = (
    <>
      <Upgrade host={host} />
      <Button press={host.putOffUpgrade.bind(host)}>Not now</Button>
    </>
  );
  return (
    <Banner icon={offer.otherSigner ? "warning" : "sprout"} buttons={buttons}>
      <OfferText offer={offer} />
    </Banner>
  );
}

export const Upgrade = ({ host }: { host: Host }) => (
  <Order host={host} command={{ op: "upgrade" }} look="primary">
    Upgrade
  </Order>
);

export function OfferText({ offer: { message, otherSigner, from, to } }: { offer: Offer }) {
  return (
    <p>
      <Text>{message}</Text>{" "}
      {otherSigner && (
        <strong>
          Signed by {shortKey(to.signer)}, not by {shortKey(from.signer)}.
        </strong>
      )}
    </p>
  );
}

function Banner({ icon, buttons, children }: { icon: IconName; buttons: ComponentChildren; children: ComponentChildren }) {
  return (
    <div class={`banner ${icon}`} role={icon === "warning" ? "alert" : "status"}>
      <Icon name={icon} />
      <div>{children}</div>
      <div class="buttons">{buttons}</div>
    </div>
  );
}
