import type { EditorOptions } from '../analysis.js';

/** The type requires every name, so that a new option reaches the editor. */
export const EDITOR_OPTIONS: Record<keyof EditorOptions, 1> = {
  ...{ schema: 1, syntax: 1, now: 1, timeZone: 1, dateOrder: 1, unknownKeys: 1, allow: 1, limits: 1 },
  ...{ decimalMark: 1, wholeWords: 1, variables: 1, messages: 1, chips: 1, classNames: 1 },
};

/** Those of a bar's options that decide how the text is read and drawn. */
export function optionsIn(bar: EditorOptions): EditorOptions {
  return Object.fromEntries(Object.entries(bar).filter(([name]) => name in EDITOR_OPTIONS));
}
