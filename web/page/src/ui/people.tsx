// Friends and peers: who is connected, what waits for them, and what they are called.

import { useState } from "preact/hooks";
import type { Host, Person } from "../../protocol.ts";
import { focusSoon } from "../focus.ts";
import { counted, shortKey } from "../words.ts";
import { Copyable, useHostForm, useRequest } from "./ask.tsx";
import { useNames } from "./context.ts";
import { Form, TextField } from "./fields.tsx";
import { Invite, Join } from "./invitations.tsx";
import { Empty, Reason, Some } from "./text.tsx";
import { Avatar } from "./who.tsx";

function useSorted(people: readonly Person[]): Person[] {
  const names = useNames();
  return people.filter(({ key }) => key !== names.self).sort((a, b) => names.compare(a.key, b.key));
}

export function People({ host }: { host: Host }) {
  const people = useSorted(host.people);
  return (
    <div class="sheet columns">
      <div class="cards">
        <section class="card" tabIndex={-1}>
          <h2>People</h2>
          {people.length === 0 ? (
            <Empty icon="people" title="Nobody here yet">
              Invite a friend, or join with a link that one has sent you.
            </Empty>
          ) : (
            <div>
              <Some of={people}>{(person) => <PersonRow key={person.key} person={person} />}</Some>
            </div>
          )}
        </section>
      </div>
      <div class="cards">
        <Invite invitations={host.invitations} />
        <Join />
        <section class="card">
          <h2>You</h2>
          <Copyable id="own-key" label="Your key, which others know you by" text={host.key} />
        </section>
      </div>
    </div>
  );
}

function standing({ connected, joining, undelivered = 0 }: Person): string {
  const presence = joining ? "Joining…" : connected ? "Connected" : "Not connected";
  return undelivered === 0 ? presence : `${presence} · ${counted(undelivered, "message")} undelivered`;
}

function PersonRow({ person }: { person: Person }) {
  const { key, nickname = "" } = person;
  const place = `nickname:${key}`;
  const name = useNames().of(key);
  const [isNaming, setNaming] = useState(false);
  const { request, filling } = useHostForm(place);

  function start(): void {
    filling.draft.set(place, nickname);
    setNaming(true);
    focusSoon(place);
  }

  function stop(): void {
    setNaming(false);
    focusSoon(`${place}:start`);
  }

  async function save(): Promise<void> {
    if (await request({ op: "nickname", key, nickname: filling.draft.get(place).trim() })) stop();
  }

  return (
    <div class="row stack">
      <div class="person">
        <Avatar of={key} />
        <div>
          <p>
            <bdi class="name">{name}</bdi> {nickname && <code title={key}>{shortKey(key)}</code>}{" "}
            {person.friend && <span class="tag">Friend</span>}
          </p>
          <p class={person.connected ? "status online" : "status"}>{standing(person)}</p>
        </div>
        <button type="button" class="plain" id={`${place}:start`} aria-expanded={isNaming} onClick={isNaming ? stop : start}>
          {isNaming ? "Cancel" : "Edit"}
          <span class="unseen"> {name}</span>
        </button>
      </div>
      {isNaming && (
        <Form class="entry one-line" submit={save}>
          <TextField label="Nickname, which only you see" place={place} filling={filling} />
          <button type="submit" class="primary">
            Save
          </button>
        </Form>
      )}
      {isNaming && (person.friend === true || person.joining === true) && <Forget person={key} />}
    </div>
  );
}

/** It takes two presses, since only a new invitation can undo it. */
function Forget({ person }: { person: string }) {
  const name = useNames().of(person);
  const { request, error } = useRequest();
  const [isSure, setSure] = useState(false);

  function press(): void {
    setSure(!isSure);
    if (isSure) void request({ op: "forget", key: person });
  }

  return (
    <div class="entry">
      {isSure && (
        <p class="quiet" role="alert">
          To be friends again, you would need a new invitation.
        </p>
      )}
      <button type="button" class="danger" onClick={press}>
        {isSure ? "Yes, forget" : "Forget"} <bdi>{name}</bdi>
      </button>
      <Reason>{error}</Reason>
    </div>
  );
}

const mostAtAGlance = 8;

/** Who is connected, beside every page where there is room. */
export function Presence({ people }: { people: readonly Person[] }) {
  const names = useNames();
  const sorted = useSorted(people);
  return (
    <div class="presence">
      {sorted.length === 0 && <p class="quiet">You are on your own so far. Invite a friend from People.</p>}
      {sorted.slice(0, mostAtAGlance).map((person) => (
        <div class="person" key={person.key}>
          <Avatar of={person.key} />
          <div>
            <bdi class="name">{names.of(person.key)}</bdi>
            <p class={person.connected ? "status online" : "status"}>
              {person.undelivered ? `${String(person.undelivered)} undelivered` : standing(person)}
            </p>
          </div>
        </div>
      ))}
      {sorted.length > mostAtAGlance && <p class="quiet">and {sorted.length - mostAtAGlance} more</p>}
    </div>
  );
}
