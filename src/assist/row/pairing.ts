// How a bar learns that a filter row shows its text's filters, so that the two don't both draw them. They share no
// parent, and either may load later than the other.

/** What a mounted row shows. */
export interface PairedRow {
  text: string;
  /** What is left for the bar to say. Undefined if the row shows nothing of the text, or the text has a fault. */
  remainder(): { words: string; filters: string } | undefined;
}

const rows = new Set<PairedRow>();
const listeners = new Set<() => void>();

function notify(): void {
  for (const listener of listeners) listener();
}

/** Says that a row shows all the filters of a text. Returns how to take that back. */
export function pairRow(row: PairedRow): () => void {
  rows.add(row);
  notify();
  return () => {
    rows.delete(row);
    notify();
  };
}

/** The row that shows this very text, if one is mounted. */
export function rowShowing(text: string): PairedRow | undefined {
  return [...rows].find((row) => row.text === text);
}

/** Calls a listener whenever a row comes, goes or changes. Returns how to stop. */
export function onPairing(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
