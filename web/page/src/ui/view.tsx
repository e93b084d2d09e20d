// A construct: its widget and its view, walked together. Where the view has
// input(Path) there is a live control, and all else is read-only. A part of the
// view that does not fit its widget is shown as a term with no widget.

import { useCallback } from "preact/hooks";
import type { Term } from "../../protocol.ts";
import { constructOwner } from "../state.ts";
import { argsOf, cellsOf, isConstant, isList, isStructure, pathOf, screenful } from "../term.ts";
import { alternativeFor, isOnlyButtons, isPrograms, titleOf, unfolded, type Widget, type WidgetOf } from "../widget.ts";
import { elementType, isPrimitive, typeWords } from "../words.ts";
import { useAgent, useApp } from "./context.ts";
import { Control, Picker, type Target } from "./control.tsx";
import { Sentence } from "./generated.tsx";
import { Brief, Some } from "./text.tsx";
import { Thread } from "./thread.tsx";
import { Pending, Value } from "./value.tsx";

export interface ViewProps {
  widget: Widget;
  view: Term;
  /** The construct that questions submit to. The output has none, so nothing in it can pass for a question. */
  construct?: number;
  /** The label of the field that this is, or the heading of the construct. */
  type: string;
  /** Says that something around it has shown this title already. */
  titled?: string;
  depth?: number;
}

/** A recursive widget goes as far as its view does, so a large view is left to Value, which shows a part at a time. */
const deepest = 24;

export function View(props: ViewProps) {
  const { view, construct, type, depth = 0 } = props;
  const widget = unfolded(props.widget);
  const path = pathOf(view, "input");
  if (construct !== undefined && path && !isData(widget, view))
    return <Question widget={widget} construct={construct} path={path} type={type} />;
  if (construct !== undefined && pathOf(view, "pending")) return <Pending />;
  if (depth > deepest || (props.widget.kind === "ref" && screenful([view]) === 0)) return <Value term={view} depth={depth} />;
  switch (widget.kind) {
    case "form":
      return <FormView {...props} widget={widget} />;
    case "menu": {
      const alternative = alternativeFor(widget, view);
      return alternative ? <View {...props} widget={alternative} /> : <Shown view={view} type={type} />;
    }
    case "button":
      return alternativeFor(widget, view) ? <Brief>{titleOf(widget)}</Brief> : <Value term={view} />;
    case "picker":
      return <PickerView {...props} />;
    case "thread":
    case "input_box":
    case "input_list":
      return <ListView {...props} widget={widget} />;
    case "shown":
      return widget.label !== undefined && depth === 0 && construct === undefined ? (
        <Brief>{widget.label}</Brief>
      ) : (
        <Shown view={view} type={type} />
      );
    default:
      return <Value term={view} />;
  }
}

/** Whether a view that looks like input(Path) is the program's own value. A form with only holes is still a question. */
function isData(widget: Widget, view: Term): boolean {
  const hasForms = widget.kind === "form" || widget.kind === "menu";
  return isPrograms(widget) && (!hasForms || alternativeFor(widget, view) !== undefined);
}

function Shown({ view, type }: { view: Term; type: string }) {
  const isText = useApp().textLabels.has(type);
  // A lone word might be anybody's, but in_progress is a name unless the person types such fields.
  const isName = typeof view === "string" && !isText && (type === "" || view.includes("_"));
  return <Value term={view} isName={isName} />;
}

function useTarget(construct: number, path: number[]): Target {
  const app = useApp().number;
  const agent = useAgent();
  const owner = constructOwner(app, construct);
  return {
    draft: agent.state.draft(owner),
    place: `${owner}@${path.join(".")}`,
    send: (term) => agent.request({ op: "submit", app, construct, path, term }),
  };
}

function Question({ widget, construct, path, type }: { widget: Widget; construct: number; path: number[]; type: string }) {
  const target = useTarget(construct, path);
  const isStream = widget.kind === "input_box" || widget.kind === "input_list";
  const manner = widget.kind === "input_list" ? "list" : "stream";
  return (
    <Control
      key={target.place}
      target={target}
      widget={isStream ? widget.element : widget}
      manner={isStream ? manner : "once"}
      type={type}
    />
  );
}

