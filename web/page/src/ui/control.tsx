// A live question: its fields, the buttons that submit them, and what came of that.

import { useRef, useState } from "preact/hooks";
import type { Reply, Term } from "../../protocol.ts";
import { blamed, isReal, type Mistakes, notWhole, type NumberField, readAnswer } from "../answer.ts";
import { type Draft, within } from "../draft.ts";
import { focusSoon } from "../focus.ts";
import type { Names } from "../names.ts";
import { isKey, isList, isStructure, termText } from "../term.ts";
import { alternativesOf, isPrograms, partsOf, titleOf, type Widget } from "../widget.ts";
import { brief, elementType, nameWords, typeWords, words } from "../words.ts";
import { useNames, useRedraw } from "./context.ts";
import { Choice, Field, Fields, type Filling, Form } from "./fields.tsx";
import { Icon } from "./icons.tsx";
import { Brief, Reason, Some } from "./text.tsx";

/** Where a question keeps its fields, and where its answers go. */
export interface Target {
  draft: Draft;
  place: string;
  send: (term: Term) => Promise<Reply>;
}

/** A question is answered once, or takes elements: for ever, or until the person ends the list. */
type Manner = "once" | "stream" | "list";

interface Outcome {
  error?: string;
  /** An answer has gone. A program says nothing of one that it drops, so the control stays live. */
  isSent?: boolean;
}

function useSending(target: Target) {
  const [outcome, setOutcome] = useState<Outcome>({});
  const isBusy = useRef(false);

  /** A last answer is not sent again while it is on its way. A refusal is shown, unless dealtWith says that it has been. */
  async function send(term: Term, isLast: boolean, dealtWith?: (refusal: string) => boolean): Promise<void> {
    if (isBusy.current) return;
    isBusy.current = isLast;
    const { error } = await target.send(term);
    isBusy.current = false;
    if (error === undefined) setOutcome({ isSent: isLast });
    else setOutcome(dealtWith?.(error) ? {} : { error });
  }

  return { outcome, setOutcome, send };
}

const noMistakes: Mistakes = new Map();
const isBlank = "This is empty. Send it again if you mean that.";

interface Props {
  target: Target;
  widget: Widget;
  manner: Manner;
  /** The label of the question's field. */
  type: string;
}

