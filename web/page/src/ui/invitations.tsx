// Inviting a friend, and joining one who has invited us.

import { useState } from "preact/hooks";
import type { Invitation } from "../../protocol.ts";
import { Copyable, useHostForm, useRequest } from "./ask.tsx";
import { Form, TextField } from "./fields.tsx";
import { Icon } from "./icons.tsx";
import { Brief, Reason, Some } from "./text.tsx";

export function Invite({ invitations }: { invitations: readonly Invitation[] }) {
  const place = "invite";
  const { request, filling } = useHostForm(place);

  async function invite(): Promise<void> {
    if (!(await request({ op: "invite", nickname: filling.draft.get(place).trim() }))) return;
    filling.draft.clear(place);
    filling.changed(place);
  }

  return (
    <section class="card" aria-labelledby="invite:title" tabIndex={-1}>
      <h2 id="invite:title">Invite a friend</h2>
      <p class="quiet">An invitation lets one person in, once. Send it by a way that you trust.</p>
      <Form class="entry one-line" submit={invite}>
        <TextField label="What you call them" hint="Optional" place={place} filling={filling} />
        <button type="submit" class="primary">
          Invite
        </button>
      </Form>
      <Some of={invitations.toReversed()} first={3}>
        {(invitation, i) => (
          <OpenInvitation key={invitation.link} invitation={invitation} id={`invitation${String(invitations.length - i)}`} />
        )}
      </Some>
    </section>
  );
}

function OpenInvitation({ invitation: { link, qr, nickname }, id }: { invitation: Invitation; id: string }) {
  const { request, error } = useRequest();
  return (
    <div class="invitation">
      <div class="heading">
        <h3>
          Waiting for <Brief>{nickname === undefined || nickname === "" ? "a friend" : nickname}</Brief>
        </h3>
        <button type="button" class="plain" onClick={() => void request({ op: "revoke", link })}>
          Withdraw
        </button>
      </div>
      <Reason>{error}</Reason>
      {qr && <QRCode rows={qr} />}
      <Copyable id={id} label="Invitation link" text={link} />
    </div>
  );
}

/** The light border that a scanner needs, in modules. */
const quietZone = 4;

function QRCode({ rows }: { rows: readonly string[] }) {
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => ["M", run.index, y, "h", run[0].length, "v1H", run.index, "z"].join(" ")),
  );
  const side = rows.length + 2 * quietZone;
  return (
    <svg class="qr" role="img" aria-label="The link as a QR code" viewBox={[-quietZone, -quietZone, side, side].join(" ")}>
      <path d={runs.join("")} />
    </svg>
  );
}

export function Join() {
  const [linkPlace, namePlace] = ["join/link", "join/name"];
  const { request, refuse, isBusy, filling } = useHostForm(linkPlace);
  const [hasJoined, setJoined] = useState(false);

  async function join(): Promise<void> {
    const link = filling.draft.get(linkPlace).trim();
    setJoined(false);
    if (link === "") {
      refuse("Paste the link that your friend sent.");
      return;
    }
    if (!(await request({ op: "join", link, nickname: filling.draft.get(namePlace).trim() }))) return;
    filling.draft.clear("join");
    setJoined(true);
  }

  return (
    <section class="card" aria-labelledby="join:title">
      <h2 id="join:title">Join a friend</h2>
      <Form class="entry" submit={join}>
        <TextField label="Their link" hint="Paste it here" isCode place={linkPlace} filling={filling} />
        <TextField label="What you call them" hint="Optional" place={namePlace} filling={filling} />
        <button type="submit" class="primary" aria-disabled={isBusy}>
          {isBusy ? "Joining…" : "Join"}
        </button>
      </Form>
      {hasJoined && (
        <p class="sent" role="status">
          <Icon name="check" /> You have joined.
        </p>
      )}
    </section>
  );
}
