// Plain GLP's ways in: a numbered question, and the program's own input.

import { useContext } from "preact/hooks";
import type { Term } from "../../protocol.ts";
import { questionOwner } from "../state.ts";
import type { Widget } from "../widget.ts";
import { AskingsContext, useAgent, useApp } from "./context.ts";
import { Control } from "./control.tsx";
import { Icon } from "./icons.tsx";
import { Value } from "./value.tsx";

export function QuestionInPlace({ number }: { number: number }) {
  useContext(AskingsContext);
  const app = useApp();
  const agent = useAgent();
  const widget = app.asked.get(number)?.widget;
  if (!widget) {
    const answer = app.answers.get(number);
    return (
      <div class="answered">
        <Icon name="check" />
        {answer === undefined ? "Closed" : <Value term={answer} depth={1} />}
      </div>
    );
  }
  const place = questionOwner(number);
  const send = (term: Term) => agent.request({ op: "answer", question: number, term });
  return (
    <div class="asked" id={`${place}:asked`} tabIndex={-1}>
      <Control target={{ draft: agent.state.draft(place), place, send }} widget={widget} manner="once" type="Answer" />
    </div>
  );
}

export function Composer({ widget }: { widget: Widget }) {
  const app = useApp().number;
  const agent = useAgent();
  const place = `input${String(app)}`;
  const element = widget.kind === "input_box" ? widget.element : widget;
  const send = (term: Term) => agent.request({ op: "input", app, term });
  return <Control target={{ draft: agent.state.draft(place), place, send }} widget={element} manner="stream" type="Message" />;
}
