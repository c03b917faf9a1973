import { useRef } from 'react';
import type { CompletionOptions } from '../../editor/completion/options.js';
import type { Slot } from '../../editor/completion/panel.js';
import { completionInputs } from '../../editor/frame/completion-inputs.js';
import { loadCompletion, loadCompletionWithExtras, needsExtras } from '../../editor/frame/load-completion.js';
import type { QueryField } from '../../editor/query-field.js';
import { useIsIdle } from '../use-is-idle.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { useOnDemand } from '../use-on-demand.js';
import type { FieldProps } from './field.js';
import type { Slots } from './slots.js';

/** What serves an app's value editors and empty list. */
export type OwnPartsModule = typeof import('./value-editor-slot.js');

/** Loads the code for an app's own parts. Until it has come, or if it never does, the list is the usual one. */
export const loadOwnParts = (): Promise<OwnPartsModule> => import('./value-editor-slot.js');

/** Gives the editor its list when the page is idle or the bar has the focus. Without it, the bar still works. */
export function useCompletion(
  { bar, hasFocus }: FieldProps,
  field: QueryField | undefined,
  slots: Slots<Slot>,
): OwnPartsModule | undefined {
  const isWanted = useIsIdle() || hasFocus;
  // After a failed load, each focus tries again.
  const basic = useOnDemand(loadCompletion, isWanted && !needsExtras(bar), hasFocus);
  const whole = useOnDemand(loadCompletionWithExtras, isWanted && needsExtras(bar), hasFocus);
  const module = whole.module ?? basic.module;
  const { renderEmpty, valueEditors, classNames } = bar;
  const own = useOnDemand(loadOwnParts, isWanted && Boolean(valueEditors ?? renderEmpty), hasFocus).module;
  const { locale, history, tabCompletes, plainWords, countResults, showDescription, autoFocus, resultCount } =
    bar;
  const options = useLatest<CompletionOptions>({
    ...{ locale, history, tabCompletes, plainWords, countResults, showDescription, autoFocus },
    hasSlot: (row) => Boolean(bar.renderOption ?? (row.value && bar.renderValue)),
    ...{ renderEmpty, valueEditors, classNames, ownParts: own?.ownParts },
    onSlots: slots.set,
  });
  useClientLayoutEffect(() => {
    if (module) field?.addCompletion(module, () => options.current);
  }, [module, field, options]);

  const inputs = completionInputs(bar) + JSON.stringify(own && Object.keys(valueEditors ?? {}));
  const lastInputs = useRef(inputs);
  useClientLayoutEffect(() => {
    if (inputs !== lastInputs.current) field?.refreshCompletion();
    lastInputs.current = inputs;
  }, [inputs, field]);
  useClientLayoutEffect(() => field?.checkStatus(), [resultCount, field]);
  return own;
}
