// All that one app draws: its constructs, its output and its input.

import { useCallback } from "preact/hooks";
import type { Entry, Term } from "../../protocol.ts";
import { focusSoon } from "../focus.ts";
import { type AppState, type Output, questionOwner } from "../state.ts";
import { argsOf, isStructure, questionsIn } from "../term.ts";
import { counted } from "../words.ts";
import { ConstructView } from "./construct.tsx";
import { AppContext, AskingsContext, useNames } from "./context.ts";
import { BoardView, Refusal } from "./generated.tsx";
import { Composer, QuestionInPlace } from "./question.tsx";
import { Empty, More, Some, Text } from "./text.tsx";
import { Thread } from "./thread.tsx";
import { Code, Value } from "./value.tsx";
import { View } from "./view.tsx";

export function AppView({ app }: { app: AppState }) {
  const constructs = [...app.constructs.values()];
  const { output, input } = app;
  const hasFeed = app.feed.entries.length > 0 || app.asked.size > 0 || input !== undefined;
  const hasOutput = output !== undefined && (output.elements.length > 0 || output.board === undefined);
  const hasCards = constructs.length > 0 || output?.board !== undefined;
  return (
    <AppContext value={app}>
      <AskingsContext value={app.askings}>
        <div class={hasCards && (hasFeed || hasOutput) ? "app columns" : "app"} tabIndex={-1}>
          {hasCards && (
            <div class="cards" tabIndex={-1}>
              {output?.board && (
                <section class="card">
                  <BoardView board={output.board} />
                </section>
              )}
              <Some of={constructs} first={500}>
                {(construct) => <ConstructView key={construct.id} construct={construct} />}
              </Some>
            </div>
          )}
          {(hasFeed || hasOutput) && (
            <div class="streams">
              {hasOutput && <OutputCard output={output} />}
              {hasFeed && <FeedCard app={app} />}
            </div>
          )}
          {!hasCards && !hasFeed && !hasOutput && (
            <Empty icon="sprout" title="Nothing to show yet">
              What the app says or asks will appear here.
            </Empty>
          )}
        </div>
      </AskingsContext>
    </AppContext>
  );
}

function OutputCard({ output: { element, elements } }: { output: Output }) {
  const draw = useCallback(
    (row: Term) => {
      const [request, who, why] = argsOf(row, "refused", 3) ?? [];
      if (isStructure(request) && who !== undefined && why !== undefined)
        return <Refusal request={request} who={who} why={why} />;
      return <View widget={element} view={row} type="" />;
    },
    [element],
  );
  return (
    <section class="card stream">
      <h2>Activity</h2>
      {elements.length === 0 ? (
        <p class="nothing">Nothing has happened yet.</p>
      ) : (
        <Thread label="Activity" rows={elements} draw={draw} />
      )}
    </section>
  );
}

function FeedCard({ app }: { app: AppState }) {
  const { entries, dropped, placeOf, hasTerms } = app.feed;
  const open = [...app.asked.keys()];
  const [firstAsked] = open;
  const asking = [...new Set(open.flatMap((question) => placeOf.get(question) ?? []))];
  const title = hasTerms || app.input || open.length > 0 ? "Messages" : "Notices";
  return (
    <section class="card stream" tabIndex={-1}>
      <div class="heading">
        <h2>{title}</h2>
        {firstAsked !== undefined && (
          <More
            label={`${counted(app.asked.size, "question")} waiting`}
            onClick={() => {
              focusSoon(`${questionOwner(firstAsked)}:asked`);
            }}
          />
        )}
      </div>
      <StrayQuestions app={app} />
      {entries.length === 0 ? (
        <p class="nothing">No messages yet.</p>
      ) : (
        <Thread label={title} rows={entries} dropped={dropped} pinned={asking} draw={drawEntry} />
      )}
      {app.input && (
        <div class="composer">
          <Composer widget={app.input} />
        </div>
      )}
    </section>
  );
}

/** The open questions that the feed no longer has. */
function StrayQuestions({ app }: { app: AppState }) {
  const shown = new Set<number>();
  const strays = [...app.asked].filter(([question, { about }]) => {
    if (app.feed.placeOf.has(question) || shown.has(question)) return false;
    for (const together of about === undefined ? [] : questionsIn(about)) shown.add(together);
    return true;
  });
  if (strays.length === 0) return null;
  return (
    <div class="strays">
      <Some of={strays} first={5}>
        {([question, { about }]) => (
          <div class="row" key={question}>
            {about === undefined ? <QuestionInPlace number={question} /> : <Value term={about} />}
          </div>
        )}
      </Some>
    </div>
  );
}

const drawEntry = (entry: Entry) => <FeedEntry entry={entry} />;

function FeedEntry({ entry }: { entry: Entry }) {
  if ("notice" in entry) return <Notice text={entry.notice} />;
  const [functor, arity] = isStructure(entry.term) ? [entry.term.functor, entry.term.args.length] : [];
  // The agent has taken every well-formed draw, and so one that comes here is not.
  const isMalformed = (functor === "draw" && arity === 3) || (functor === "withdraw" && arity === 1);
  return (
    <div class={entry.mine ? "said mine" : "said"}>
      {isMalformed ? <Code term={entry.term} /> : <Value term={entry.term} isName={!entry.mine} />}
    </div>
  );
}

function Notice({ text }: { text: string }) {
  return (
    <p class="notice">
      <Text>{useNames().within(text)}</Text>
    </p>
  );
}
