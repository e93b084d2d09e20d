// A term with no widget, in words: said(Key, hello) reads "Said  Bo  hello".

import type { Structure, Term } from "../../protocol.ts";
import { cellsOf, isKey, isList, isOpenList, isQuestion, isStructure, screenful, termText } from "../term.ts";
import { nameWords, words } from "../words.ts";
import { QuestionInPlace } from "./question.tsx";
import { Brief, Some, Text } from "./text.tsx";
import { Who } from "./who.tsx";

/** Below this, a term is easier to read as GLP than as boxes in boxes. */
const deepest = 6;

interface Props {
  term: Term;
  depth?: number;
  /** A string here is likely to be one of the program's names, and not somebody's text. */
  isName?: boolean;
}

export function Value({ term, depth = 0, isName = false }: Props) {
  if (typeof term === "string") return <StringValue text={term} isName={isName} />;
  if (isQuestion(term)) return <QuestionInPlace number={term.question} />;
  if (depth > deepest) return <Code term={term} />;
  if (isStructure(term)) return <StructureValue term={term} depth={depth} />;
  if (isList(term) || isOpenList(term)) return <ListValue term={term} depth={depth} />;
  if (typeof term === "object" && "reader" in term) return <Pending />;
  return <span class="number">{termText(term)}</span>;
}

function StringValue({ text, isName }: { text: string; isName: boolean }) {
  if (isKey(text)) return <Who of={text} />;
  if (text === "") return <span class="quiet">empty</span>;
  return <Text>{isName ? nameWords(text) : text}</Text>;
}

function StructureValue({ term: { functor, args }, depth }: { term: Structure; depth: number }) {
  const [left, right] = args;
  const parts = depth === 0 ? "parts" : "parts nested";
  if (args.length === 2 && left !== undefined && right !== undefined && /^[-+*/=<>:,\\]{1,3}$/.test(functor)) {
    return (
      <div class={parts}>
        <Value term={left} depth={depth + 1} />
        <span class="quiet">{functor}</span>
        <Value term={right} depth={depth + 1} />
      </div>
    );
  }
  return (
    <div class={parts}>
      <span class="functor">
        <Brief>{words(functor)}</Brief>
      </span>
      <Some of={args} first={Math.max(depth === 0 ? 12 : 1, screenful(args))}>
        {(arg) => <Value term={arg} depth={depth + 1} />}
      </Some>
    </div>
  );
}

function ListValue({ term, depth }: { term: Term; depth: number }) {
  const { elements, tail } = cellsOf(term);
  if (elements.length === 0) return <span class="quiet">none</span>;
  return (
    <div class="elements">
      <Some of={elements} first={Math.max(1, screenful(elements))}>
        {(element) => (
          <div class="element">
            <Value term={element} depth={depth + 1} />
          </div>
        )}
      </Some>
      {tail !== undefined && (
        <>
          <span class="quiet">and then</span>
          <Value term={tail} depth={depth + 1} />
        </>
      )}
    </div>
  );
}

export function Code({ term }: { term: Term }) {
  return (
    <code>
      <Text>{termText(term)}</Text>
    </code>
  );
}

export function Pending() {
  return <span class="pending">Waiting…</span>;
}
