// The controls, and the selection that the chart and the side panel share.

const filter = document.getElementById("filter");
const hideAcks = document.getElementById("hide-acks");
const diagram = new Diagram(item => select(item?.start ?? null));

// select takes an event, or null. It lifts a filter that would hide the event.
function select(event) {
  diagram.selected = event;
  if (event && !diagram.items.includes(event.item)) {
    hideAcks.checked &&= event.item.kind !== "ack";
    if (!matching(filter.value, false).includes(event.item)) filter.value = "";
    applyFilter();
  }
  if (event) diagram.reveal(event);
  else diagram.draw();
  // The button that was pressed is about to be replaced: keep the keyboard working.
  if (document.activeElement.closest("aside")) diagram.scroller.focus();
  showDetails(event, select);
}

function applyFilter() {
  const shown = matching(filter.value, hideAcks.checked);
  const messages = shown.filter(item => item.isMessage).length;
  const faults = items.filter(item => item.kind === "fault").length;
  document.getElementById("summary").textContent = [
    count(run.agents.length, "agent"),
    (messages < run.messages.length ? `${messages.toLocaleString("en")} of ` : "") + count(run.messages.length, "message"),
    ...faults > 0 ? [count(faults, "fault")] : [],
  ].join(" · ");
  diagram.show(shown);
  if (shown.includes(diagram.selected?.item)) diagram.reveal(diagram.selected);
}

// move selects the item that many places on, or the first in view if none is selected.
function move(by) {
  const shown = diagram.items, at = shown.indexOf(diagram.selected?.item);
  const next = at >= 0
    ? shown[Math.max(0, Math.min(shown.length - 1, at + by))]
    : shown.find(item => diagram.y(item.start) > headHeight) ?? shown.at(-1);
  if (next) select(next.start);
}

const keys = {
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  ArrowLeft: () => select(diagram.selected?.item.start ?? null),
  ArrowRight: () => select(diagram.selected?.item.end ?? diagram.selected),
  Home: () => select(diagram.items.at(0)?.start ?? null),
  End: () => select(diagram.items.at(-1)?.start ?? null),
  Escape: () => select(null),
  "/": () => filter.select(),
};

document.addEventListener("keydown", press => {
  if (press.ctrlKey || press.metaKey || press.altKey) return;
  if (press.target === filter) {
    if (press.key === "Enter") diagram.scroller.focus();
  } else if (Object.hasOwn(keys, press.key)) {
    press.preventDefault();
    keys[press.key]();
  }
});

filter.addEventListener("input", applyFilter);
hideAcks.addEventListener("change", applyFilter);

const theme = document.documentElement.classList;
theme.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
document.getElementById("theme").addEventListener("click", () => theme.toggle("dark"));

if (run.cut) {
  Object.assign(document.getElementById("cut"), {
    hidden: false,
    textContent: `This chart is cut: it shows the first ${run.messages.length.toLocaleString("en")} of ${count(run.sent, "message")}, ` +
      `and nothing after step ${run.events.at(-1)?.step ?? 0}. Use --trace for the whole run.`,
  });
}
document.getElementById("legend").append(...legend());
applyFilter();
select(null);
