// The card of one construct.

import { useMemo } from "preact/hooks";
import type { Term } from "../../protocol.ts";
import type { Construct } from "../state.ts";
import { argsOf, isConstant, pathOf } from "../term.ts";
import { alternativeFor, alternativesOf, isOnlyButtons, titleOf, type Widget, type WidgetOf } from "../widget.ts";
import { typeOfTag, typeWords } from "../words.ts";
import { Brief } from "./text.tsx";
import { Code } from "./value.tsx";
import { View } from "./view.tsx";

export function ConstructView({ construct }: { construct: Construct }) {
  return useMemo(() => <Card {...construct} />, [construct]);
}

function Card({ id, widget, view, tag, draw }: Construct) {
  if (!widget) {
    return (
      <div class="card construct" tabIndex={-1}>
        <Code term={draw} />
      </div>
    );
  }
  const type = tag === undefined ? "" : typeOfTag(tag);
  const record = recordOf(widget, view);
  const title = record ? titleOf(record) : (widget.label ?? typeWords(type));
  return (
    <section class={record && isLine(record, view) ? "card construct line" : "card construct"} tabIndex={-1}>
      {title !== "" && (
        <h2>
          <Brief>{title}</Brief>
        </h2>
      )}
      <View widget={widget} view={view} construct={id} type={type} titled={title} />
    </section>
  );
}

/** The form that a view fills, if it is a structure with values in it. */
function recordOf(widget: Widget, view: Term): WidgetOf<"form"> | undefined {
  const filled = alternativeFor(widget, view);
  return filled?.kind === "form" ? filled : undefined;
}

/** A value or two and a few buttons need only a line, as the items of a list do. */
function isLine({ functor, fields }: WidgetOf<"form">, view: Term): boolean {
  const args = argsOf(view, functor, fields.length) ?? [];
  const asked = fields.filter((_, i) => pathOf(args[i], "input"));
  const values = args.filter(isConstant);
  const isFewButtons = asked.every(({ widget }) => isOnlyButtons(widget) && alternativesOf(widget).length <= 3);
  return asked.length === 1 && isFewButtons && values.length === args.length - 1 && values.length <= 2;
}
