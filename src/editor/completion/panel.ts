import type { EditorView } from '@codemirror/view';
import type { ValueCaret } from '../../assist/caret/caret.js';
import type { Completion, Suggestion } from '../../assist/sources/suggestion.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { CompletionState } from './types.js';

/** The content of one kind of popup. */
export interface Panel {
  dom: HTMLElement;
  /** The most that it is wide, for a panel that takes its width from the bar. */
  width?: number;
  /** Draws the state. Gives the position in the text to line up with, and the places that a component fills. */
  update(completion: CompletionState): { position: number; slots?: readonly Slot[] };
  /** Called once it is on screen, and after each update. */
  shown?(completion: CompletionState): void;
  destroy?(): void;
}

export type PanelMaker = (view: EditorView) => Panel;

/** An edit of the value at the caret, made from the text as it then stands. */
export type ValueEdit = (analysis: Analysis, caret: ValueCaret) => Completion | undefined;

/** What was typed where the list has nothing to pick, and the key if a value is wanted. */
export type Miss = { text: string; key?: string | undefined };

/** A place in a popup for a component to fill. */
export type Slot = { element: HTMLElement; id: string } & (
  | { type: 'option'; row: Suggestion; drawUsual(into: HTMLElement): void }
  | { type: 'empty'; miss: Miss }
  | {
      type: 'editor';
      analysis: Analysis;
      caret: ValueCaret;
      edit(make: ValueEdit): void;
      finish(make: ValueEdit): void;
    }
  | { type: 'calendar'; value: string; today: string; onPick(day: string): void }
);
