// Colours for GLP. This only tells tokens apart: whether they make a program is for the compiler to say.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

interface State {
  /** What will end the comment or quotation that is open. */
  closer: "*/" | "'" | '"' | undefined;
  /** In a declaration or a type's definition, capitals name types. */
  item: "none" | "types" | "clause";
}

const typesBegin = /^(?:(?:exported|imported)\s+)?procedure(?=\s+[^\s:.]|\s*\([\w\s,]*\)\s*[a-z'"])/;
const definitionBegins = /^[A-Z]\w*(?:\([\w\s,]*\))?\s*::=/;

function enclosed(stream: StringStream, state: State, closer: NonNullable<State["closer"]>): string {
  state.closer = closer;
  while (state.closer && !stream.eol()) {
    if (stream.match(closer)) state.closer = undefined;
    else if (stream.next() === "\\" && closer !== "*/") stream.next();
  }
  return closer === "*/" ? "comment" : "string";
}

function token(stream: StringStream, state: State): string | null {
  if (state.closer) return enclosed(stream, state, state.closer);
  if (stream.eatSpace()) return null;
  if (stream.match(/^%.*/)) return "comment";
  if (stream.match("/*")) return enclosed(stream, state, "*/");
  if (state.item === "none") {
    state.item = "types";
    if (stream.match(typesBegin)) return "keyword";
    if (!stream.match(definitionBegins, false)) state.item = "clause";
    if (stream.match(/^-\s*[a-z]\w*(?=\()/)) return "keyword";
  }
  if (stream.eat("'")) return enclosed(stream, state, "'");
  if (stream.eat('"')) return enclosed(stream, state, '"');
  if (stream.match(/^\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/)) return "number";
  if (stream.match(/^[A-Z_]\w*\??/)) {
    if (state.item === "types") return "typeName";
    return stream.current().endsWith("?") ? "variableName.special" : "variableName";
  }
  if (stream.match(/^[a-z]\w*(?=\(|\s*:-)/)) return "variableName.function";
  if (stream.match(/^(?:otherwise|true)\b/)) return "keyword";
  if (stream.match(/^[a-z]\w*/)) return null;
  if (stream.match(/^(?:::=|:-|[|;])/)) return "keyword";
  if (stream.match(/^(?:=\.\.|\.\.=)/)) return null;
  if (stream.next() === ".") state.item = "none";
  return null;
}

const glp = StreamLanguage.define<State>({
  name: "glp",
  startState: () => ({ closer: undefined, item: "none" }),
  token,
  languageData: { commentTokens: { line: "%" } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--quiet)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--keyword)", fontWeight: "600" },
  { tag: [tags.string, tags.number], color: "var(--literal)" },
  { tag: tags.typeName, color: "var(--accent)" },
  { tag: tags.variableName, color: "var(--writer)" },
  { tag: tags.special(tags.variableName), color: "var(--reader)" },
  { tag: tags.function(tags.variableName), color: "var(--ink)", fontWeight: "600" },
]);

export const language = [glp, syntaxHighlighting(colours)];
