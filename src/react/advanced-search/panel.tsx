// The advanced search's panel. It is imported on demand.

import { useId, useRef, useState, type ReactElement } from 'react';
import type { Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Settings } from '../../syntax/settings.js';
import { controlOf } from '../filter-chips/chosen-values.js';
import { isTouch } from '../filter-chips/editors/input.js';
import { editorWords } from '../filter-chips/editors/messages.js';
import { Action, IconButton, Refusal } from '../filter-chips/editors/parts.js';
import type { ApplyEdit } from '../filter-chips/use-filters.js';
import { usePicked } from '../filter-chips/use-picked.js';
import type { Wording } from '../filter-chips/wording.js';
import { useClientLayoutEffect } from '../use-latest.js';
import { useNames } from '../use-names.js';
import { isWords, withWords } from './edit-form.js';
import { isRead, itemsOf, withItems, type FormGroup } from './form.js';
import { Items } from './group-view.js';
import { TextInput } from './row-values.js';
import type { Shared } from './shared.js';
import { useForm } from './use-form.js';
import { textOf } from './write-form.js';

/** Rows stand ready until there are this many, so that an empty panel is a form to fill in. */
const READY_ROWS = 4;
/** How many of a text's rows and groups are drawn at a time, so that a long text is as quick to edit as a short one. */
const PAGE = 50;

interface PanelProps {
  analysis: Analysis;
  apply: ApplyEdit;
  wording: Wording;
  keys: readonly string[] | undefined;
  disabled: boolean;
  onSubmit: ((query: Query) => void) | undefined;
  /** Absent when the panel is in the page. */
  close: (() => void) | undefined;
}

function firstKeys(form: FormGroup, { scope }: Settings): string[] {
  const rows = itemsOf(form).filter((item) => item.type === 'row' && !isWords(item));
  const used = rows.map((row) => row.type === 'row' && row.entry.kind === 'filter' && row.entry.key);
  return (scope?.targets ?? [])
    .filter((one) => one.type === 'field' && !one.op && controlOf(one) !== 'none' && !used.includes(one.name))
    .slice(0, Math.max(0, READY_ROWS - rows.length))
    .map(({ name }) => name);
}

/** The form itself. */
export function Panel({
  analysis,
  apply,
  wording,
  keys,
  disabled,
  onSubmit,
  close,
}: PanelProps): ReactElement {
  const state = useForm(analysis, apply, wording, (form) => keys ?? firstKeys(form, analysis.settings));
  const { form, settings } = state;
  const { allow } = settings;
  const words = editorWords(wording);
  const id = useId();
  const [picked, remember] = usePicked();
  useNames({ analysis });
  // It is about one text, and goes with it.
  const [refusal, setRefusal] = useState<{ text: string; reason: string | undefined; field?: number }>();
  const reason = refusal?.text === state.text ? refusal.reason : undefined;

  const root = useRef<HTMLDivElement>(null);
  const wanted = useRef<{ item: string; part: string; opens?: boolean | undefined }>(undefined);
  useClientLayoutEffect(() => {
    if (!wanted.current) return;
    const { item, part, opens } = wanted.current;
    wanted.current = undefined;
    const found = [...(root.current?.querySelectorAll<HTMLElement>(`[data-part="${part}"]`) ?? [])].find(
      (one) => one.closest('[data-item]')?.getAttribute('data-item') === item,
    );
    const control = found?.querySelector('button') ?? found;
    control?.focus();
    if (opens) control?.click();
  });
  const isPopup = close !== undefined;
  useClientLayoutEffect(() => {
    const panel = root.current;
    if (!panel || !isPopup) return;
    // On a phone, a focused field would raise the keyboard over the form.
    const first = isTouch(panel)
      ? panel.parentElement
      : panel.querySelector<HTMLElement>('.qb-advanced-body :is(input, button)');
    first?.focus({ preventScroll: true });
  }, [isPopup]);

  function submit(): void {
    close?.();
    onSubmit?.(analyze(state.text, analysis.settings).query);
  }

  const [limit, setLimit] = useState(PAGE);
  const drawable = form.items.flatMap((item) => (isWords(item) ? [] : itemsOf(item))).filter(isRead);

  const shared: Shared = {
    ...{ settings, wording, words, disabled, picked, remember, prefix: '' },
    undrawn: new Set(drawable.slice(limit)),
    drawMore: () => setLimit(limit + PAGE),
    replace: (item, items) => state.commit(() => withItems(form, item, items())),
    refuse: (row, entry, why) =>
      state.show({ form: withItems(form, row.id, [{ ...row, entry, refusal: why }]) }),
    report: (why) => setRefusal({ text: state.text, reason: why }),
    restOf(row) {
      const items = form.items.filter((item) => !itemsOf(item).some((one) => one.id === row));
      return textOf({ ...form, items }, settings) ?? '';
    },
    focus: (item, part, opens) => (wanted.current = { item, part, opens }),
    submit() {
      // Closing would hide why something isn't in the search.
      if (!itemsOf(form).some((item) => item.type === 'row' && item.refusal) && reason === undefined)
        submit();
    },
  };

  function typeWords(typed: string, field: number): void {
    const why = state.commit(() => withWords(form, typed, field === 1, settings, wording));
    state.show({ words: state.words.map((old, index) => (index === field ? typed : old)) });
    setRefusal({ text: state.text, reason: why, field });
  }

  const wordFields =
    !allow.text || !settings.searchesText
      ? []
      : allow.not
        ? [words.hasWords, words.lacksWords]
        : [words.hasWords];
  return (
    <div ref={root} className="qb-advanced-panel">
      {close && (
        <div className="qb-advanced-title">
          <strong>{words.advancedSearch}</strong>
          <IconButton icon="close" label={words.close} onClick={close} />
        </div>
      )}
      <div className="qb-advanced-body">
        {wordFields[0] && (
          <div className="qb-advanced-words">
            {wordFields.map((label, field) => (
              <label key={field}>
                {label}
                <TextInput
                  shared={shared}
                  faultId={reason !== undefined && refusal?.field === field ? `${id}r` : undefined}
                  value={state.words[field]}
                  onChange={(typed) => typeWords(typed, field)}
                />
              </label>
            ))}
          </div>
        )}
        <div className="qb-advanced-items" role="group" aria-labelledby={`${id}m`}>
          <div id={`${id}m`} className="qb-advanced-caption">
            {words.matchAll}
          </div>
          <Items group={form} shared={shared} depth={0} />
        </div>
      </div>
      <Refusal id={`${id}r`} text={reason && words.notApplied(reason)} />
      <div className="qb-filter-footer">
        <Action disabled={disabled} onClick={state.clear}>
          {words.clearAll}
        </Action>
        {(onSubmit ?? close) && (
          <Action isPrimary disabled={disabled} onClick={submit}>
            {onSubmit ? words.search : words.done}
          </Action>
        )}
      </div>
    </div>
  );
}