function FormView({ widget, view, construct, titled, depth = 0 }: ViewProps & { widget: WidgetOf<"form"> }) {
  const args = argsOf(view, widget.functor, widget.fields.length);
  if (!args) return <Value term={view} />;
  const title = titleOf(widget);
  const parts = widget.fields.map((field, i) => ({ ...field, view: args[i] ?? [] }));
  const [, sentence, verdict] = parts;
  if (widget.name === "approval_sentence" && parts.length === 3 && isList(sentence?.view) && verdict) {
    return (
      <div class="stack">
        <Sentence words={sentence.view} />
        <View widget={verdict.widget} view={verdict.view} construct={construct} type={verdict.label} />
      </div>
    );
  }
  // A row that is only values reads as a line. Anything more is laid out as a table.
  const isLine = (construct === undefined || depth > 0) && args.every(isConstant);
  return (
    <div class={isLine ? "parts" : "record"}>
      {title !== titled && (
        <span class="functor">
          <Brief>{title}</Brief>
        </span>
      )}
      <Some of={parts}>
        {(part, i) => {
          const isLive = construct !== undefined && pathOf(part.view, "input") !== undefined;
          const followsTitle = isLine && i === 0 && typeof part.view === "string"; // as in "Added milk"
          const labelsItself = isLive && !isOnlyButtons(part.widget);
          const label = labelsItself || followsTitle || isPrimitive(part.label) ? "" : typeWords(part.label);
          return (
            <div class={isLive ? "part live" : "part"}>
              {label !== "" && (
                <span class="label">
                  <Brief>{label}</Brief>
                </span>
              )}
              <View
                widget={part.widget}
                view={part.view}
                construct={construct}
                type={part.label}
                titled={label}
                depth={depth + 1}
              />
            </div>
          );
        }}
      </Some>
    </div>
  );
}

/** A list of the program's, or the answers so far to a stream of the person's, which end in input(Path). */
function ListView({
  widget,
  view,
  construct,
  type,
  depth = 0,
}: ViewProps & { widget: WidgetOf<"thread" | "input_box" | "input_list"> }) {
  const { element } = widget;
  const elementsType = elementType(type);
  const draw = useCallback(
    (row: Term) => (
      <View
        widget={element}
        view={row}
        construct={construct}
        type={elementsType}
        titled={typeWords(elementsType)}
        depth={depth + 1}
      />
    ),
    [element, construct, elementsType, depth],
  );
  let { elements, tail } = cellsOf(view);
  if (widget.kind !== "thread" && tail === undefined && pathOf(elements.at(-1), "input")) {
    tail = elements.at(-1);
    elements = elements.slice(0, -1);
  }
  if (elements.length === 0) return tail === undefined ? <span class="quiet">Nothing yet</span> : <Value term={tail} />;
  return (
    <div class="stack">
      <Thread label={typeWords(type) || "List"} rows={elements} draw={draw} />
      {tail !== undefined && <View widget={widget} view={tail} construct={construct} type={type} depth={depth + 1} />}
    </div>
  );
}

/** The view is f(List, input(Path)), in either order. */
function PickerView({ view, construct, type }: ViewProps) {
  const args = isStructure(view) && view.args.length === 2 ? view.args : [];
  const choices = args.find(isList);
  const path = args.map((arg) => pathOf(arg, "input")).find((found) => found !== undefined);
  if (!choices || !path || construct === undefined) return <Value term={view} />;
  return <LivePicker choices={choices} construct={construct} path={path} type={type} />;
}

function LivePicker({
  choices,
  construct,
  path,
  type,
}: {
  choices: readonly Term[];
  construct: number;
  path: number[];
  type: string;
}) {
  return <Picker target={useTarget(construct, path)} choices={choices} type={type} />;
}
