// The recorded run, and the questions that the page asks of it.

const run = {
  agents: [], messages: [], events: [], rows: [],
  ...JSON.parse(document.getElementById("run").textContent),
};

const network = -1; // the agent of an event that has none

const kindNames = {
  value: "Value", cold: "Cold call", request: "Request", ack: "Acknowledgement",
  output: "Output", fault: "Fault", note: "Note",
};

// An item is what can be selected: a message, or a mark on a lifeline. It has a
// start event, and a message that arrived has an end event too.
const items = [];

run.events.forEach((event, index) => {
  event.index = index;
  event.ms ??= 0;
  event.text ??= "";
  const message = run.messages[event.message ?? 0];
  if (event.kind === "deliver") {
    event.item = message;
    message.end = event;
    return;
  }
  event.item = event.kind === "send"
    ? Object.assign(message, { isMessage: true, number: (event.message ?? 0) + 1, carries: message.carries ?? [] })
    : { kind: event.kind, text: event.text, from: event.agent, to: event.agent, carries: [] };
  Object.assign(event.item, { start: event, index: items.length });
  items.push(event.item);
});

function groupBy(list, keyOf) {
  const groups = new Map();
  for (const each of list) {
    const key = keyOf(each);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(each);
  }
  return groups;
}

const rowsByAgent = groupBy(run.rows, row => row.agent);

// relation says how an item bears on a link: "linked", "carrier" or "".
function relation(item, link) {
  if (!link) return "";
  if (item.link === link) return "linked";
  return item.carries.includes(link) ? "carrier" : "";
}

function route(item) {
  const from = run.agents[item.from] ?? "the network";
  return item.isMessage ? `${from} → ${run.agents[item.to]}` : from;
}

function matching(query, hideAcks) {
  const wanted = query.trim().toLowerCase().replaceAll("->", "→");
  return items.filter(item => {
    if (hideAcks && item.kind === "ack") return false;
    item.haystack ??= `${route(item)}: ${item.text}`.toLowerCase().replaceAll("->", "→");
    return item.haystack.includes(wanted);
  });
}

// stepOf gives the first and last index of the events in the same step as event.
function stepOf(event) {
  let first = event.index, last = event.index;
  while (run.events[first - 1]?.step === event.step) first--;
  while (run.events[last + 1]?.step === event.step) last++;
  return { first, last };
}

// rowsAt lists the rows that an agent has after a step, and those that it lost in it.
function rowsAt(agent, { first, last }) {
  return (rowsByAgent.get(agent) ?? []).flatMap(row => {
    const removed = row.removed ?? Infinity;
    if (row.added > last || removed < first) return [];
    if (removed <= last) return { ...row, change: "removed" };
    return { ...row, change: row.added >= first ? "added" : "" };
  });
}

function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

function clock(ms) {
  return ms < 1000 ? `${+ms.toFixed(3)} ms` : `${+(ms / 1000).toFixed(3)} s`;
}
