// What the host asks its person: whether to adopt an app, and whether to let a held link flow.

import type { ComponentChildren } from "preact";
import type { HeldLink, Host, Offer } from "../../protocol.ts";
import { argsOf } from "../term.ts";
import { useRequest } from "./ask.tsx";
import { powersOf } from "./guest.tsx";
import { Empty, Reason, Some, Text } from "./text.tsx";
import { Code, Value } from "./value.tsx";
import { Who } from "./who.tsx";

export function Requests({ host: { offers, links } }: { host: Host }) {
  return (
    <div class="sheet cards" tabIndex={-1}>
      {offers.length + links.length === 0 && (
        <Empty icon="inbox" title="No requests">
          When somebody offers you an app, or passes on a link to a stranger, you decide here.
        </Empty>
      )}
      <Some of={offers}>{(offer) => <OfferCard key={offer.question} offer={offer} />}</Some>
      <Some of={links}>{(link) => <LinkCard key={link.question} link={link} />}</Some>
    </div>
  );
}

function OfferCard({ offer }: { offer: Offer }) {
  const { question, peer, signer, authority, source } = offer;
  const isShipped = offer.step === "shipped";
  return (
    <section class="card request">
      <p class="step">Adopting an app · step {isShipped ? 2 : 1} of 2</p>
      <h2>
        {isShipped && "Run the app from "}
        <Who of={peer} />
        {isShipped ? "?" : " offers you an app"}
      </h2>
      <p class="quiet">
        {isShipped
          ? "Its code has arrived, and has passed every check. It will run in a frame of its own."
          : "Accepting only fetches its code. Nothing runs until you agree again."}
      </p>
      <dl>
        {signer && (
          <Fact name="Signed by">
            <Who of={signer} /> <code class="hash">{signer}</code>
          </Fact>
        )}
        {authority && <Fact name="It may">{powersOf(authority)}</Fact>}
        <Fact name="Source identity">
          <code class="hash">{offer.sourceId}</code>
        </Fact>
        <Fact name="Channel type">
          <code>
            <Text first={200}>{offer.channelType}</Text>
          </code>
        </Fact>
      </dl>
      {source ? (
        <details>
          <summary>Read the source</summary>
          <pre tabIndex={0} role="group" aria-label="Source">
            <Text first={50_000}>{source}</Text>
          </pre>
        </details>
      ) : (
        <p class="quiet">No source came with it.</p>
      )}
      <Decision question={question} yes={isShipped ? ["run", "Run"] : ["accept", "Accept"]} no={["decline", "Decline"]} />
    </section>
  );
}

export function Fact({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function LinkCard({ link: { question, term } }: { link: HeldLink }) {
  const [, from] = argsOf(term, "pending_link", 2) ?? [];
  return (
    <section class="card request">
      <p class="step">A held link</p>
      <h2>{from === undefined ? "Somebody" : <Value term={from} />} has passed on a link</h2>
      <p class="quiet">It would join your program to a third person’s. Nothing flows on it until you allow that.</p>
      <details>
        <summary>Details</summary>
        <Code term={term} />
      </details>
      <Decision question={question} yes={["authorise", "Allow"]} no={["refuse", "Refuse"]} />
    </section>
  );
}

type Option = readonly [answer: string, label: string];

function Decision({ question, yes, no }: { question: number; yes: Option; no: Option }) {
  const { request, error } = useRequest();
  const button = ([term, label]: Option, look: string) => (
    <button type="button" class={look} onClick={() => void request({ op: "answer", question, term })}>
      {label}
    </button>
  );
  return (
    <>
      <div class="buttons">
        {button(yes, "primary")}
        {button(no, "")}
      </div>
      <Reason>{error}</Reason>
    </>
  );
}
