// The invitation in the page's address. Its secret leaves the address bar at once, and
// waits with the tab until the agent has stored it.

import { Note } from "./browser.ts";

export const invitation = new Note("sessionStorage", "invitation");

/** Any other fragment is taken for an invitation, so that a damaged one is reported. */
const route = /^#?[a-z]{0,10}\d{0,6}$/;

/** Returns whether the address had one. */
export function liftInvitation(): boolean {
  if (route.test(location.hash)) return false;
  invitation.set(location.href);
  history.replaceState(null, "", location.pathname + location.search);
  return true;
}