export function Control({ target, widget, manner, type }: Props) {
  const { draft, place } = target;
  const names = useNames();
  const redraw = useRedraw();
  const [mistakes, setMistakes] = useState(noMistakes);
  const { outcome, setOutcome, send } = useSending(target);

  // Constants are buttons that submit at once. Of the other alternatives, one is open.
  const alternatives = alternativesOf(widget);
  const buttons = alternatives.filter((each) => each.kind === "button");
  const forms = alternatives.filter((each) => each.kind !== "button");
  const openIndex = Number(draft.get(place)) < forms.length ? Number(draft.get(place)) : 0;
  const open = forms[openIndex];
  const openPlace = within(place, openIndex);
  const valueType = manner === "once" ? type : elementType(type);

  const filling: Filling = {
    draft,
    mistakes,
    changed(at) {
      if (mistakes.has(at)) setMistakes(new Map([...mistakes].filter(([wrong]) => wrong !== at)));
      setOutcome({});
      redraw();
    },
  };

  function mark(found: Mistakes): void {
    setMistakes(found);
    const [first] = found.keys();
    if (first !== undefined) focusSoon(first);
  }

  function submit(): void {
    if (!open) return;
    const reading = readAnswer(open, openPlace, valueType, draft, names);
    const { blank } = reading;
    const mustWarn = reading.mistakes.size === 0 && blank !== undefined && mistakes.get(blank) !== isBlank;
    mark(mustWarn ? new Map([[blank, isBlank]]) : reading.mistakes);
    if (mustWarn || reading.mistakes.size > 0) return;
    // An element's fields empty at once, so that the next can be typed while it is on its way.
    const restore = manner === "once" ? () => true : draft.clear(openPlace);
    redraw();
    void send(reading.term, manner === "once", (refusal) => restore() && mend(blamed(refusal, reading.numbers)));
  }

  /** A real where an integer is wanted is the person's to mend. An integer needs only its point. */
  function mend(fields: readonly NumberField[]): boolean {
    if (fields.length === 0) return false;
    if (fields.some(isReal)) {
      mark(new Map(fields.map((field) => [field.place, notWhole])));
      return true;
    }
    for (const field of fields) draft.set(field.place, `${field.numeral}.0`);
    submit();
    return true;
  }

  const label = brief(typeWords(valueType) || "Answer");
  const submitButton = open && (
    <button type="submit" class="primary" id={`${place}:submit`}>
      <Brief>{open.kind === "form" ? titleOf(open) : manner === "list" ? "Add" : "Send"}</Brief>
    </button>
  );
  const isInline = open !== undefined && isOneLine(open);
  return (
    <Form class="control" submit={submit}>
      {forms.length > 1 && <Choice kind="tabs" label={label} place={place} among={forms} chosen={openIndex} filling={filling} />}
      {open && (
        <div class={isInline ? "entry one-line" : "entry"}>
          {open.kind === "form" ? (
            <Fields widget={open} place={openPlace} filling={filling} />
          ) : (
            <Field widget={open} place={openPlace} type={valueType} filling={filling} />
          )}
          {isInline && submitButton}
        </div>
      )}
      <div class={isInline ? "buttons lesser" : "buttons"} role="group" aria-label={`Send: ${label}`}>
        {!isInline && submitButton}
        <Some of={buttons}>
          {(button, i) => (
            <button
              type="button"
              id={`${place}:${String(i)}`}
              class={open ? "" : "tonal"}
              onClick={() => void send(button.value, manner === "once")}
            >
              <Brief>{titleOf(button)}</Brief>
            </button>
          )}
        </Some>
        {manner === "list" && (
          <button type="button" id={`${place}:end`} onClick={() => void send(["end"], true)}>
            End the list
          </button>
        )}
      </div>
      <Result outcome={outcome} />
    </Form>
  );
}

function isOneLine(widget: Widget): boolean {
  const isField = ({ kind }: Widget) => ["text", "number", "peer", "term"].includes(kind);
  const asked = widget.kind === "form" ? partsOf(widget).filter((part) => !isPrograms(part)) : [widget];
  return asked.length === 1 && asked.every(isField);
}

export function Picker({ target, choices, type }: { target: Target; choices: readonly Term[]; type: string }) {
  const { outcome, send } = useSending(target);
  const names = useNames();
  if (choices.length === 0) return <span class="quiet">There is nothing to choose from.</span>;
  return (
    <div class="control">
      <div class="buttons" role="group" aria-label={brief(typeWords(type) || "Choose one")}>
        <Some of={choices}>
          {(choice, i) => (
            <button type="button" class="tonal" id={`${target.place}:${String(i)}`} onClick={() => void send(choice, true)}>
              <Brief>{phrase(choice, names)}</Brief>
            </button>
          )}
        </Some>
      </div>
      <Result outcome={outcome} />
    </div>
  );
}

/** A term in words, on one line. */
function phrase(term: Term, names: Names, depth = 0): string {
  if (typeof term === "string") return isKey(term) ? names.of(term) : (depth === 0 ? nameWords(term) : term) || "Empty";
  if (depth > 3) return "…";
  const each = (parts: readonly Term[]) =>
    parts
      .slice(0, 8)
      .map((part) => phrase(part, names, depth + 1))
      .join(", ");
  if (isList(term)) return each(term) || "None";
  return isStructure(term) ? `${words(term.functor)}: ${each(term.args)}` : termText(term);
}

function Result({ outcome }: { outcome: Outcome }) {
  if (!outcome.isSent) return <Reason>{outcome.error}</Reason>;
  return (
    <p class="sent" role="status">
      <Icon name="check" /> Sent
    </p>
  );
}
