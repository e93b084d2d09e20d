// The fields of a question. Each shows what the draft has at its place, which is
// also its id. answer.ts reads the same places.

import type { ComponentChildren } from "preact";
import { chosen, type Mistakes, someoneElse } from "../answer.ts";
import { type Draft, within } from "../draft.ts";
import { focusSoon } from "../focus.ts";
import { isPrograms, titleOf, type Widget, type WidgetOf } from "../widget.ts";
import { elementType, typeWords } from "../words.ts";
import { useNames } from "./context.ts";
import { Icon } from "./icons.tsx";
import { Brief, Reason, Some } from "./text.tsx";

export interface Filling {
  draft: Draft;
  mistakes: Mistakes;
  changed: (place: string) => void;
}

interface Placed {
  place: string;
  filling: Filling;
}

function fill({ place, filling }: Placed, value: string): void {
  filling.draft.set(place, value);
  filling.changed(place);
}

const reasonId = (place: string) => `${place}:reason`;

/** The attributes that tie a control to its place, and to the reason why it is wrong. */
function marked({ place, filling }: Placed) {
  const isWrong = filling.mistakes.has(place);
  return { id: place, "aria-invalid": isWrong, "aria-describedby": isWrong ? reasonId(place) : undefined };
}

function Mistake({ place, filling }: Placed) {
  return <Reason id={reasonId(place)}>{filling.mistakes.get(place)}</Reason>;
}

export function Form({
  class: look,
  submit,
  children,
}: {
  class: string;
  submit: () => void | Promise<void>;
  children: ComponentChildren;
}) {
  return (
    <form
      class={look}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void submit();
      }}
    >
      {children}
    </form>
  );
}

export function Fields({ widget, place, filling }: Placed & { widget: WidgetOf<"form"> }) {
  const labels = distinct(widget.fields.map((field) => typeWords(field.label) || titleOf(field.widget)));
  return (
    <Some of={widget.fields}>
      {(field, i) => {
        if (isPrograms(field.widget)) return null;
        if (!field.later)
          return <Field widget={field.widget} place={within(place, i)} type={field.label} label={labels[i]} filling={filling} />;
        return (
          <p class="quiet">
            <Brief>{labels[i] ?? ""}</Brief> comes next.
          </p>
        );
      }}
    </Some>
  );
}

/** Numbers the labels that occur twice: Person 1, Person 2. */
function distinct(labels: readonly string[]): string[] {
  const seen = new Map<string, number>();
  const numbered = labels.map((label) => {
    seen.set(label, (seen.get(label) ?? 0) + 1);
    return { label, number: seen.get(label) };
  });
  return numbered.map(({ label, number }) => (seen.get(label) === 1 ? label : `${label} ${String(number)}`));
}

interface FieldProps extends Placed {
  widget: Widget;
  type: string;
  label?: string;
}

export function Field({ widget, type, label = typeWords(type) || titleOf(widget), ...placed }: FieldProps) {
  const { place, filling } = placed;
  switch (widget.kind) {
    case "text":
      return <TextField label={label} {...placed} />;
    case "term":
      return <TextField label={label} hint="A term, such as say('Hello')" isCode {...placed} />;
    case "number":
      return <TextField label={label} isNumber {...placed} />;
    case "peer":
      return <PeerField label={label} {...placed} />;
    case "button":
      return (
        <Group label={label}>
          <Brief>{titleOf(widget)}</Brief>
        </Group>
      );
    case "form":
      return (
        <Group label={label} isNested>
          <Fields widget={widget} {...placed} />
        </Group>
      );
    case "menu": {
      const index = chosen(widget.alternatives, filling.draft.get(place));
      const open = widget.alternatives[index];
      const below = { place: within(place, index), filling };
      return (
        <>
          <Choice kind="chips" label={label} among={widget.alternatives} chosen={index} {...placed} />
          {open && open.kind !== "button" && (
            <div class="nested-fields">
              {open.kind === "form" ? (
                <Fields widget={open} {...below} />
              ) : (
                <Field widget={open} type={type} label={titleOf(open)} {...below} />
              )}
            </div>
          )}
        </>
      );
    }
    case "ref":
      if (filling.draft.get(place) === "") return <Closed label={label} {...placed} />;
      return <Field widget={widget.recursion.widget} type={type} label={label} place={within(place, 0)} filling={filling} />;
    case "input_box":
    case "input_list":
      return <ListField element={widget.element} type={elementType(type)} label={label} {...placed} />;
    case "shown":
    case "thread":
    case "picker":
      return null;
  }
}

interface TextFieldProps extends Placed {
  label: string;
  hint?: string;
  isCode?: boolean;
  isNumber?: boolean;
}

