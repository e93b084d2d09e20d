// The chart. One SVG, the size of the window, is redrawn as the reader scrolls, so
// its cost does not depend on the length of the run or on the number of agents.

const gutter = 72; // the margin for steps and times
const headHeight = 44;
const minColumn = 190, maxColumn = 420;
const charWidth = 7.25; // of the labels' monospace font
const maxPassing = 120; // arrows drawn that have neither end in view
const symbols = { output: "▸", fault: "✕", note: "◇" };

function shape(name, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

function fit(text, width) {
  const room = Math.max(4, Math.floor(width / charWidth));
  const letters = [...text.slice(0, 2 * room + 2)];
  return letters.length <= room ? text : letters.slice(0, room - 1).join("") + "…";
}

// Each kind of message has a head of its own, and a dash of its own in the style sheet.
const heads = {
  value: "M0 0L-10 -4V4Z",
  cold: "M0 0L-9 -4.5V4.5ZM-8 0L-17 -4.5V4.5Z",
  request: "M0 0L-6 -4.5L-12 0L-6 4.5Z",
  ack: "M-8 -4L0 0L-8 4",
  flying: "M0 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0",
};

// arrow draws from (x1, y1) to (x2, y2), as a loop when both are on one lifeline.
function arrow(head, x1, y1, x2, y2) {
  const loop = x1 === x2;
  const d = loop ? `M${x1} ${y1}h30V${y2}h-30` : `M${x1} ${y1}L${x2} ${y2}`;
  const angle = loop ? 180 : Math.atan2(y2 - y1, x2 - x1) * 180 / Math.PI;
  return {
    line: [
      shape("path", { class: "reach", d }),
      shape("path", { class: "shaft", d }),
      shape("circle", { class: "tail", cx: x1, cy: y1, r: 2.5 }),
    ],
    tip: shape("path", { class: `head head-${head}`, d: heads[head], transform: `translate(${x2} ${y2}) rotate(${angle})` }),
  };
}

function legend() {
  const sample = (classes, head, name) => {
    const { line, tip } = arrow(head, 4, 7, head === "flying" ? 30 : 39, 7);
    return element("span", "", shape("svg", { width: 42, height: 14, class: classes }, ...line, tip), name);
  };
  return [
    ...["value", "cold", "request", "ack"].map(kind => sample(kind, kind, kindNames[kind])),
    ...run.messages.some(message => !message.end) ? [sample("value", "flying", "Not delivered")] : [],
    sample("value linked", "value", "Same link"),
    sample("value carrier", "value", "Carries its name"),
  ];
}

class Diagram {
  scroller = document.getElementById("scroller");
  extent = document.getElementById("extent");
  svg = document.getElementById("diagram");
  items = []; // those that pass the filter
  events = []; // theirs, each with its y
  selected = null; // an event

  constructor(onPick) {
    this.scroller.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
    this.svg.addEventListener("click", click => onPick(items[click.target.closest("[data-item]")?.dataset.item]));
  }

  // show gives each event of these items a row of its own, so labels never collide.
  show(shown) {
    const included = new Set(shown);
    this.items = shown;
    this.events = run.events.filter(event => included.has(event.item));
    let y = headHeight + 6, ms = 0;
    for (const event of this.events) {
      event.tick = event.ms !== ms;
      ms = event.ms;
      y += (event.tick ? 26 : 0) + (event === event.item.start ? 27 : 14);
      event.y = y;
    }
    this.extent.style.height = `${y + 40}px`;
    this.draw();
  }

  x(agent) {
    if (agent === network) return (gutter + this.width) / 2;
    return gutter + (agent + 0.5) * this.column - this.left;
  }

  y(event) {
    return event.y - this.top;
  }

  inView(event) {
    return this.y(event) > 0 && this.y(event) < this.height + 50;
  }

  // reveal scrolls, if it must, to bring an event of a shown item into view.
  reveal(event) {
    const x = this.x(event.agent), y = this.y(event);
    if (y < headHeight + 20 || y > this.height - 10) this.scroller.scrollTop += y - this.height / 2;
    if (x < gutter + 20 || x > this.width - 20) this.scroller.scrollLeft += x - this.width / 2;
    this.draw();
  }

  draw() {
    // Read once: asking the browser for each event would cost more than the drawing.
    this.left = this.scroller.scrollLeft;
    this.top = this.scroller.scrollTop;
    this.width = this.scroller.clientWidth;
    this.height = this.scroller.clientHeight;
    this.column = Math.floor(Math.min(maxColumn, Math.max(minColumn, (this.width - gutter) / run.agents.length)));
    this.extent.style.width = `${gutter + run.agents.length * this.column}px`;
    this.svg.setAttribute("width", this.width);
    this.svg.setAttribute("height", this.height);
    this.svg.classList.toggle("has-link", Boolean(this.selected?.item.link));

    const agents = [...run.agents.keys()].filter(agent => Math.abs(this.x(agent) - this.width / 2) < this.width / 2 + this.column);
    const events = this.events.filter(event => this.inView(event));
    const { arrows, omitted } = this.arrowsInView();
    const flights = arrows.map(message => ({ message, ...this.flight(message) }));
    this.svg.replaceChildren(
      ...this.cursor(),
      ...agents.map(agent => shape("path", { class: "lifeline", d: `M${this.x(agent)} 0V${this.height}` })),
      ...flights.map(({ message, line }) => this.group(message, "arrow", ...line)),
      ...flights.map(({ message, tip }) => this.group(message, "tip", tip)), // above every highlight
      ...events.filter(event => event === event.item.start).map(event => this.label(event.item)),
      shape("rect", { class: "margin", width: gutter, height: this.height }),
      ...events.flatMap((event, i) => this.stamp(event, events[i - 1])),
      ...this.header(agents),
      ...this.remark(omitted),
    );
  }

  // A burst can put thousands of arrows across the window. Those that merely pass
  // through are limited, with the selection and its link first.
  arrowsInView() {
    const ending = [], related = [], passing = [];
    for (const item of this.items) {
      if (!item.isMessage) continue;
      const end = item.end ?? item.start;
      if (this.y(item.start) > this.height + 50) break;
      if (this.y(end) < 0) continue;
      if (this.inView(item.start) || this.inView(end) || item === this.selected?.item) ending.push(item);
      else (relation(item, this.selected?.item.link) ? related : passing).push(item);
    }
    const through = related.concat(passing);
    return { arrows: through.slice(0, maxPassing).concat(ending), omitted: through.length - maxPassing };
  }

  group(item, role, ...children) {
    const chosen = this.selected?.item;
    const classes = [role, item.kind, relation(item, chosen?.link), item === chosen ? "selected" : ""];
    return shape("g", { class: classes.join(" "), "data-item": item.index }, ...children);
  }

  flight(message) {
    const x = this.x(message.from), y = this.y(message.start);
    if (!message.end) return arrow("flying", x, y, x + (message.to < message.from ? -70 : 70), y + 8);
    return arrow(message.kind, x, y, this.x(message.to), this.y(message.end));
  }

  label(item) {
    const x = this.x(item.from), y = this.y(item.start);
    const tip = shape("title", {}, fit(`${route(item)}: ${item.text}`, 400 * charWidth));
    const span = Math.abs(item.to - item.from) * this.column;
    if (item.isMessage) {
      const leftward = item.to < item.from;
      const text = fit(item.text, Math.min(span + this.column / 2, 3 * this.column) - 20);
      const width = [...text].length * charWidth + 6, left = leftward ? x - 6 - width : x + 6;
      return this.group(item, "label", tip,
        shape("rect", { x: left, y: y - 19, width, height: 16, rx: 3 }),
        shape("text", { x: left + 3, y: y - 7 }, text));
    }
    const room = item.from === network ? this.width - gutter - 16 : this.column - 8;
    const text = fit(`${symbols[item.kind]} ${item.text}`, room - 16);
    const width = item.from === network ? room : [...text].length * charWidth + 16;
    return this.group(item, "mark", tip,
      shape("rect", { x: x - width / 2, y: y - 15, width, height: 20, rx: 4 }),
      shape("text", { x, y: y - 1, "text-anchor": "middle" }, text));
  }

  cursor() {
    if (!this.selected || !this.items.includes(this.selected.item)) return [];
    const [above, height] = this.selected === this.selected.item.start ? [20, 28] : [8, 16];
    return [shape("rect", { class: "cursor", y: this.y(this.selected) - above, width: this.width, height })];
  }

  // stamp numbers a step in the margin, and rules a line where time has moved on.
  stamp(event, previous) {
    const y = this.y(event), parts = [];
    if (event.step !== previous?.step) parts.push(shape("text", { class: "step", x: gutter - 12, y: y + 3 }, event.step));
    if (event.tick) {
      const rule = y - (event === event.item.start ? 30 : 18);
      parts.push(
        shape("path", { class: "tick", d: `M${gutter} ${rule}H${this.width}` }),
        shape("text", { class: "time", x: gutter - 12, y: rule + 4 }, clock(event.ms)));
    }
    return parts;
  }

  header(agents) {
    const ms = this.events.find(event => this.y(event) > headHeight)?.ms ?? 0;
    return [
      shape("rect", { class: "margin", width: this.width, height: headHeight }),
      ...agents.map(agent => {
        const name = fit(run.agents[agent], this.column - 50), width = Math.max(64, name.length * charWidth + 28);
        return shape("g", { class: "agent" },
          shape("title", {}, run.agents[agent]),
          shape("rect", { x: this.x(agent) - width / 2, y: 9, width, height: 26, rx: 6 }),
          shape("text", { x: this.x(agent), y: 26 }, name));
      }),
      shape("rect", { class: "margin", width: gutter, height: headHeight }),
      shape("text", { class: "time", x: gutter - 12, y: 20 }, clock(ms)),
      shape("text", { class: "step", x: gutter - 12, y: 35 }, "step"),
      shape("path", { class: "edge", d: `M0 ${headHeight - 0.5}H${this.width}` }),
    ];
  }

  remark(omitted) {
    const say = (text, y) => [shape("text", { class: "remark", x: gutter + 16, y }, text)];
    if (items.length === 0) return say("No message was sent.", headHeight + 32);
    if (this.items.length === 0) return say("Nothing matches.", headHeight + 32);
    return omitted > 0 ? say(`Also in flight here, not drawn: ${count(omitted, "message")}`, this.height - 12) : [];
  }
}
