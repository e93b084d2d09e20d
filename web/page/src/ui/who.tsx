// A person, by nickname or by the ends of their key.

import { useNames } from "./context.ts";

const hues = 8;

export function Avatar({ of }: { of: string }) {
  const names = useNames();
  const [initial = ""] = names.nickname(of) ?? (of === names.self ? "Y" : "");
  const hue = parseInt(of.slice(0, 2), 16) % hues;
  return <span class={`avatar hue${String(hue)}`} data-initial={initial.toUpperCase()} aria-hidden="true" />;
}

export function Who({ of }: { of: string }) {
  return (
    <span class="who" title={of}>
      <Avatar of={of} />
      <bdi>{useNames().of(of)}</bdi>
    </span>
  );
}
