// What the person can do with the agent as a whole. Whatever could lose or fork it asks twice.

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { Reason } from "../../src/ui/text.tsx";
import type { Host } from "../host.ts";

interface Props { host: Host }

export function Button({ look, press, children }: { look?: string; press: () => void; children: ComponentChildren }) {
  return (
    <button type="button" class={look} onClick={press}>
      {children}
    </button>
  );
}

/** A button that gives the host one command. */
export function Order({ host, command, look, children }: Props & { command: Parameters<Host["command"]>[0]; look?: string; children: string }) {
  return (
    <Button look={look} press={host.command.bind(host, command)}>
      {children}
    </Button>
  );
}

function Confirmation({ warning, yes, act, close }: { warning: string; yes: string; act: () => void; close: () => void }) {
  return (
    <div class="confirmation stack">
      <p role="alert">{warning}</p>
      <div class="buttons">
        <Button
          look="danger"
          press={() => {
            close();
            act();
          }}
        >
          {yes}
        </Button>
        <Button press={close}>Cancel</Button>
      </div>
    </div>
  );
}

function Twice({ label, ...asked }: { label: string; warning: string; yes: string; act: () => void }) {
  const [isAsking, setAsking] = useState(false);
  const toggle = () => {
    setAsking(!isAsking);
  };
  return (
    <>
      <button type="button" aria-expanded={isAsking} onClick={toggle}>
        {label}
      </button>
      {isAsking && <Confirmation {...asked} close={toggle} />}
    </>
  );
}

export const reload = location.reload.bind(location);

export const Reload = () => (
  <Button look="primary" press={reload}>
    Try again
  </Button>
);

export const Resume = ({ host }: Props) => (
  <Order host={host} command={{ op: "resume" }} look="primary">
    Try again
  </Order>
);

export const Backup = ({ host }: Props) => (
  <Order host={host} command={{ op: "export", move: false }}>
    Export a copy
  </Order>
);

export const StartAfresh = ({ host }: Props) => (
  <Order host={host} command={{ op: "erase" }}>
    Start a new agent
  </Order>
);

export const Move = ({ host }: Props) => (
  <Twice
    label="Move to another device"
    warning="Your agent is saved as a file, and stops here. Import the file in another browser, or give it to glpc."
    yes="Yes, export and stop"
    act={host.command.bind(host, { op: "export", move: true })}
  />
);

export const RunHere = ({ host }: Props) => (
  <Twice
    label="Run it here after all"
    warning="Do this only if the exported agent has never run. If it has, friends will not take this one’s messages."
    yes="Yes, run it here"
    act={host.command.bind(host, { op: "resume" })}
  />
);

export const Erase = ({ host }: Props) => (
  <Twice
    label="Erase and start again"
    warning="Your key, your friends and all that this app holds here are deleted for good."
    yes="Yes, erase"
    act={host.command.bind(host, { op: "erase" })}
  />
);

export function Import({ host }: Props) {
  const picker = useRef<HTMLInputElement>(null);
  const [chosen, choose] = useState<File>();
  const [error, setError] = useState<string>();

  async function send(file: File): Promise<void> {
    try {
      host.command({ op: "import", file: new Uint8Array(await file.arrayBuffer()) });
    } catch {
      setError(`${file.name} could not be read.`);
    }
  }

  return (
    <>
      <Button press={() => picker.current?.click()}>Import an agent</Button>
      <input
        type="file"
        hidden
        ref={picker}
        onChange={({ currentTarget }) => {
          setError(undefined);
          choose(currentTarget.files?.[0]);
          currentTarget.value = "";
        }}
      />
      {chosen && (
        <Confirmation
          warning={`The agent in ${chosen.name} takes the place of any that is here, which is deleted for good.`}
          yes="Yes, import"
          act={() => void send(chosen)}
          close={choose.bind(null, undefined)}
        />
      )}
      <Reason>{error}</Reason>
    </>
  );
}
