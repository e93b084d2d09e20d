// The host's own frame: who we are, where to go, and whether the agent is there.
// No app's text appears in it.

import type { ComponentChildren } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import type { Agent } from "../agent.ts";
import type { State } from "../state.ts";
import { brief, words } from "../words.ts";
import { AppView } from "./app.tsx";
import { AgentContext, NamesContext } from "./context.ts";
import { GuestFrame } from "./guest.tsx";
import { Icon, type IconName } from "./icons.tsx";
import { People, Presence } from "./people.tsx";
import { Problems } from "./problems.tsx";
import { Requests } from "./requests.tsx";
import { Brief, Empty } from "./text.tsx";

interface Page {
  route: string;
  name: string;
  icon: IconName;
  /** How many things there wait for the person. */
  waiting?: number;
  content: ComponentChildren;
}

/** What a page that runs the agent itself adds to the screen. */
export interface Surroundings {
  /** The title, until the agent gives one. */
  title: string;
  page: Page;
  /** They stand above every page. */
  banners: ComponentChildren;
  /** While no agent runs, this takes the place of the pages. */
  absence?: { status: string; content: ComponentChildren };
}

function pagesOf(state: State): [Page, ...Page[]] {
  const { host, names } = state;
  const program = state.app();
  const guests = [...state.apps.values()].filter((app) => app !== program);
  const requests = host.offers.length + host.links.length;
  const pages: [Page, ...Page[]] = [
    { route: "", name: "Home", icon: "home", waiting: program.asked.size, content: <AppView app={program} /> },
    ...guests.map((app): Page => {
      const name = `App ${String(app.number)}${app.about.peer ? ` with ${names.of(app.about.peer)}` : ""}`;
      return {
        route: `app${String(app.number)}`,
        name,
        icon: "guest",
        waiting: app.asked.size,
        content: <GuestFrame app={app} />,
      };
    }),
    { route: "people", name: "People", icon: "people", content: <People host={host} /> },
    { route: "requests", name: "Requests", icon: "inbox", waiting: requests, content: <Requests host={host} /> },
  ];
  if (host.faults.length > 0) {
    pages.push({
      route: "problems",
      name: "Problems",
      icon: "warning",
      waiting: host.faults.length,
      content: <Problems faults={host.faults} />,
    });
  }
  return pages;
}

export function Shell({ agent, route, around }: { agent: Agent; route: string; around?: Surroundings }) {
  const { state, status } = agent;
  const pages = pagesOf(state);
  if (around) pages.push(around.page);
  const absence = around?.absence;
  const page = pages.find((each) => each.route === route) ?? pages[0];
  const title = words(state.app().about.name ?? "") || (around?.title ?? "Your agent");
  const isKnown = state.host.key !== "";

  useEffect(() => {
    document.title = brief(title);
  }, [title]);

  return (
    <AgentContext value={agent}>
      <NamesContext value={state.names}>
        <div class="shell">
          <header>
            <span class="logo">
              <Icon name="sprout" />
            </span>
            <h1>
              <Brief>{title}</Brief>
            </h1>
            <p class={`status ${status}`} role="status">
              {absence?.status ?? summary(agent)}
            </p>
          </header>
          <nav aria-label="Pages" hidden={absence !== undefined}>
            <ul>
              {pages.map((each) => (
                <PageLink key={each.route} page={each} isCurrent={each === page} />
              ))}
            </ul>
            {isKnown && <Presence people={state.host.people} />}
          </nav>
          <main tabIndex={-1}>
            {around?.banners}
            {status === "offline" && isKnown && !around && (
              <p class="banner" role="alert">
                <Icon name="warning" />
                <span>
                  <strong>Your agent cannot be reached.</strong> This page keeps trying, and keeps what you have typed. If the
                  agent has printed a new address, open that.
                </span>
              </p>
            )}
            <div class="page" key={page.route} role="group" aria-label={page.name} tabIndex={0}>
              {absence?.content ??
                (isKnown ? <Guarded>{page.content}</Guarded> : <Absent isConnecting={status !== "offline" || !!around} />)}
            </div>
          </main>
        </div>
      </NamesContext>
    </AgentContext>
  );
}

function summary({ status, state }: Agent): string {
  if (status !== "online") return status === "offline" ? "Offline" : "Connecting…";
  const connected = state.host.people.filter((person) => person.connected).length;
  const undelivered = state.host.people.reduce((sum, person) => sum + (person.undelivered ?? 0), 0);
  const company = connected === 0 ? "Nobody connected" : `${String(connected)} connected`;
  return undelivered === 0 ? company : `${company} · ${undelivered.toLocaleString("en")} undelivered`;
}

function PageLink({ page: { route, name, icon, waiting = 0 }, isCurrent }: { page: Page; isCurrent: boolean }) {
  return (
    <li>
      <a href={`#${route}`} aria-current={isCurrent ? "page" : undefined} class={icon}>
        <Icon name={icon} />
        <bdi>{name}</bdi>
        {waiting > 0 && <span class="badge">{waiting > 99 ? "99+" : waiting}</span>}
      </a>
    </li>
  );
}

/** A fault in drawing one page leaves the others in reach. */
function Guarded({ children }: { children: ComponentChildren }) {
  const hasFailed = useErrorBoundary(console.error)[0] !== undefined;
  if (!hasFailed) return children;
  return (
    <Empty icon="warning" title="This page could not be drawn">
      Your agent goes on. Reload to try again.
    </Empty>
  );
}

function Absent({ isConnecting }: { isConnecting: boolean }) {
  if (isConnecting) return null;
  return (
    <Empty icon="warning" title="Your agent cannot be reached">
      Start it, and open the address that it prints. This page keeps trying.
    </Empty>
  );
}
