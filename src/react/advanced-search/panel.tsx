// The advanced search's panel. It is imported on demand.

import { useEffect, useId, useRef, useState, type MouseEvent, type ReactElement } from 'react';
import { isWords, withWords } from '../../assist/panel/edit-form.js';
import { isRead, itemsOf, withItems, type FormGroup } from '../../assist/panel/form.js';
import {
  afterEcho,
  cleared,
  currentText,
  restOf,
  stateOf,
  withForm,
  type PanelState,
} from '../../assist/panel/state.js';
import { refusalOf } from '../../assist/value-editors/conditions.js';
import type { EditorContext, Wording } from '../../assist/value-editors/context.js';
import { numberFormat } from '../../assist/wording/formats.js';
import type { Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { ApplyEdit } from '../filter-chips/use-filters.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { useValueStore } from '../use-loaded-values.js';
import { Action, IconButton, isTouch, Refusal } from '../value-editors/parts.js';
import { TextInput, type PanelHandle } from './controls.js';
import { Items } from './group-view.js';

/** How many of a text's rows and groups are drawn at a time, so that a long text is as quick to edit as a short one. */
const PAGE = 50;
/** A parent may pass an edit back late, by way of a router or a timer. After this long, it has turned it down. */
const PATIENCE = 1500;

/** Where the style sheet makes the panel a sheet at the bottom of the screen. */
const PHONE = '(max-width: 36rem), (max-height: 30rem)';

interface PanelProps {
  analysis: Analysis;
  apply: ApplyEdit;
  wording: Wording;
  keys: readonly string[] | undefined;
  disabled: boolean;
  resultCount: number | undefined;
  onSubmit?: ((query: Query) => void) | undefined;
  /** Absent when the panel is in the page. */
  close: (() => void) | undefined;
}

/** The state for a controlled text, and the way to change it. A change with a new text is sent to the parent. */
function usePanelState(
  { analysis, apply, keys }: PanelProps,
  context: EditorContext,
): [PanelState, (next: PanelState) => void] {
  const read = (): PanelState => stateOf(analysis, keys, context);
  const [held, setState] = useState(read);
  const state = afterEcho(held, analysis) ?? read();
  if (state !== held) setState(state);

  const { texts } = state;
  const latest = useLatest(read);
  useEffect(() => {
    if (texts.length < 2) return;
    const timer = setTimeout(() => setState(latest.current()), PATIENCE);
    return () => clearTimeout(timer);
  }, [texts, latest]);

  function change(next: PanelState): void {
    setState(next);
    if (currentText(next) === currentText(state)) return;
    context.store.noteEdit();
    apply(() => currentText(next), currentText(state));
  }
  return [state, change];
}

/** Holds back changes that move controls while the mouse button is down, or its click would land on something else. */
function usePress(): { onMouseDownCapture(event: MouseEvent): void; afterPress: PanelHandle['afterPress'] } {
  const waiting = useRef<(() => void)[]>(undefined);
  function release(): void {
    const changes = waiting.current ?? [];
    waiting.current = undefined;
    for (const change of changes) change();
  }
  return {
    onMouseDownCapture({ currentTarget }) {
      waiting.current ??= [];
      currentTarget.ownerDocument.addEventListener('mouseup', release, { once: true, capture: true });
    },
    afterPress: (change) => (waiting.current ? void waiting.current.push(change) : change()),
  };
}

/** The form itself. */
export function Panel(props: PanelProps): ReactElement {
  const { analysis, wording, resultCount, disabled, onSubmit, close } = props;
  const { words } = wording;
  // On a phone, rows that stand ready would fill the screen.
  const [isPhone] = useState(() => globalThis.matchMedia?.(PHONE).matches ?? false);
  const keys = props.keys ?? (isPhone ? [] : undefined);
  const current = { ...wording, settings: analysis.settings, store: useValueStore(analysis), prefix: '' };
  const [state, change] = usePanelState({ ...props, keys }, current);
  const settings = { ...analysis.settings, clock: state.clock };
  const context = { ...current, settings };
  const { form } = state;
  const text = currentText(state);
  const id = useId();
  const { onMouseDownCapture, afterPress } = usePress();
  // It is about one text, and goes with it.
  const [refusal, setRefusal] = useState<{ text: string; reason: string | undefined; field?: number }>();
  const reason = refusal?.text === text ? refusal.reason : undefined;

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
    const box = root.current;
    if (!box || !isPopup) return;
    // On a phone, a focused field would raise the keyboard over the form.
    const first = isTouch(box)
      ? box.parentElement
      : box.querySelector<HTMLElement>('.qb-advanced-body :is(input, button)');
    first?.focus({ preventScroll: true });
  }, [isPopup]);

  function submit(): void {
    close?.();
    onSubmit?.(analyze(text, analysis.settings).query);
  }

  const [limit, setLimit] = useState(PAGE);
  const drawable = form.items.flatMap((item) => (isWords(item) ? [] : itemsOf(item))).filter(isRead);

  /** Takes an edited form, or returns why it can't be written. */
  const commit = (edit: () => FormGroup, from = state): string | undefined =>
    refusalOf(() => change(withForm(from, edit(), context)));

  const panel: PanelHandle = {
    ...{ context, disabled, afterPress },
    undrawn: new Set(drawable.slice(limit)),
    drawMore: () => setLimit(limit + PAGE),
    replace: (item, items) => commit(() => withItems(form, item, items())),
    report: (why) => setRefusal({ text, reason: why }),
    restOf: (row) => restOf(state, row, settings),
    focus: (item, part, opens) => (wanted.current = { item, part, opens }),
    submit() {
      // Closing would hide why something isn't in the search.
      if (!itemsOf(form).some((item) => item.type === 'row' && item.refusal) && reason === undefined)
        submit();
    },
  };

  function typeWords(typed: string, field: number): void {
    const shown = { ...state, words: state.words.map((old, index) => (index === field ? typed : old)) };
    const why = commit(() => withWords(form, typed, field === 1, context), shown);
    if (why !== undefined) change(shown);
    setRefusal({ text, reason: why, field });
  }

  const { allow, searchesText } = settings;
  const wordFields =
    allow.text && searchesText ? [words.hasWords, ...(allow.not ? [words.lacksWords] : [])] : [];
  return (
    <div ref={root} className="qb-advanced-panel" onMouseDownCapture={onMouseDownCapture}>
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
                  panel={panel}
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
          <Items group={form} panel={panel} depth={0} />
        </div>
      </div>
      <Refusal id={`${id}r`} text={reason && words.notApplied(reason)} />
      <div className="qb-filter-footer">
        <Action disabled={disabled} onClick={() => change(cleared(state, keys, current))}>
          {words.clearAll}
        </Action>
        {resultCount !== undefined && (
          <span className="qb-advanced-count" role="status">
            {words.resultCount(resultCount, numberFormat(wording.locale).format(resultCount))}
          </span>
        )}
        {(onSubmit ?? close) && (
          <Action isPrimary disabled={disabled} onClick={submit}>
            {onSubmit ? words.search : words.done}
          </Action>
        )}
      </div>
    </div>
  );
}