export function TextField({ label, hint, isCode = false, isNumber = false, ...placed }: TextFieldProps) {
  const isProse = !isCode && !isNumber;
  return (
    <div class="field">
      <label for={placed.place}>
        <Brief>{label}</Brief>
      </label>
      <input
        type="text"
        class={isCode ? "code" : isNumber ? "number" : ""}
        dir={isProse ? "auto" : "ltr"}
        autocomplete="off"
        autocapitalize={isProse ? "sentences" : "off"}
        spellcheck={isProse}
        placeholder={hint}
        value={placed.filling.draft.get(placed.place)}
        onInput={(event) => {
          fill(placed, event.currentTarget.value);
        }}
        {...marked(placed)}
      />
      <Mistake {...placed} />
    </div>
  );
}

function PeerField({ label, ...placed }: Placed & { label: string }) {
  const names = useNames();
  const { place, filling } = placed;
  const typed = { place: within(place, 0), filling, hint: "64 hex digits", isCode: true };
  if (names.choices.length === 0) return <TextField label={label} {...typed} hint="A key of 64 hex digits" />;
  return (
    <>
      <div class="field">
        <label for={place}>
          <Brief>{label}</Brief>
        </label>
        <select
          value={filling.draft.get(place)}
          onChange={(event) => {
            fill(placed, event.currentTarget.value);
          }}
          {...marked(placed)}
        >
          <option value="">Choose a person</option>
          {[...names.choices, names.self].map((key) => (
            <option key={key} value={key}>
              {names.of(key)}
            </option>
          ))}
          <option value={someoneElse}>Someone else…</option>
        </select>
        <Mistake {...placed} />
      </div>
      {filling.draft.get(place) === someoneElse && <TextField label="Their key" {...typed} />}
    </>
  );
}

interface ChoiceProps extends Placed {
  kind: "tabs" | "chips";
  label: string;
  among: readonly Widget[];
  chosen: number;
}

export function Choice({ kind, label, among, chosen: index, ...placed }: ChoiceProps) {
  const { id, ...validity } = marked(placed);
  return (
    <fieldset class={`choice ${kind}`} role="radiogroup" {...validity}>
      <legend class={kind === "tabs" ? "unseen" : ""}>
        <Brief>{label}</Brief>
      </legend>
      <div class="options">
        <Some of={among}>
          {(alternative, i) => (
            <label>
              <input
                type="radio"
                name={id}
                id={i === 0 ? id : `${id}:option${String(i)}`}
                checked={i === index}
                onChange={() => {
                  fill(placed, String(i));
                }}
              />
              <Brief>{titleOf(alternative)}</Brief>
            </label>
          )}
        </Some>
      </div>
      <Mistake {...placed} />
    </fieldset>
  );
}

function Group({ label, isNested = false, children }: { label: string; isNested?: boolean; children: ComponentChildren }) {
  return (
    <fieldset>
      <legend>
        <Brief>{label}</Brief>
      </legend>
      <div class={isNested ? "nested-fields" : ""}>{children}</div>
    </fieldset>
  );
}

/** Moves the focus to the first control at or below a place, once it is drawn. */
function focusWithin(place: string): void {
  setTimeout(() => document.querySelector<HTMLElement>(`[id="${place}"], [id^="${place}/"]`)?.focus());
}

/** A recursive field stays closed until it is wanted, since it has no end. */
function Closed({ label, ...placed }: Placed & { label: string }) {
  const { id, "aria-describedby": reason } = marked(placed);
  function open(): void {
    fill(placed, "open");
    focusWithin(within(placed.place, 0));
  }
  return (
    <div class="field">
      <button type="button" class="add" id={id} aria-describedby={reason} onClick={open}>
        <Icon name="plus" /> <Brief>{label}</Brief>
      </button>
      <Mistake {...placed} />
    </div>
  );
}

/** A list that is submitted whole, as part of an answer. */
function ListField({ element, type, label, place, filling }: Placed & { element: Widget; type: string; label: string }) {
  const rows = filling.draft.rows(place);
  const addId = `${place}:add`;
  const rowLabel = (i: number) => `${typeWords(type) || "Item"} ${String(i + 1)}`;

  function add(): void {
    const row = (rows.at(-1) ?? 0) + 1;
    filling.draft.setRows(place, [...rows, row]);
    filling.changed(place);
    focusWithin(within(place, row));
  }

  function remove(row: number): void {
    filling.draft.clear(within(place, row));
    filling.draft.setRows(
      place,
      rows.filter((other) => other !== row),
    );
    filling.changed(within(place, row));
    focusSoon(addId);
  }

  return (
    <Group label={label} isNested>
      {rows.map((row, i) => (
        <div class="list-row" key={row}>
          <div class="stack">
            <Field widget={element} type={type} label={rowLabel(i)} place={within(place, row)} filling={filling} />
          </div>
          <button
            type="button"
            class="plain"
            aria-label={`Remove ${rowLabel(i)}`}
            onClick={() => {
              remove(row);
            }}
          >
            <Icon name="cross" />
          </button>
        </div>
      ))}
      <button type="button" class="add" id={addId} onClick={add}>
        <Icon name="plus" /> Add one
      </button>
    </Group>
  );
}
