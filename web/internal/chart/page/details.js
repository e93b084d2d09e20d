// The side panel: the selection in full, its link, and the agents' tables.
// Strings become text nodes, here and in the chart; nothing is parsed as markup.

const pageSize = 40;
const maxOpenAgents = 8;

function element(name, classes, ...children) {
  const node = document.createElement(name);
  node.className = classes;
  node.append(...children);
  return node;
}

function button(classes, onClick, ...children) {
  const node = element("button", classes, ...children);
  node.addEventListener("click", onClick);
  return node;
}

// paged renders the start of a list, and a button for more.
function paged(list, render) {
  const nodes = list.slice(0, pageSize).map(render), rest = list.slice(pageSize);
  if (rest.length === 0) return nodes;
  const more = button("more", () => more.replaceWith(...paged(rest, render)), `Show more (${rest.length.toLocaleString("en")} left)`);
  return [...nodes, more];
}

function showDetails(event, select) {
  const fill = (id, nodes) => document.getElementById(id).replaceChildren(...nodes);
  const last = run.events.length - 1;
  fill("selection", event ? describe(event, select) : help());
  fill("link", event?.item.link ? linkHistory(event.item, select) : []);
  fill("tables", event
    ? allTables(`Tables after step ${event.step}`, stepOf(event), event.item)
    : allTables(run.cut ? "Tables at the cut" : "Tables at the end", { first: last + 1, last }));
}

function help() {
  const key = name => element("kbd", "", name);
  return [
    element("p", "", "Select a message to see its link, and every agent’s tables at that step."),
    element("p", "quiet", key("↑"), key("↓"), " select   ", key("←"), key("→"), " sent or delivered   ", key("Esc"), " clear"),
  ];
}

function describe(event, select) {
  const { item } = event;
  const verbs = { send: "Sent", deliver: "Delivered" };
  const moment = at => {
    const node = button("", () => select(at),
      element("b", "", verbs[at.kind] ?? "At"), element("span", "quiet", `step ${at.step} · ${clock(at.ms)}`));
    node.setAttribute("aria-pressed", at === event);
    return node;
  };
  const moments = element("div", "moments", moment(item.start));
  if (item.end) moments.append(moment(item.end));
  else if (item.isMessage) moments.append(element("span", "quiet", run.cut ? "Not delivered before the cut" : "Never delivered"));
  return [
    element("div", "title",
      element("span", `badge ${item.kind}`, kindNames[item.kind]),
      element("b", "", route(item)),
      element("span", "quiet", item.isMessage ? `message ${item.number}` : "")),
    element("pre", "", item.text),
    moments,
    ...carriedNames(item, select),
  ];
}

// Each name inside a value leads to the first message on that name's own link.
function carriedNames(item, select) {
  const names = item.carries.filter(name => name !== item.link);
  if (names.length === 0) return [];
  return [element("div", "names", element("span", "quiet", "Carries"), ...paged(names, name => {
    const first = run.messages.find(message => message.link === name);
    return Object.assign(button("name", () => select(first.start), name), { disabled: !first });
  }))];
}

function linkHistory(item, select) {
  const related = run.messages.filter(message => relation(message, item.link));
  return [
    element("h2", "", "Link ", element("code", "", item.link)),
    ...paged(related, message => button(
      `entry ${relation(message, item.link)} ${message === item ? "selected" : ""}`,
      () => select(message.start),
      element("span", "", route(message)), element("code", "", message.text))),
  ];
}

function allTables(title, step, item) {
  if ((run.events[step.last]?.step ?? 0) >= (run.tablesCut ?? Infinity)) {
    return [element("p", "quiet", `The tables are cut: they were too large to record from step ${run.tablesCut} on.`)];
  }
  const involved = new Set(item && item.from !== network ? [item.from, item.to] : []);
  const agents = new Set([...involved, ...run.agents.keys()]);
  return [element("h2", "", title), ...paged([...agents], agent => {
    const rows = rowsAt(agent, step);
    const open = involved.has(agent) || agents.size <= maxOpenAgents || rows.some(row => row.change);
    return Object.assign(agentTables(agent, rows, item?.link), { open });
  })];
}

function agentTables(agent, rows, link) {
  const tally = (change, sign) => {
    const n = rows.filter(row => row.change === change).length;
    return n > 0 ? [element("span", change, sign + n)] : [];
  };
  const kept = rows.filter(row => row.change !== "removed").length;
  return element("details", "",
    element("summary", "", element("b", "", run.agents[agent]), element("span", "quiet", count(kept, "row")),
      ...tally("added", "+"), ...tally("removed", "−")),
    ...[...groupBy(rows, row => row.table)].sort(([a], [b]) => a.localeCompare(b)).map(([name, group]) => table(name, group, link)));
}

function table(name, rows, link) {
  const linked = row => Boolean(link) && row.link === link;
  const notable = row => row.change !== "" || linked(row);
  if (rows.length > pageSize) rows.sort((a, b) => notable(b) - notable(a));
  const tags = { added: "ins", removed: "del", "": "span" };
  return element("div", "table", element("h3", "", name), element("div", "", ...paged(rows, row =>
    element("div", `row ${row.change} ${linked(row) ? "linked" : ""}`, element(tags[row.change], "", row.text)))));
}
