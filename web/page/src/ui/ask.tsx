// The host's own small forms and buttons, each of which makes one request.

import { useState } from "preact/hooks";
import type { Action, Reply } from "../../protocol.ts";
import { useAgent, useRedraw } from "./context.ts";
import type { Filling } from "./fields.tsx";

export function useRequest() {
  const agent = useAgent();
  const [error, setError] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  /** Gives nothing if the request was refused, or another is on its way. */
  async function request(action: Action): Promise<Reply | undefined> {
    if (isBusy) return undefined;
    setBusy(true);
    setError(undefined);
    const reply = await agent.request(action);
    setBusy(false);
    if (reply.error === undefined) return reply;
    setError(reply.error);
    return undefined;
  }

  return { request, error, setError, isBusy };
}

/** A form whose refusals are laid at the field that has this place. */
export function useHostForm(place: string) {
  const draft = useAgent().state.draft("host");
  const redraw = useRedraw();
  const { request, error, setError, isBusy } = useRequest();
  const filling: Filling = {
    draft,
    mistakes: new Map(error === undefined ? [] : [[place, error]]),
    changed() {
      setError(undefined);
      redraw();
    },
  };
  return { request, refuse: setError, isBusy, filling };
}

/** Text to pass on, such as a link or a key, with a button that copies it. */
export function Copyable({ id, label, text }: { id: string; label: string; text: string }) {
  const [said, say] = useState("Copy");

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      say("Copied");
    } catch {
      document.querySelector<HTMLInputElement>(`[id="${id}"]`)?.select();
      say("Selected");
    }
    setTimeout(say, 2000, "Copy");
  }

  return (
    <div class="entry one-line">
      <div class="field">
        <label for={id}>{label}</label>
        <input
          id={id}
          type="text"
          class="code"
          readOnly
          value={text}
          onFocus={(event) => {
            event.currentTarget.select();
          }}
        />
      </div>
      <button type="button" class="tonal" aria-live="polite" onClick={() => void copy()}>
        {said}
      </button>
    </div>
  );
}
