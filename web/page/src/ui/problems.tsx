// Goals that have failed or aborted.

import type { Fault } from "../../protocol.ts";
import { Some, Text } from "./text.tsx";

export function Problems({ faults }: { faults: readonly Fault[] }) {
  return (
    <div class="sheet cards">
      <section class="card">
        <h2>Problems</h2>
        <p class="quiet">
          These goals have stopped, and the rest go on. The latest is first. Their text is the program’s own, or an adopted app’s.
        </p>
        <div>
          <Some of={faults.toReversed()}>
            {({ goal, reason }) => (
              <div class="row fault">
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
