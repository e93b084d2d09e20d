// Names from a program, as a person would say them.

const identifier = /^\p{L}[\p{L}\p{N}_]*$/u;

/** order_dish and OrderDish are both "Order dish". What is not a name is left alone. */
export function words(name: string): string {
  if (!identifier.test(name)) return name;
  const parts = name.split(/_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter((part) => part !== "");
  const isAcronym = (part: string) => /^\p{Lu}{2}/u.test(part);
  const phrase = parts.map((part) => (isAcronym(part) ? part : part.toLowerCase())).join(" ");
  return phrase.replace(/^./u, (first) => first.toUpperCase());
}

/** A string in words, if it is spelt as a program's constants are. */
export const nameWords = (text: string): string =>
  text.length < 200 && /^[a-z][a-z0-9]*(_[a-z0-9]+)*$/.test(text) ? words(text) : text;

const primitives = new Map([
  ["String", "Text"],
  ["Constant", "Text"],
  ["Integer", "Whole number"],
  ["Real", "Number"],
  ["Number", "Number"],
  ["Key", "Person"],
  ["Peer", "Person"],
  ["_", "Value"],
]);

/** Whether a field's label is only the name of a built-in type, and so says nothing of its value. */
export const isPrimitive = (type: string): boolean => primitives.has(type);

/** A field's label, which is its type as written unless the program gave another: List(ToDo) is "To do list". */
export function typeWords(type: string): string {
  if (/^\p{Ll}+$/u.test(type)) return type; // no type is named so
  const written = /^(?:\w+\s*#\s*)?([A-Z_]\w*)(?:\((.{1,200})\))?\??$/.exec(type);
  const [, name, parameters] = written ?? [];
  if (name === undefined || (parameters === undefined && type.endsWith("?"))) return words(type);
  if (parameters !== undefined && name === "Stream") return typeWords(parameters);
  if (parameters !== undefined && name === "List") return `${typeWords(parameters)} list`;
  return primitives.get(name) ?? words(name);
}

/** The type that a view's wrapper was made from, or that of its elements: stream_wish_r gives Wish. */
export function typeOfTag(tag: string): string {
  const name = tag.replace(/_[rw](_\d+)?$/, "").replace(/^(stream|list)_/, "");
  return name.replace(/^./, (first) => first.toUpperCase());
}

/** The type of a list's elements, if its own says. An alias such as Notes must serve for both. */
export const elementType = (type: string): string => /^(?:List|Stream)\((.*)\)$/.exec(type)?.[1] ?? type;

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

// Controls, and the marks that reorder the text around them.
const unseen = /[^\P{Cc}\t\n]|[\u202A-\u202E\u2066-\u2069]/gu;

/** Text with each character that could disguise it spelt out. */
export function revealed(text: string): string {
  const spelt = (found: string) => `‹U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}›`;
  return text.replaceAll("\r\n", "\n").replace(unseen, spelt);
}

export function clipped(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "") + "…";
}

/** Text that is safe and short enough for a label. */
export const brief = (text: string): string => revealed(clipped(text, 160));

export const shortKey = (key: string): string => `${key.slice(0, 4)}…${key.slice(-4)}`;
