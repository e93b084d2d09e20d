// The keyboard's place on the page, when the drawing changes under it.

/** The field that last went from under the focus, in case it comes back. */
let lost: { id: string; caret: number | null; heir: Element | null } | undefined;

/**
 * Runs a redraw. If it takes away the focused control, the focus goes to the
 * control with the same id, or else to the part of the page that held it. It
 * never goes to another control, where a second Enter would do something unmeant.
 */
export function keepingFocus(redraw: () => void): void {
  const before = document.activeElement;
  const refuges = refugesOf(before);
  redraw();
  if (before && before !== document.body && document.activeElement === document.body) {
    refuges.find((refuge) => refuge.isConnected)?.focus({ preventScroll: true });
    lost = {
      id: before.id,
      caret: before instanceof HTMLInputElement ? before.selectionStart : null,
      heir: document.activeElement,
    };
  }
  if (lost?.heir !== document.activeElement) lost = undefined;
  const returned = lost && document.getElementById(lost.id);
  if (!lost || !returned) return;
  returned.focus({ preventScroll: true });
  if (returned instanceof HTMLInputElement && lost.caret !== null) returned.setSelectionRange(lost.caret, lost.caret);
  lost = undefined;
}

/** The parts of the page that can take the focus, nearest first: the one that holds an element, its neighbours, and so outwards. */
function refugesOf(element: Element | null): HTMLElement[] {
  const nearest = element?.parentElement?.closest("[tabindex]");
  if (!nearest) return [];
  const parts = [nearest, nearest.nextElementSibling, nearest.previousElementSibling];
  return [...parts.filter((part): part is HTMLElement => part?.hasAttribute("tabindex") ?? false), ...refugesOf(nearest)];
}

/** Moves the focus once the drawing that is due has been done. */
export function focusSoon(id: string): void {
  setTimeout(() => document.getElementById(id)?.focus());
}
