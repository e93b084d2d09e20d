// What the person has filled in and not yet sent. It is kept apart from the
// drawing, so that it outlives a redraw, a reconnection and a change of page.

/**
 * The fields of one construct or question, by place. A place is the question's
 * own, followed by "/" and a number for each step into a form, menu or list.
 */
export class Draft {
  private readonly fields = new Map<string, string>();

  get(place: string): string {
    return this.fields.get(place) ?? "";
  }

  set(place: string, value: string): void {
    if (value === "") this.fields.delete(place);
    else this.fields.set(place, value);
  }

  /** The rows of the list at a place. Each keeps its number when another is removed. */
  rows(place: string): number[] {
    return this.get(place).split(" ").filter(Boolean).map(Number);
  }

  setRows(place: string, rows: readonly number[]): void {
    this.set(place, rows.join(" "));
  }

  /** Empties the fields at and below a place. It returns a way to put them back, which fails if they have been filled again. */
  clear(place: string): () => boolean {
    const below = () => [...this.fields].filter(([at]) => at === place || at.startsWith(`${place}/`));
    const taken = below();
    for (const [at] of taken) this.fields.delete(at);
    return () => {
      if (below().length > 0) return false;
      for (const [at, value] of taken) this.fields.set(at, value);
      return true;
    };
  }
}

export const within = (place: string, step: number): string => `${place}/${String(step)}`;
