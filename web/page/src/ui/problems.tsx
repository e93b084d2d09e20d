// Goals that have failed or aborted.

import type { Fault } from "../../protocol.ts";
import { Some, Text } from "./text.tsx";

export function Problems({ faults }: { faults: readonly Fault[] }) {
  return (
    <div class="sheet cards">
      <section class="card">
        <h2>Problems</h2>
        <p class="quiet">These parts of a program have stopped, and the rest goes on. The latest is first.</p>
        <div>
          <Some of={faults.toReversed()}>
            {({ app, goal, reason }) => (
              <div class={app ? "row fault of-guest" : "row fault"}>
                <p class="step">{app ? `In adopted app ${String(app)}` : "In your program"}</p>
                <p>
                  <Text>{reason}</Text>
                </p>
                {goal && (
                  <code>
                    <Text first={300}>{goal}</Text>
                  </code>
                )}
              </div>
            )}
          </Some>
        </div>
      </section>
    </div>
  );
}
