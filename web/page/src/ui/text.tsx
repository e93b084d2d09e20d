// Text from a program or a peer. It is isolated, so that it cannot reorder what
// is around it, and comes a part at a time, so that it cannot swamp the page.

import type { ComponentChild, ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { brief, clipped, revealed } from "../words.ts";
import { Icon, type IconName } from "./icons.tsx";

export function Text({ children, first = 1000 }: { children: string; first?: number }) {
  const [length, setLength] = useState(first);
  return (
    <>
      <bdi class="text">{revealed(clipped(children, length))}</bdi>
      {children.length > length && (
        <More
          label="Show more"
          onClick={() => {
            setLength(length * 8);
          }}
        />
      )}
    </>
  );
}

/** For a label or a button, where there is no room to ask for more. */
export function Brief({ children }: { children: string }) {
  return <bdi>{brief(children)}</bdi>;
}

export function More({ label, onClick }: { label: string; onClick: () => void }) {
  return (
    <button type="button" class="more" onClick={onClick}>
      {label}
    </button>
  );
}

interface SomeProps<T> {
  of: readonly T[];
  first?: number;
  children: (item: T, index: number) => ComponentChild;
}

/** The first of many things, and a button for more. */
export function Some<T>({ of, first = 50, children }: SomeProps<T>) {
  const [wanted, setWanted] = useState(0);
  const count = Math.max(first, wanted);
  return (
    <>
      {of.slice(0, count).map(children)}
      {of.length > count && (
        <More
          label={`Show more (${(of.length - count).toLocaleString("en")} left)`}
          onClick={() => {
            setWanted(count * 4);
          }}
        />
      )}
    </>
  );
}

export function Empty({ icon, title, children }: { icon: IconName; title: string; children: ComponentChildren }) {
  return (
    <div class="empty">
      <Icon name={icon} />
      <p class="empty-title">{title}</p>
      <p>{children}</p>
    </div>
  );
}

/** Why a field or a request is wrong. */
export function Reason({ id, children }: { id?: string; children: string | undefined }) {
  if (children === undefined) return null;
  return (
    <p class="reason" id={id} role="alert">
      <Icon name="warning" />
      <bdi>{revealed(clipped(children, 1000))}</bdi>
    </p>
  );
}
