// The screens that apps generated from contracts have in common.

import { useState } from "preact/hooks";
import type { Term } from "../../protocol.ts";
import type { Board } from "../generated.ts";
import { argsOf, isStructure } from "../term.ts";
import { Icon } from "./icons.tsx";
import { Brief, Some } from "./text.tsx";
import { Value } from "./value.tsx";

export function BoardView({ board }: { board: Board }) {
  const [chosen, choose] = useState(0);
  const tabs =
    board.pending.length === 0
      ? board.tabs
      : [...board.tabs, { title: "Pending", rows: board.pending.map((atom) => ({ atom, count: 1 })) }];
  const open = tabs[chosen] ?? tabs[0];
  return (
    <div class="stack">
      <div class="buttons" role="group" aria-label="Tabs">
        <Some of={tabs}>
          {(tab, i) => (
            <button
              type="button"
              aria-pressed={tab === open}
              onClick={() => {
                choose(i);
              }}
            >
              <Brief>{tab.title}</Brief>
            </button>
          )}
        </Some>
      </div>
      <div>
        {open?.rows.length === 0 && <p class="quiet">Nothing here yet.</p>}
        <Some of={open?.rows ?? []}>
          {({ atom, count }) => (
            <div class="row parts">
              <Value term={atom} isName />
              {count > 1 && <span class="count">× {count}</span>}
            </div>
          )}
        </Some>
      </div>
    </div>
  );
}

/** The output refused(Request, Who, Why). */
export function Refusal({ request, who, why }: { request: Term; who: Term; why: Term }) {
  return (
    <div class="parts refusal">
      <Icon name="warning" />
      <span class="functor">Refused</span>
      <Value term={request} depth={1} isName />
      <span class="quiet">by</span>
      <Value term={who} depth={1} />
      <Value term={why} depth={1} isName />
    </div>
  );
}

/** The words of an approval. */
export function Sentence({ words }: { words: readonly Term[] }) {
  return (
    <div class="sentence">
      <Some of={words}>{(word) => <Word word={word} />}</Some>
    </div>
  );
}

function Word({ word }: { word: Term }) {
  const [atom, count] = argsOf(word, "held", 2) ?? [];
  if (atom !== undefined && count !== undefined) {
    return (
      <>
        <Value term={count} /> × <Value term={atom} depth={1} isName />
      </>
    );
  }
  const isKnown = isStructure(word) && ["text", "person", "named", "valued"].includes(word.functor);
  return <Some of={isKnown ? word.args : [word]}>{(part) => <Value term={part} depth={1} />}</Some>;
}
