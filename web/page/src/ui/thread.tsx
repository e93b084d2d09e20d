// Rows that grow at the end. Only the last few pages are drawn until the person
// asks for more, and a full page is never drawn again, so a new row costs the
// same in a long thread as in a short one.

import type { ComponentChild } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { counted } from "../words.ts";
import { useRedraw } from "./context.ts";
import { More, Some } from "./text.tsx";

const pageRows = 50;
const mostKept = 1000;

/** The number of the first row that is drawn without being asked for. */
const firstRecent = (end: number): number => Math.max(0, (Math.floor(end / pageRows) - 1) * pageRows);

interface Props<T> {
  label: string;
  /** Rows may be added to it in place, and dropped from its start. */
  rows: readonly T[];
  dropped?: number;
  /** The numbers of rows to draw however early they are. */
  pinned?: readonly number[];
  /** It must be the same function for as long as it draws rows the same. */
  draw: (row: T) => ComponentChild;
}

export function Thread<T>({ label, rows, dropped = 0, pinned = [], draw }: Props<T>) {
  const scroller = useRef<HTMLDivElement>(null);
  const view = useRef({ start: Infinity, isAtEnd: true, wanted: Infinity }).current;
  const redraw = useRedraw();
  const end = dropped + rows.length;
  // Rows are not taken from under somebody who is reading them, or typing in one, short of a flood.
  const isInUse = !view.isAtEnd || scroller.current?.querySelector("input:focus, select:focus") != null;
  const kept = isInUse ? Math.max(view.start, firstRecent(end - mostKept)) : Infinity;
  view.start = Math.max(dropped, Math.min(firstRecent(end), view.wanted, kept));

  const pages = [];
  for (let page = Math.floor(view.start / pageRows); page * pageRows < end; page++) {
    const from = Math.max(view.start, page * pageRows);
    pages.push(
      <Page key={page} rows={rows} dropped={dropped} from={from} to={Math.min(end, (page + 1) * pageRows)} draw={draw} />,
    );
  }

  function showEarlier(): void {
    view.wanted = view.start - Math.max(4 * pageRows, end - view.start);
    if (view.wanted <= dropped) scroller.current?.focus({ preventScroll: true }); // the button is about to go
    redraw();
  }

  // The scroller's direction is reversed, so 0 is the end, and it stays there as rows come.
  function scrolled(): void {
    view.isAtEnd = (scroller.current?.scrollTop ?? 0) > -8;
    if (view.isAtEnd) view.wanted = Infinity;
  }

  return (
    <div class="thread" role="log" aria-label={label} tabIndex={0} ref={scroller} onScroll={scrolled}>
      <div class="rows">
        <Some of={pinned.filter((row) => row < view.start)} first={10}>
          {(row) => <Page key={row} rows={rows} dropped={dropped} from={row} to={row + 1} draw={draw} />}
        </Some>
        {view.start > dropped && (
          <More label={`Show earlier (${counted(view.start - dropped, "entry", "entries")})`} onClick={showEarlier} />
        )}
        {pages}
      </div>
    </div>
  );
}

function Page<T>({ rows, dropped = 0, from, to, draw }: Omit<Props<T>, "label"> & { from: number; to: number }) {
  return useMemo(
    () => (
      <div>
        {rows.slice(from - dropped, to - dropped).map((row, i) => (
          <Row key={from + i} row={row} draw={draw} />
        ))}
      </div>
    ),
    [rows, from, to, draw],
  );
}

function Row<T>({ row, draw }: { row: T; draw: Props<T>["draw"] }) {
  return useMemo(() => <div class="row">{draw(row)}</div>, [row, draw]);
}
